package io.sheafdb.types.internal.dialect.rzsql;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers, unquoted dates and binaries in SQL text. */
final class RzsqlLiterals {
    private static final Pattern HEX = Pattern.compile("0[xX]\\p{XDigit}++");
    private static final Pattern WHOLE = Pattern.compile("-?(\\d++|0[xX]\\p{XDigit}++)");
    private static final Pattern MOMENT =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?!\\d)([Tt]\\d\\d:\\d\\d:\\d\\d(?:\\.\\d++)?)?([+-]\\d\\d:\\d\\d)?");
    private static final int DATE_LENGTH = 10;
    private static final int LONGEST_NUMBER = 1000;
    private static final int DOUBLE_DIGITS = 17;

    private RzsqlLiterals() {}

    static Syntax.@Nullable Scanned scan(String sql, int start) {
        char first = sql.charAt(start);
        if ((first == 'x' || first == 'X') && sql.startsWith("'", start + 1)) {
            return binary(sql, start + 2);
        }
        if (first < '0' || first > '9') {
            return null;
        }
        Matcher hex = HEX.matcher(sql).region(start, sql.length());
        if (hex.lookingAt()) {
            return Syntax.Scanned.number(hex.end());
        }
        Matcher moment = MOMENT.matcher(sql).region(start, sql.length());
        if (!moment.lookingAt()) {
            return null;
        }
        boolean hasOffset = moment.group(2) != null;
        String text = hasOffset && moment.group(1) == null
                ? moment.group().substring(0, DATE_LENGTH) + "T00:00:00" + moment.group(2)
                : moment.group();
        SqlType type = hasOffset ? RzsqlTypes.DATETIMEOFFSET : RzsqlTypes.DATETIME;
        return Syntax.Scanned.other(
                moment.end(), () -> RzsqlCasts.MATRIX.cast(new Literal(Types.VARCHAR, text), type, Coercion.EXPLICIT));
    }

    private static Syntax.Scanned binary(String sql, int from) {
        int end = sql.indexOf('\'', from);
        if (end < 0
                || (end - from) % 2 != 0
                || !sql.substring(from, end).chars().allMatch(HexFormat::isHexDigit)) {
            throw SqlState.SYNTAX_ERROR.error("A binary literal holds pairs of hexadecimal digits, as in x'0AFF'.");
        }
        Literal value = new Literal(Types.BLOB, Bytes.copyOf(HexFormat.of().parseHex(sql, from, end)));
        return Syntax.Scanned.other(end + 1, () -> value);
    }

    static boolean isWhole(String text) {
        return WHOLE.matcher(text).matches();
    }

    static Literal number(String text) {
        if (text.length() > LONGEST_NUMBER) {
            throw outOfRange(text);
        }
        if (isWhole(text)) {
            boolean hex = text.contains("x") || text.contains("X");
            return whole(hex ? new BigInteger(text.replaceFirst("0[xX]", ""), 16) : new BigInteger(text));
        }
        try {
            return fraction(new BigDecimal(text));
        } catch (NumberFormatException e) {
            throw outOfRange(text);
        }
    }

    static Literal whole(BigInteger value) {
        return value.bitLength() < Long.SIZE
                ? new Literal(Types.BIGINT, value.longValue())
                : fraction(new BigDecimal(value));
    }

    /** A decimal, unless a float keeps more of the number. */
    static Literal fraction(BigDecimal value) {
        Literal decimal = decimal(value);
        if (decimal != null
                && decimal.value() instanceof BigDecimal kept
                && (kept.compareTo(value) == 0 || kept.precision() >= DOUBLE_DIGITS)) {
            return decimal;
        }
        double nearest = value.doubleValue();
        if (Double.isInfinite(nearest) || nearest == 0) {
            throw outOfRange(value.toString());
        }
        return new Literal(Types.DOUBLE, nearest);
    }

    private static @Nullable Literal decimal(BigDecimal value) {
        SqlType type = RzsqlTypes.DECIMAL;
        long wholeDigits = (long) value.precision() - value.scale();
        if (value.signum() == 0 || wholeDigits < -type.scale()) {
            return new Literal(type, BigDecimal.ZERO.setScale(type.scale()));
        }
        BigDecimal rounded = wholeDigits > type.precision() ? null : value.setScale(type.scale(), RoundingMode.HALF_UP);
        return rounded == null || rounded.precision() > type.precision() ? null : new Literal(type, rounded);
    }

    /** The number in the type, or as it is if the type does not hold it. A fraction never becomes an integer. */
    static Literal fit(Literal number, SqlType type) {
        if (!(number.value() instanceof Number value)) {
            return number;
        }
        if (type.kind() == Kind.INTEGER) {
            return value instanceof Long whole && whole >= type.min() && whole <= type.max()
                    ? new Literal(type, whole)
                    : number;
        }
        if (type.kind() == Kind.FLOAT) {
            double nearest = type.equals(Types.REAL) ? value.floatValue() : value.doubleValue();
            boolean lost = Double.isInfinite(nearest) || (nearest == 0 && value.doubleValue() != 0);
            return lost ? number : new Literal(type, nearest);
        }
        Literal decimal = type.equals(RzsqlTypes.DECIMAL) && Double.isFinite(value.doubleValue())
                ? decimal(new BigDecimal(value.toString()))
                : null;
        return decimal == null ? number : decimal;
    }

    static Literal string(String text) {
        if (text.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
            throw SqlState.INVALID_ENCODING.error("The string " + Messages.value(text)
                    + " holds half of a surrogate pair. Remove it, or add the other half.");
        }
        return new Literal(Types.VARCHAR, text);
    }

    private static SheafException outOfRange(String text) {
        return SqlState.OUT_OF_RANGE.error(
                "No type holds the number " + Messages.value(text) + ". Keep within the range of float64.");
    }
}
