package io.sheafdb.types.internal.dialect.standard;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Compare.Op;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.InList;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Logic;
import io.sheafdb.types.internal.expr.Not;
import io.sheafdb.types.internal.expr.Parameter;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Comparisons, which never overflow or round an exact value. Where it can, the constant side is converted and the other
 * is left as it is, since filters and min/max skipping look for {@code column op constant}.
 */
final class StandardComparisons {
    private static final CastPolicy CLAMP = StandardCasts.HALF_AWAY.with(Overflow.JUST_OUTSIDE);

    private StandardComparisons() {}

    static Expr compare(Op op, Expr left, Expr right) {
        SqlType a = left.type();
        SqlType b = right.type();
        if (!StandardTypes.isOpen(a) && !StandardTypes.isOpen(b) && !StandardTypes.meet(a, b)) {
            throw SqlState.UNDEFINED_FUNCTION.error("There is no operator " + a + " " + op.symbol() + " " + b
                    + ". Use CAST to give both sides one type.");
        }
        if (isConstant(left) && !isConstant(right)) {
            return compare(op.mirrored(), right, left);
        }
        if (a.kind() == Kind.DECIMAL && b.equals(StandardTypes.UNTYPED) && !(right instanceof Literal)) {
            // The digits of a String parameter are not known yet.
            Expr bounded = withBounds(op, left, right, a);
            if (bounded != null) {
                return bounded;
            }
        }
        Expr value = adapt(left, b);
        Expr other = adapt(right, value.type());
        Expr bare = isConstant(other) ? withConstant(op, value, other) : null;
        return bare != null ? bare : inCommonType(op, value, other);
    }

    /** Equality with each candidate, where those with a constant are gathered into lists. */
    static Expr in(Expr value, List<Expr> candidates) {
        Map<Expr, List<Expr>> lists = new LinkedHashMap<>();
        List<Expr> others = new ArrayList<>();
        for (Expr test : equalities(value, candidates)) {
            if (test instanceof Compare equality && isConstant(equality.right())) {
                lists.computeIfAbsent(equality.left(), key -> new ArrayList<>()).add(equality.right());
            } else {
                others.add(test);
            }
        }
        List<Expr> tests = new ArrayList<>();
        lists.forEach((left, constants) -> tests.add(
                constants.size() == 1 ? new Compare(Op.EQUAL, left, constants.get(0)) : new InList(left, constants)));
        tests.addAll(others);
        return Exprs.or(tests);
    }

    private static List<Expr> equalities(Expr value, List<Expr> candidates) {
        if (!Exprs.isVolatile(value)) {
            return candidates.stream()
                    .map(candidate -> compare(Op.EQUAL, value, candidate))
                    .toList();
        }
        // One type for all, so that one list draws the value once.
        SqlType type = StandardTypes.common(
                Stream.concat(Stream.of(value), candidates.stream()).toList(), "IN");
        Expr left = StandardCasts.coerce(value, type);
        return candidates.stream()
                .<Expr>map(candidate -> new Compare(Op.EQUAL, left, StandardCasts.coerce(candidate, type)))
                .toList();
    }

    private static Expr adapt(Expr value, SqlType other) {
        boolean widens = other.kind() == Kind.INTEGER && value.type().equals(StandardTypes.UNTYPED);
        return StandardCasts.adapt(value, widens ? Types.BIGINT : other);
    }

    /** Whether the value is the same for all rows of one execution. */
    private static boolean isConstant(Expr expr) {
        return !Exprs.any(expr, part -> !(part instanceof Literal || part instanceof Parameter || isComputed(part)));
    }

    /** Whether the expression follows from its children alone. */
    private static boolean isComputed(Expr expr) {
        if (expr instanceof Call call) {
            return !call.function().has(ScalarFunction.Trait.VOLATILE);
        }
        return expr instanceof Case
                || expr instanceof Coalesce
                || expr instanceof Compare
                || expr instanceof InList
                || expr instanceof IsNull
                || expr instanceof Logic
                || expr instanceof Not;
    }

    /** Compares in the value's own type; or gives null if that cannot be done exactly, or needs nothing special. */
    private static @Nullable Expr withConstant(Op op, Expr value, Expr constant) {
        SqlType type = value.type();
        SqlType other = constant.type();
        BigDecimal number = StandardLiterals.exactValue(constant);
        Literal literal = number == null ? null : StandardLiterals.exactly(number, type);
        if (literal != null) {
            return new Compare(op, value, literal);
        }
        if (type.kind() == Kind.DATE && other.kind() == Kind.TIMESTAMP) {
            return withBounds(op, value, constant, type);
        }
        if (type.kind() == Kind.DECIMAL && other.kind() != Kind.FLOAT) {
            return withExactConstant(op, value, constant, type);
        }
        if (type.kind() != Kind.INTEGER || other.kind() == Kind.INTEGER) {
            return null;
        }
        // BIGINT has no value outside its range, and past 2^53 its values are not all doubles.
        boolean narrow = type.precision() < Long.SIZE;
        if (other.kind() == Kind.FLOAT) {
            return narrow ? withBounds(op, value, constant, Types.BIGINT) : null;
        }
        return narrow || StandardTypes.wholeDigits(other) <= SqlType.LONG_DIGITS
                ? withExactConstant(op, value, constant, Types.BIGINT)
                : null;
    }

    private static @Nullable Expr withExactConstant(Op op, Expr value, Expr constant, SqlType type) {
        return constant.type().scale() <= type.scale()
                ? new Compare(op, value, clamp(constant, type))
                : withBounds(op, value, constant, type);
    }

    /** Compares with the nearest values of the type on either side of the constant: x < 2.5 is x < 3. */
    private static @Nullable Expr withBounds(Op op, Expr value, Expr constant, SqlType type) {
        Expr floor = convert("floor", constant, type, CLAMP.with(Rounding.FLOOR));
        Expr ceiling = convert("ceiling", constant, type, CLAMP.with(Rounding.CEILING));
        if (op == Op.LESS || op == Op.GREATER_OR_EQUAL) {
            return new Compare(op, value, ceiling);
        }
        if (op == Op.GREATER || op == Op.LESS_OR_EQUAL) {
            return new Compare(op, value, floor);
        }
        if (op.isNullSafe() || !(value instanceof ColumnRef)) {
            return null;
        }
        Expr notBelow = new Compare(Op.GREATER_OR_EQUAL, value, ceiling);
        Expr notAbove = new Compare(Op.LESS_OR_EQUAL, value, floor);
        Expr equal = Exprs.and(List.of(notBelow, notAbove));
        return op == Op.EQUAL ? equal : new Not(equal);
    }

    private static Expr inCommonType(Op op, Expr left, Expr right) {
        SqlType a = left.type();
        SqlType b = right.type();
        if (a.kind() == b.kind() && a.scale() == b.scale()) {
            return new Compare(op, left, right);
        }
        if (a.kind() == Kind.FLOAT || b.kind() == Kind.FLOAT) {
            return new Compare(op, asKindOf(left, Types.DOUBLE), asKindOf(right, Types.DOUBLE));
        }
        if (StandardTypes.isMoment(a)) {
            return new Compare(op, asKindOf(left, Types.TIMESTAMP), asKindOf(right, Types.TIMESTAMP));
        }
        int scale = Math.max(a.scale(), b.scale());
        return new Compare(op, atScale(left, scale), atScale(right, scale));
    }

    private static Expr asKindOf(Expr value, SqlType type) {
        return value.type().kind() == type.kind() ? value : StandardCasts.coerce(value, type);
    }

    private static Expr atScale(Expr value, int scale) {
        if (value.type().kind() == Kind.DECIMAL && value.type().scale() == scale) {
            return value;
        }
        int wholeDigits = StandardTypes.wholeDigits(StandardTypes.asDecimal(value));
        SqlType type = StandardTypes.decimal(wholeDigits, scale);
        return wholeDigits <= StandardTypes.wholeDigits(type) ? StandardCasts.coerce(value, type) : clamp(value, type);
    }

    /** The value at a scale no smaller than its own, put just outside the type's range if it does not fit. */
    private static Expr clamp(Expr value, SqlType type) {
        boolean comparable = value.type().kind() == type.kind() && value.type().scale() == type.scale();
        return comparable ? value : convert("clamp", value, type, CLAMP);
    }

    private static Expr convert(String name, Expr value, SqlType type, CastPolicy policy) {
        Cast cast = new Cast(value.type(), type, policy);
        return cast.conversion().function(name, cast).call(value);
    }
}
