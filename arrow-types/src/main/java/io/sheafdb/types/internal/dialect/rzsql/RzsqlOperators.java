package io.sheafdb.types.internal.dialect.rzsql;

import io.sheafdb.types.internal.arithmetic.Arithmetic;
import io.sheafdb.types.internal.arithmetic.ArithmeticPolicy;
import io.sheafdb.types.internal.arithmetic.Operator;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.InList;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Not;
import io.sheafdb.types.internal.expr.Parameter;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Computes what the checker has let through. Operands of unrelated types come only from literals, from
 * {@code unsafe_coerce} and from parameters of any type; they meet in the type of higher precedence, as in T-SQL.
 */
final class RzsqlOperators {
    private static final ArithmeticPolicy POLICY = new ArithmeticPolicy(
            Rounding.HALF_AWAY_FROM_ZERO, Overflow.REJECT, BadValue.FAIL, BadValue.FAIL, RzsqlTypes::name);

    private RzsqlOperators() {}

    static SqlType common(List<? extends Expr> values) {
        return values.stream()
                .map(value -> RzsqlTypes.withoutLength(value.type()))
                .max(Comparator.comparingInt(RzsqlTypes::precedence))
                .orElse(Types.NULL);
    }

    /** The type in which the values are computed as numbers. */
    static SqlType numeric(List<Expr> values, String use) {
        SqlType type = common(values);
        if (type.kind() != Kind.NULL && !type.isNumber()) {
            throw SqlState.UNDEFINED_FUNCTION.error(
                    use + " takes numbers, not " + RzsqlTypes.name(type) + ". Convert the value with CAST.");
        }
        return type.kind() == Kind.NULL ? Types.BIGINT : type;
    }

    /** The value in the type's representation, where one of another width or length will do. */
    private static Expr asKindOf(Expr value, SqlType type) {
        return value.type().kind() == type.kind() ? value : RzsqlCasts.convert(value, type);
    }

    static Expr apply(String symbol, List<Expr> operands) {
        Expr first = operands.get(0);
        Expr last = operands.get(operands.size() - 1);
        return switch (symbol) {
            case "IS" -> compare(Compare.Op.NOT_DISTINCT, first, last);
            case "IS NOT" -> compare(Compare.Op.DISTINCT, first, last);
            case "IN" -> inList(first, last);
            case "||" -> {
                SqlType type = common(operands).kind() == Kind.BINARY ? Types.BLOB : Types.VARCHAR;
                yield Arithmetic.concatenate(asKindOf(first, type), asKindOf(last, type), type);
            }
            default -> {
                SqlType type = numeric(operands, "The operator " + symbol);
                yield operands.size() == 1
                        ? prefix(symbol, asKindOf(first, type))
                        : infix(symbol, asKindOf(first, type), asKindOf(last, type), type);
            }
        };
    }

    private static Expr prefix(String symbol, Expr value) {
        return switch (symbol) {
            case "-" -> Arithmetic.negate(value, POLICY);
            case "~" -> infix(symbol, value, value, value.type());
            default -> value;
        };
    }

    private static Expr infix(String symbol, Expr left, Expr right, SqlType type) {
        for (Operator operator : Operator.values()) {
            if (operator.symbol().equals(symbol)) {
                return Arithmetic.apply(operator, left, right, type, POLICY);
            }
        }
        if (type.kind() != Kind.INTEGER) {
            return RzsqlCasts.failing(
                    symbol,
                    left,
                    type,
                    () -> SqlState.UNDEFINED_FUNCTION.error(
                            "The operator " + symbol + " works on the bits of integers, not of " + RzsqlTypes.name(type)
                                    + ". Convert the value with CAST."));
        }
        return symbol.equals("~") ? IntegerKernels.complement(left) : IntegerKernels.apply(symbol, left, right, type);
    }

    static Expr compare(Compare.Op op, Expr left, Expr right) {
        if (op.isNullSafe() && (left.type().kind() == Kind.NULL || right.type().kind() == Kind.NULL)) {
            Expr test = new IsNull(left.type().kind() == Kind.NULL ? right : left);
            return op == Compare.Op.DISTINCT ? new Not(test) : test;
        }
        SqlType type = settle(common(List.of(left, right)));
        return new Compare(op, asKindOf(left, type), asKindOf(right, type));
    }

    static SqlType settle(SqlType type) {
        return type.kind() == Kind.NULL ? Types.VARCHAR : type;
    }

    static Expr in(Expr value, List<Expr> candidates) {
        SqlType type = settle(
                common(Stream.concat(Stream.of(value), candidates.stream()).toList()));
        Expr left = asKindOf(value, type);
        List<Expr> constants = new ArrayList<>();
        List<Expr> tests = new ArrayList<>();
        for (Expr candidate : candidates) {
            Expr right = asKindOf(candidate, type);
            if (!Exprs.isVolatile(right) && !Exprs.any(right, RzsqlOperators::readsRow)) {
                constants.add(right);
            } else {
                tests.add(new Compare(Compare.Op.EQUAL, left, right));
            }
        }
        if (!constants.isEmpty()) {
            tests.add(0, new InList(left, constants));
        }
        return Exprs.or(tests);
    }

    private static boolean readsRow(Expr part) {
        return !(part instanceof Literal || part instanceof Parameter || part instanceof Call);
    }

    private static Expr inList(Expr value, Expr list) {
        if (list.type().kind() != Kind.ARRAY || !(list instanceof Parameter)) {
            throw SqlState.TYPE_MISMATCH.error(
                    "IN takes values in parentheses, a query, or one parameter that is a list.");
        }
        SqlType member = list.type().member(0);
        // Only an empty list has members of no type.
        return member.kind() == Kind.NULL
                ? Literal.FALSE
                : ListSearch.call(RzsqlCasts.convert(value, searched(value, member)), list);
    }

    /** An integer is not narrowed, since one that is out of the members' range is simply not among them. */
    private static SqlType searched(Expr value, SqlType member) {
        return value.type().kind() == Kind.INTEGER && member.kind() == Kind.INTEGER ? value.type() : member;
    }
}
