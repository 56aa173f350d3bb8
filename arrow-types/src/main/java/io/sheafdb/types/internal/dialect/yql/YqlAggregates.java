package io.sheafdb.types.internal.dialect.yql;

import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.yql.number.Decimals;
import io.sheafdb.types.internal.dialect.yql.number.Integers;
import io.sheafdb.types.internal.dialect.yql.number.Total;
import io.sheafdb.types.internal.dialect.yql.time.TimeType;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.Set;

/** The argument and result types of aggregates. */
final class YqlAggregates {
    static final Set<String> NAMES = Set.of("count", "sum", "avg", "min", "max", "some");

    private YqlAggregates() {}

    static Dialect.Aggregation resolve(String name, List<Expr> arguments) {
        AggregateFunction count = new AggregateFunction(AggregateFunction.Op.COUNT, Types.UBIGINT);
        if (name.equals("count") && arguments.isEmpty()) {
            return new Dialect.Aggregation(count, arguments);
        }
        if (arguments.size() != 1) {
            throw SqlState.UNDEFINED_FUNCTION.error(
                    "The aggregate " + name + " takes one argument, not " + arguments.size() + ".");
        }
        SqlType type = YqlTypes.settle(arguments.get(0).type());
        AggregateFunction function = switch (name) {
            case "count" -> count;
            case "some" -> new AggregateFunction(AggregateFunction.Op.ANY_VALUE, type);
            case "sum", "avg" -> total(name, type);
            default -> {
                YqlTypes.checkKey(type, "The aggregate " + name);
                yield new AggregateFunction(
                        name.equals("min") ? AggregateFunction.Op.MIN : AggregateFunction.Op.MAX, type);
            }
        };
        return new Dialect.Aggregation(function, List.of(YqlCasts.coerce(arguments.get(0), type)));
    }

    private static AggregateFunction total(String name, SqlType type) {
        boolean average = name.equals("avg");
        if (Decimals.isDecimal(type) || TimeType.isInterval(type)) {
            SqlType result =
                    Decimals.isDecimal(type) && !average ? Decimals.type(Decimals.MOST_DIGITS, type.scale()) : type;
            return AggregateFunction.custom(new Total(result, average), result);
        }
        if (!YqlTypes.isPrimitiveNumber(type)) {
            throw SqlState.UNDEFINED_FUNCTION.error("The aggregate " + name + " takes a number or an interval, not "
                    + YqlTypes.name(type) + ". Convert the argument with CAST.");
        }
        return new AggregateFunction(
                average ? AggregateFunction.Op.AVG : AggregateFunction.Op.SUM,
                average || type.kind() == Kind.FLOAT ? Types.DOUBLE : Integers.type(Long.SIZE, type.isUnsigned()));
    }
}
