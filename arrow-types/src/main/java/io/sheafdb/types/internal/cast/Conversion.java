package io.sheafdb.types.internal.cast;

import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.policy.BadValue;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;

/**
 * How one cast is carried out.
 *
 * @param method names the kernel, so that equal casts are told from others
 * @param hasBadValues false only if every value of the source type converts
 * @param toleratesAnyBits whether the kernel may run over the slots of NULLs
 */
public record Conversion(String method, boolean hasBadValues, boolean toleratesAnyBits, Supplier<Kernel> kernels) {
    /** The function that the engine runs, with the traits that follow from the cast's policy. */
    public ScalarFunction function(String name, Cast cast) {
        CastPolicy policy = cast.policy();
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        if (hasBadValues && policy.badValue() == BadValue.NULL) {
            traits.add(Trait.MAKES_NULLS);
        }
        if (!hasBadValues || policy.badValue() == BadValue.NULL) {
            traits.add(Trait.NEVER_FAILS);
            if (toleratesAnyBits) {
                traits.add(Trait.TOLERATES_ANY_BITS);
            }
        }
        String variant = String.join(
                " ",
                method,
                policy.rounding().name(),
                policy.overflow().name(),
                policy.text().name());
        return new ScalarFunction(name, variant, cast.target(), traits, kernels);
    }
}
