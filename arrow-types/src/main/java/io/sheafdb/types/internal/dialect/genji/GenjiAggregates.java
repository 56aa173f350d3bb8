package io.sheafdb.types.internal.dialect.genji;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The argument and result types of aggregates. All skip NULL. */
final class GenjiAggregates {
    static final Set<String> NAMES = Set.of("count", "sum", "avg", "min", "max", "any_value");

    private GenjiAggregates() {}

    static Dialect.Aggregation resolve(String name, List<Expr> arguments) {
        AggregateFunction.Op op = AggregateFunction.Op.valueOf(name.toUpperCase(Locale.ROOT));
        if (op == AggregateFunction.Op.COUNT && arguments.isEmpty()) {
            return new Dialect.Aggregation(new AggregateFunction(op, Types.BIGINT), arguments);
        }
        if (arguments.size() != 1) {
            throw SqlState.UNDEFINED_FUNCTION.error(
                    "The aggregate " + name + " takes one argument, not " + arguments.size() + ".");
        }
        Expr given = arguments.get(0);
        Expr value = given.type().kind() == Kind.NULL ? new Literal(GenjiTypes.ANY, null) : given;
        SqlType type = value.type();
        boolean adds = op == AggregateFunction.Op.SUM || op == AggregateFunction.Op.AVG;
        if (adds && !GenjiCasts.MATRIX.allows(type, Types.DOUBLE, Coercion.EXPLICIT)) {
            throw SqlState.TYPE_MISMATCH.error("The aggregate " + name + " takes numbers, durations and bools, not "
                    + GenjiTypes.name(type) + ". Use count, min or max.");
        }
        if ((op == AggregateFunction.Op.MIN || op == AggregateFunction.Op.MAX) && type.equals(GenjiTypes.DOCUMENT)) {
            throw ValueComparison.unordered();
        }
        return switch (op) {
            case COUNT -> plain(op, value, Types.BIGINT);
            case SUM -> sum(value);
            case AVG -> plain(op, type.isNumber() ? value : GenjiCasts.convert(value, Types.DOUBLE), Types.DOUBLE);
            default -> plain(op, value, type);
        };
    }

    private static Dialect.Aggregation sum(Expr value) {
        SqlType type = value.type();
        if (type.kind() == Kind.FLOAT) {
            return plain(AggregateFunction.Op.SUM, value, type);
        }
        if (type.max() <= Integer.MAX_VALUE) {
            return plain(AggregateFunction.Op.SUM, GenjiCasts.convert(value, Types.INTEGER), Types.BIGINT);
        }
        return new Dialect.Aggregation(
                AggregateFunction.custom(new ValueSum(type.kind()), GenjiTypes.ANY), List.of(value));
    }

    private static Dialect.Aggregation plain(AggregateFunction.Op op, Expr value, SqlType result) {
        return new Dialect.Aggregation(new AggregateFunction(op, result), List.of(value));
    }
}
