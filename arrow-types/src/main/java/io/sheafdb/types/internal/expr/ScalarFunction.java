package io.sheafdb.types.internal.expr;

import io.sheafdb.types.internal.type.SqlType;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One overload of a function, with all its rules settled. By default it is deterministic, gives NULL exactly when an
 * argument is NULL, and may raise an error.
 *
 * @param name what EXPLAIN shows: {@code +}, {@code substring}, {@code CAST}
 * @param variant tells apart functions of the same name and types that compute different things, such as by a policy
 * @param kernels makes a kernel for each thread
 */
public record ScalarFunction(
        String name, String variant, SqlType resultType, Set<Trait> traits, Supplier<Kernel> kernels) {

    public enum Trait {
        /** No argument values make it raise an error, so it may run on rows that a query would exclude. */
        NEVER_FAILS,
        /**
         * The kernel survives any bits in an argument, even outside its bounds, whenever it does not raise an error.
         * With {@link #NEVER_FAILS}, it then runs over NULL slots too, which saves taking them out.
         */
        TOLERATES_ANY_BITS,
        /** The result may be NULL though no argument is. */
        MAKES_NULLS,
        /** The kernel is given NULL arguments, and decides the result's NULLs itself. */
        SEES_NULLS,
        /** The same arguments may give another result. */
        VOLATILE,
        /** Though {@link #VOLATILE}, the same arguments give one result throughout a statement, as with the clock. */
        FIXED_PER_STATEMENT
    }

    public ScalarFunction {
        traits = Set.copyOf(traits);
    }

    public static ScalarFunction of(String name, SqlType resultType, Supplier<Kernel> kernels, Trait... traits) {
        return new ScalarFunction(name, "", resultType, Set.of(traits), kernels);
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public Expr call(Expr... arguments) {
        return new Call(this, List.of(arguments));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ScalarFunction that
                && name.equals(that.name)
                && variant.equals(that.variant)
                && resultType.equals(that.resultType)
                && traits.equals(that.traits);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, variant, resultType);
    }
}
