package io.sheafdb.types.internal.expr;

import io.sheafdb.types.internal.type.SqlType;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One overload of an aggregate, with its result type settled. All but COUNT and CUSTOM give NULL over no values.
 *
 * @param kernel for CUSTOM
 */
public record AggregateFunction(
        Op op, SqlType resultType, @Nullable AggregateKernel kernel) {
    public enum Op {
        /** With no argument it counts rows. The result is an integer of 64 bits. */
        COUNT,
        /** Exact over integers and decimals, at the argument's scale; a result past its type's range is an error. */
        SUM,
        /** The sum, exact where SUM is, divided by the count. The result is a 64-bit float. */
        AVG,
        MIN,
        MAX,
        /** Some value that is not NULL. */
        ANY_VALUE,
        CUSTOM
    }

    public AggregateFunction(Op op, SqlType resultType) {
        this(op, resultType, null);
    }

    public static AggregateFunction custom(AggregateKernel kernel, SqlType resultType) {
        return new AggregateFunction(Op.CUSTOM, resultType, kernel);
    }

    public String name() {
        return kernel != null ? kernel.name() : op.name().toLowerCase(Locale.ROOT);
    }
}
