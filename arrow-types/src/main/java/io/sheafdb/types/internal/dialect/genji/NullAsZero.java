package io.sheafdb.types.internal.dialect.genji;

import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs a cast over the rows that have a value, and gives the others the zero value of the target. */
final class NullAsZero implements Kernel {
    private final Kernel cast;
    private final Literal zero;
    private int[] present = new int[0];
    private @Nullable Vector gathered;
    private @Nullable Vector converted;

    private NullAsZero(Kernel cast, Literal zero) {
        this.cast = cast;
        this.zero = zero;
    }

    static ScalarFunction around(ScalarFunction cast, Literal zero) {
        Set<ScalarFunction.Trait> traits = EnumSet.of(ScalarFunction.Trait.SEES_NULLS);
        traits.addAll(cast.traits());
        traits.remove(ScalarFunction.Trait.TOLERATES_ANY_BITS);
        return new ScalarFunction(
                cast.name(),
                cast.variant() + " or zero",
                zero.type(),
                traits,
                () -> new NullAsZero(cast.kernels().get(), zero));
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        Vector in = arguments[0];
        if (!in.mayHaveNulls()) {
            cast.apply(arguments, rows, out);
            return;
        }
        if (gathered == null || converted == null) {
            gathered = new Vector(out.workspace());
            converted = new Vector(out.workspace());
            present = new int[out.workspace().batchRows()];
        }
        int count = 0;
        for (int row = 0; row < rows; row++) {
            if (!in.isNull(row)) {
                present[count++] = row;
            }
        }
        out.reset(zero.type().layout());
        JavaValues.set(out, 0, zero.type(), zero.value());
        int width = out.layout().width();
        for (int row = 1; row < rows; row++) {
            Memory.copy(out.address(), out.address() + (long) row * width, width);
        }
        if (count > 0) {
            Vectors.gather(in, present, count, gathered);
            gathered.dropValidity();
            cast.apply(new Vector[] {gathered}, count, converted);
            Vectors.scatter(converted, present, count, out);
        }
    }
}
