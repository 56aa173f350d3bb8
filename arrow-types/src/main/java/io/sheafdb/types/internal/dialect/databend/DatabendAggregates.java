package io.sheafdb.types.internal.dialect.databend;

import io.sheafdb.types.internal.arithmetic.WideSum;
import io.sheafdb.types.internal.dialect.Dialect.Aggregation;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.expr.AggregateFunction.Op;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The argument and result types of aggregates. */
final class DatabendAggregates {
    static final Set<String> NAMES = Set.of("count", "sum", "avg", "min", "max", "any_value");

    private DatabendAggregates() {}

    static Aggregation resolve(String name, List<Expr> arguments, DatabendCasts casts) {
        Op op = Op.valueOf(name.toUpperCase(Locale.ROOT));
        if (op == Op.COUNT && arguments.isEmpty()) {
            return new Aggregation(new AggregateFunction(op, Types.BIGINT), arguments);
        }
        if (arguments.size() != 1) {
            throw SqlState.UNDEFINED_FUNCTION.error(
                    "The aggregate " + name + " takes one argument, not " + arguments.size() + ".");
        }
        Expr value = arguments.get(0);
        if (op == Op.SUM || op == Op.AVG) {
            boolean open = value.type().kind() == Kind.NULL || value.type().kind() == Kind.VARIANT;
            Expr number = open ? casts.argument(value, Types.DOUBLE) : value;
            return new Aggregation(numeric(op, name, number.type()), List.of(number));
        }
        SqlType type = DatabendTypes.settle(value.type());
        if (op == Op.MIN || op == Op.MAX) {
            DatabendComparisons.checkOrdered(type, "The aggregate " + name);
        }
        return new Aggregation(
                new AggregateFunction(op, op == Op.COUNT ? Types.BIGINT : type), List.of(casts.coerce(value, type)));
    }

    private static AggregateFunction numeric(Op op, String name, SqlType type) {
        SqlType sum = switch (type.kind()) {
            case INTEGER -> DatabendTypes.integer(Long.SIZE, !type.isUnsigned());
            case FLOAT -> Types.DOUBLE;
            case DECIMAL -> Types.decimal(SqlType.INT128_DIGITS, type.scale());
            case BIG_DECIMAL -> Types.decimal(SqlType.INT256_DIGITS, type.scale());
            default ->
                throw SqlState.UNDEFINED_FUNCTION.error("The aggregate " + name + " takes a number, not "
                        + DatabendTypes.shown(type) + ". Convert the argument with CAST.");
        };
        if (type.kind() == Kind.BIG_DECIMAL) {
            return op == Op.SUM ? WideSum.sum(type, sum) : WideSum.avg(type, Types.DOUBLE);
        }
        return new AggregateFunction(op, op == Op.SUM ? sum : Types.DOUBLE);
    }
}
