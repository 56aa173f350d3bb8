package io.sheafdb.types.internal.dialect.yql;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.yql.number.DecimalCasts;
import io.sheafdb.types.internal.dialect.yql.number.Decimals;
import io.sheafdb.types.internal.dialect.yql.number.Floats;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.InList;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Not;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Comparisons by true value. Where it can, a literal takes the other side's type, so that a column stays bare. */
final class YqlComparisons {
    private static final int EXACT_DOUBLE_BITS = 53;

    private YqlComparisons() {}

    static Expr compare(Compare.Op op, Expr left, Expr right) {
        if (left instanceof Literal && !(right instanceof Literal)) {
            check(op, left.type(), right.type());
            return compare(op.mirrored(), right, left);
        }
        Compare ordered = ordered(op, left, right);
        if (op.isNullSafe()) {
            return ordered;
        }
        // The engine takes NaN for the greatest value, and for equal to itself. Here it is neither.
        Expr number = switch (op) {
            case LESS, LESS_OR_EQUAL -> isNumber(right, left);
            case GREATER, GREATER_OR_EQUAL -> isNumber(left, right);
            default -> mayBeNan(left) && mayBeNan(right) ? isNumber(left, right) : null;
        };
        if (number == null) {
            return ordered;
        }
        return op == Compare.Op.NOT_EQUAL
                ? Exprs.or(List.of(ordered, new Not(number)))
                : Exprs.and(List.of(ordered, number));
    }

    /** A test that is false if the value is NaN, unless the other is NULL; or null if it cannot be NaN. */
    private static @Nullable Expr isNumber(Expr value, Expr other) {
        if (!mayBeNan(value)) {
            return null;
        }
        SqlType type = value.type();
        Literal infinity =
                type.kind() == Kind.FLOAT ? new Literal(type, Double.POSITIVE_INFINITY) : Decimals.infinity(type);
        Expr test = new Compare(Compare.Op.LESS_OR_EQUAL, value, infinity);
        return other instanceof Literal && !other.nullable() ? test : Exprs.or(List.of(test, new IsNull(other)));
    }

    private static boolean mayBeNan(Expr value) {
        if (value instanceof Literal literal) {
            return (literal.value() instanceof Double real && real.isNaN())
                    || (literal.value() instanceof BigDecimal decimal && !Decimals.isFinite(decimal));
        }
        return value.type().kind() == Kind.FLOAT || Decimals.isDecimal(value.type());
    }

    static Expr in(Expr value, List<Expr> candidates) {
        Map<Expr, List<Expr>> lists = new LinkedHashMap<>();
        List<Expr> others = new ArrayList<>();
        for (Expr candidate : candidates) {
            Expr test = compare(Compare.Op.EQUAL, value, candidate);
            if (test instanceof Compare equality && equality.right() instanceof Literal) {
                lists.computeIfAbsent(equality.left(), key -> new ArrayList<>()).add(equality.right());
            } else {
                others.add(test);
            }
        }
        List<Expr> tests = new ArrayList<>();
        lists.forEach((left, constants) -> tests.add(
                constants.size() == 1
                        ? new Compare(Compare.Op.EQUAL, left, constants.get(0))
                        : new InList(left, constants)));
        tests.addAll(others);
        return Exprs.or(tests);
    }

    private static void check(Compare.Op op, SqlType a, SqlType b) {
        YqlTypes.checkKey(a, "The operator " + op.symbol());
        YqlTypes.checkKey(b, "The operator " + op.symbol());
        if (YqlTypes.common(a, b) == null && !(YqlTypes.isExact(a) && YqlTypes.isExact(b))) {
            throw SqlState.UNDEFINED_FUNCTION.error("There is no operator " + YqlTypes.name(a) + " " + op.symbol() + " "
                    + YqlTypes.name(b) + ". Use CAST to give both sides one type.");
        }
    }

    private static Compare ordered(Compare.Op op, Expr left, Expr right) {
        SqlType a = left.type();
        SqlType b = right.type();
        check(op, a, b);
        Literal constant = right instanceof Literal literal ? exactly(literal, a) : null;
        if (constant != null && a.kind() != Kind.NULL) {
            return new Compare(op, left, constant);
        }
        if (a.kind() == b.kind() && a.scale() == b.scale() && a.kind() != Kind.NULL) {
            return new Compare(op, left, right);
        }
        if (YqlTypes.isPrimitiveNumber(a) && YqlTypes.isPrimitiveNumber(b)) {
            return (a.kind() == Kind.INTEGER ? a : b).precision() <= EXACT_DOUBLE_BITS
                    ? new Compare(op, asKindOf(left, Types.DOUBLE), asKindOf(right, Types.DOUBLE))
                    : new Compare(op, Floats.rank(left), Floats.rank(right));
        }
        SqlType common = YqlTypes.common(a, b);
        if (common == null) {
            int scale = Math.max(a.scale(), b.scale());
            return new Compare(op, DecimalCasts.rank(left, scale), DecimalCasts.rank(right, scale));
        }
        SqlType type = YqlTypes.settle(common);
        return new Compare(op, asKindOf(left, type), asKindOf(right, type));
    }

    private static Expr asKindOf(Expr value, SqlType type) {
        boolean alike = value.type().kind() == type.kind() && value.type().scale() == type.scale();
        return alike ? value : YqlCasts.coerce(value, type);
    }

    /** The literal in another type, if it comes back from there unchanged; else null. */
    private static @Nullable Literal exactly(Literal literal, SqlType type) {
        if (literal.value() == null) {
            return new Literal(type, null);
        }
        if (type.kind() == Kind.NULL) {
            return null;
        }
        Literal converted = YqlCasts.evaluate(YqlCasts.unfolded(literal, type, Coercion.EXPLICIT));
        Literal back = YqlCasts.evaluate(YqlCasts.unfolded(converted, literal.type(), Coercion.EXPLICIT));
        return back.equals(literal) ? converted : null;
    }
}
