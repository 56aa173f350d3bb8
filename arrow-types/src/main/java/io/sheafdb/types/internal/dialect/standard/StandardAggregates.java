package io.sheafdb.types.internal.dialect.standard;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.aggregate.IntervalSum;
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
final class StandardAggregates {
    static final Set<String> NAMES = Set.of("count", "sum", "avg", "min", "max", "any_value");

    private StandardAggregates() {}

    static Aggregation resolve(String name, List<Expr> arguments) {
        Op op = Op.valueOf(name.toUpperCase(Locale.ROOT));
        if (op == Op.COUNT && arguments.isEmpty()) {
            return new Aggregation(new AggregateFunction(op, Types.BIGINT), arguments);
        }
        if (arguments.size() != 1) {
            throw SqlState.UNDEFINED_FUNCTION.error(
                    "The aggregate " + name + " takes one argument, not " + arguments.size() + ".");
        }
        SqlType given = arguments.get(0).type();
        boolean numeric = op == Op.SUM || op == Op.AVG;
        SqlType type = numeric && given.kind() == Kind.NULL ? Types.INTEGER : StandardTypes.settle(given);
        if (numeric && type.kind() == Kind.INTERVAL) {
            return new Aggregation(AggregateFunction.custom(new IntervalSum(op == Op.AVG), type), arguments);
        }
        if (numeric && !StandardTypes.isNumber(type)) {
            throw notANumber(name, type);
        }
        if (numeric && type.kind() == Kind.BIG_DECIMAL) {
            return new Aggregation(
                    op == Op.SUM
                            ? WideSum.sum(type, Types.decimal(SqlType.INT256_DIGITS, type.scale()))
                            : WideSum.avg(type, Types.DOUBLE),
                    arguments);
        }
        if (op == Op.MIN || op == Op.MAX) {
            StandardComparisons.checkOrdered(type, name);
        }
        SqlType result = switch (op) {
            case COUNT -> Types.BIGINT;
            case SUM -> sum(type);
            case AVG -> Types.DOUBLE;
            default -> type;
        };
        return new Aggregation(
                new AggregateFunction(op, result), List.of(StandardCasts.coerce(arguments.get(0), type)));
    }

    private static SqlType sum(SqlType type) {
        if (type.kind() == Kind.FLOAT) {
            return Types.DOUBLE;
        }
        boolean narrow = type.kind() == Kind.INTEGER && type.precision() <= Integer.SIZE;
        return narrow ? Types.BIGINT : Types.decimal(SqlType.INT128_DIGITS, type.scale());
    }

    private static SheafException notANumber(String name, SqlType type) {
        return SqlState.UNDEFINED_FUNCTION.error("The aggregate " + name + " takes a number or an interval, not " + type
                + ". Convert the argument with CAST.");
    }
}
