package io.sheafdb.types.internal.compare;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Compare.Op;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Not;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Comparisons that never overflow or round an exact value. Where it can, the constant side is converted and the other
 * is left as it is, since filters and min/max skipping look for {@code column op constant}.
 */
public final class NumberComparisons {
    private static final CastPolicy CLAMP = new CastPolicy(
            Rounding.HALF_AWAY_FROM_ZERO,
            Overflow.JUST_OUTSIDE,
            BadValue.FAIL,
            TextFormat.SQL,
            "Compare with a number.");

    private NumberComparisons() {}

    /**
     * Compares two numbers of any types. Integers and decimals, of up to 76 digits, compare by their true values. Beside
     * a float, a number counts as the nearest double.
     */
    public static Expr compare(Op op, Expr left, Expr right) {
        if (Comparisons.isConstant(left) && !Comparisons.isConstant(right)) {
            return compare(op.mirrored(), right, left);
        }
        Expr bare = Comparisons.isConstant(right) ? withConstant(op, left, right) : null;
        return bare != null ? bare : inCommonType(op, left, right);
    }

    /** Compares in the value's own type; or gives null if that cannot be done exactly, or needs nothing special. */
    private static @Nullable Expr withConstant(Op op, Expr value, Expr constant) {
        SqlType type = value.type();
        SqlType other = constant.type();
        Literal literal = exactly(constant, type);
        if (literal != null) {
            return new Compare(op, value, literal);
        }
        if (ExactNumbers.isDecimal(type) && other.kind() != Kind.FLOAT) {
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
        if (narrow || ExactNumbers.wholeDigits(other) <= SqlType.LONG_DIGITS) {
            return withExactConstant(op, value, constant, Types.BIGINT);
        }
        return type.isUnsigned() ? withExactConstant(op, value, constant, type) : null;
    }

    private static @Nullable Literal exactly(Expr value, SqlType type) {
        BigDecimal number = ExactNumbers.valueOf(value);
        return number == null ? null : ExactNumbers.literal(number, type);
    }

    private static @Nullable Expr withExactConstant(Op op, Expr value, Expr constant, SqlType type) {
        return constant.type().scale() <= type.scale()
                ? new Compare(op, value, clamp(constant, type))
                : withBounds(op, value, constant, type);
    }

    /**
     * Compares with the nearest values of the type on either side of the constant: x < 2.5 is x < 3. This serves a date
     * and a finer moment too. Gives null for an equality that would compute the value twice.
     */
    public static @Nullable Expr withBounds(Op op, Expr value, Expr constant, SqlType type) {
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
            return new Compare(op, asFloat(left), asFloat(right));
        }
        int scale = Math.max(a.scale(), b.scale());
        Kind kind = a.kind() == Kind.BIG_DECIMAL || b.kind() == Kind.BIG_DECIMAL ? Kind.BIG_DECIMAL : Kind.DECIMAL;
        return new Compare(op, atScale(left, kind, scale), atScale(right, kind, scale));
    }

    private static Expr asFloat(Expr value) {
        return value.type().kind() == Kind.FLOAT ? value : widen(value, Types.DOUBLE);
    }

    private static Expr atScale(Expr value, Kind kind, int scale) {
        if (value.type().kind() == kind && value.type().scale() == scale) {
            return value;
        }
        int least = kind == Kind.DECIMAL ? 1 : SqlType.INT128_DIGITS + 1;
        int most = kind == Kind.DECIMAL ? SqlType.INT128_DIGITS : SqlType.INT256_DIGITS;
        int digits = ExactNumbers.wholeDigits(value) + scale;
        SqlType type = Types.decimal(Math.max(least, Math.min(most, digits)), scale);
        return digits <= most ? widen(value, type) : clamp(value, type);
    }

    private static Expr widen(Expr value, SqlType type) {
        Literal literal = exactly(value, type);
        return literal != null ? literal : convert("CAST", value, type, CLAMP.with(Overflow.REJECT));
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
