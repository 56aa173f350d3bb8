package io.sheafdb.types.internal.compare;

import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.number.Powers;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Integers and decimals of all widths, as operands. */
public final class ExactNumbers {
    private ExactNumbers() {}

    public static boolean isExact(SqlType type) {
        return type.kind() == Kind.INTEGER || isDecimal(type);
    }

    public static boolean isDecimal(SqlType type) {
        return type.kind() == Kind.DECIMAL || type.kind() == Kind.BIG_DECIMAL;
    }

    /** The digits before the point of the type's greatest value. */
    public static int wholeDigits(SqlType type) {
        if (type.kind() != Kind.INTEGER) {
            return type.precision() - type.scale();
        }
        return Powers.digits(type.max()) + (type.layout() == Layout.INT128 ? 1 : 0);
    }

    /** As for its type, but an integer literal needs only its own digits. */
    public static int wholeDigits(Expr value) {
        BigDecimal number = value.type().kind() == Kind.INTEGER ? valueOf(value) : null;
        return number != null ? number.precision() : wholeDigits(value.type());
    }

    /** The value of an integer or decimal literal; else null. */
    public static @Nullable BigDecimal valueOf(Expr expr) {
        Object value = expr instanceof Literal literal && isExact(expr.type()) ? literal.value() : null;
        if (value instanceof Long integer) {
            return BigDecimal.valueOf(integer);
        }
        if (value instanceof BigInteger integer) {
            return new BigDecimal(integer);
        }
        return value instanceof BigDecimal decimal ? decimal : null;
    }

    /** The number as a literal of an integer or decimal type; or null if the type is neither, or does not hold it. */
    public static @Nullable Literal literal(BigDecimal number, SqlType type) {
        if (!isExact(type)) {
            return null;
        }
        BigDecimal scaled = number.setScale(type.scale(), RoundingMode.DOWN);
        BigInteger digits = scaled.unscaledValue();
        if (scaled.compareTo(number) != 0 || !ExactRange.holds(type, digits)) {
            return null;
        }
        if (isDecimal(type)) {
            return new Literal(type, scaled);
        }
        return digits.bitLength() < Long.SIZE ? new Literal(type, digits.longValue()) : new Literal(type, digits);
    }
}
