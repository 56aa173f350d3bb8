package io.sheafdb.types.internal.expr;

import io.sheafdb.types.internal.type.SqlType;

/** One overload of an aggregate, with its result type settled. All but COUNT give NULL over no values. */
public record AggregateFunction(Op op, SqlType resultType) {
    public enum Op {
        /** With no argument it counts rows. The result is a 64-bit integer. */
        COUNT,
        /** Exact over integers and decimals, at the argument's scale; a result past its type's range is an error. */
        SUM,
        /** The sum, exact where SUM is, divided by the count. The result is a 64-bit float. */
        AVG,
        MIN,
        MAX,
        /** Some value that is not NULL. */
        ANY_VALUE
    }
}
