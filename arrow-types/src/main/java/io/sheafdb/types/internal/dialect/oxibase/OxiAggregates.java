package io.sheafdb.types.internal.dialect.oxibase;

import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The argument and result types of aggregates. All skip NULL. */
final class OxiAggregates {
    static final Set<String> NAMES = Set.of("count", "sum", "avg", "min", "max", "any_value");

    private OxiAggregates() {}

    static Dialect.Aggregation resolve(String name, List<Expr> arguments) {
        AggregateFunction.Op op = AggregateFunction.Op.valueOf(name.toUpperCase(Locale.ROOT));
        if (op == AggregateFunction.Op.COUNT && arguments.isEmpty()) {
            return new Dialect.Aggregation(new AggregateFunction(op, OxiTypes.INTEGER), arguments);
        }
        if (arguments.size() != 1) {
            throw SqlState.UNDEFINED_FUNCTION.error(
                    "The aggregate " + name + " takes one argument, not " + arguments.size() + ".");
        }
        Expr given = arguments.get(0);
        Expr value = given.type().kind() == Kind.NULL ? new Literal(OxiTypes.INTEGER, null) : given;
        if ((op == AggregateFunction.Op.MIN || op == AggregateFunction.Op.MAX)
                && value.type().equals(OxiTypes.JSON)) {
            throw OxiComparisons.unordered();
        }
        return switch (op) {
            case COUNT -> plain(op, value, OxiTypes.INTEGER);
            case AVG -> plain(op, number(name, value, OxiTypes.FLOAT), OxiTypes.FLOAT);
            case SUM -> {
                Expr number = number(name, value, OxiTypes.DYNAMIC);
                yield number.type().isNumber()
                        ? plain(op, number, number.type())
                        : new Dialect.Aggregation(
                                AggregateFunction.custom(new DynamicSum(), OxiTypes.DYNAMIC), List.of(number));
            }
            default -> plain(op, value, value.type());
        };
    }

    /** @param ifDynamic the type that a dynamic value is given */
    private static Expr number(String aggregate, Expr value, SqlType ifDynamic) {
        if (value.type().equals(OxiTypes.DYNAMIC)) {
            return ByType.call(
                    "number", List.of(value), ifDynamic, typed -> number(aggregate, typed.get(0), ifDynamic));
        }
        if (!OxiTypes.isNumeric(value.type())) {
            throw SqlState.UNDEFINED_FUNCTION.error("The aggregate " + aggregate + " takes a number, not "
                    + OxiTypes.name(value.type()) + ". Convert the argument with CAST.");
        }
        return value.type().isNumber() ? value : OxiCasts.convert(value, OxiTypes.INTEGER);
    }

    private static Dialect.Aggregation plain(AggregateFunction.Op op, Expr value, SqlType result) {
        return new Dialect.Aggregation(new AggregateFunction(op, result), List.of(value));
    }
}
