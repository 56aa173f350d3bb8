package io.sheafdb.types.internal.dialect.databend;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Syntax.Scanned;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers and strings in SQL text. */
final class DatabendLiterals {
    private static final Pattern HEXADECIMAL = Pattern.compile("0[xX][0-9a-fA-F]++");
    private static final Pattern CODED_ESCAPE = Pattern.compile("x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}");
    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d++");
    private static final String ESCAPES = "bfnrt0\\'\"";
    private static final String ESCAPED = "\b\f\n\r\t\0\\'\"";
    private static final int LONGEST_NUMBER = 2000;

    private DatabendLiterals() {}

    static @Nullable Scanned scan(String sql, int start) {
        if (sql.startsWith("'", start)) {
            return string(sql, start);
        }
        if (!sql.startsWith("0", start)) {
            return null;
        }
        Matcher hexadecimal = HEXADECIMAL.matcher(sql).region(start, sql.length());
        return hexadecimal.lookingAt() ? Scanned.number(hexadecimal.end()) : null;
    }

    /** A string with no end is left to the lexer, unless it is an escape that took its last quote. */
    private static @Nullable Scanned string(String sql, int start) {
        StringBuilder text = new StringBuilder();
        int at = start + 1;
        while (at < sql.length()) {
            char next = sql.charAt(at++);
            if (next == '\\' && at < sql.length()) {
                at = unescape(sql, at, text);
            } else if (next != '\'') {
                text.append(next);
            } else if (sql.startsWith("'", at)) {
                text.append(sql.charAt(at++));
            } else {
                String value = text.toString();
                return Scanned.string(at, value, () -> text(value));
            }
        }
        if (sql.indexOf("\\'", start) >= 0) {
            throw SqlState.SYNTAX_ERROR.error(
                    "This string has no closing quote. A backslash escapes a quote; write \\\\ for a backslash.");
        }
        return null;
    }

    private static int unescape(String sql, int at, StringBuilder text) {
        int known = ESCAPES.indexOf(sql.charAt(at));
        if (known >= 0) {
            text.append(ESCAPED.charAt(known));
            return at + 1;
        }
        Matcher coded = CODED_ESCAPE.matcher(sql).region(at, sql.length());
        if (coded.lookingAt()) {
            text.append((char) Integer.parseInt(sql, at + 1, coded.end(), 16));
            return coded.end();
        }
        // The backslash stays, for LIKE to see.
        text.append('\\');
        return at;
    }

    static Literal text(String text) {
        if (!UTF_8.newEncoder().canEncode(text)) {
            throw SqlState.INVALID_ENCODING.error("The text " + Messages.value(text)
                    + " holds half of a surrogate pair, which UTF-8 cannot store. Remove it, or add the other half.");
        }
        return new Literal(Types.VARCHAR, text);
    }

    static Literal number(String text) {
        if (text.length() > LONGEST_NUMBER) {
            throw outOfRange(text);
        }
        int hexadecimal = text.toLowerCase(Locale.ROOT).indexOf("0x");
        if (hexadecimal >= 0) {
            return integer(new BigInteger(text.substring(0, hexadecimal) + text.substring(hexadecimal + 2), 16), text);
        }
        try {
            return INTEGER.matcher(text).matches()
                    ? integer(new BigInteger(text), text)
                    : decimal(new BigDecimal(text), text);
        } catch (NumberFormatException e) {
            throw outOfRange(text);
        }
    }

    private static Literal integer(BigInteger value, String text) {
        for (int bits = Byte.SIZE; bits <= Long.SIZE; bits *= 2) {
            SqlType type = DatabendTypes.integer(bits, value.signum() < 0);
            if (ExactRange.holds(type, value)) {
                return new Literal(type, value.bitLength() < Long.SIZE ? (Object) value.longValue() : value);
            }
        }
        return decimal(new BigDecimal(value), text);
    }

    private static Literal decimal(BigDecimal value, String text) {
        long magnitude = value.signum() == 0 ? 0 : (long) value.precision() - value.scale();
        if (magnitude > SqlType.INT256_DIGITS || magnitude <= -SqlType.INT256_DIGITS) {
            double nearest = Double.parseDouble(value.toString());
            if (Double.isInfinite(nearest)) {
                throw outOfRange(text);
            }
            return new Literal(Types.DOUBLE, nearest);
        }
        int wholeDigits = (int) Math.max(0, magnitude);
        int scale = Math.min(Math.max(0, value.scale()), SqlType.INT256_DIGITS - wholeDigits);
        return new Literal(
                Types.decimal(Math.max(1, wholeDigits + scale), scale), value.setScale(scale, RoundingMode.DOWN));
    }

    private static SheafException outOfRange(String text) {
        return SqlState.OUT_OF_RANGE.error(
                "The number " + Messages.value(text) + " is out of range even for DOUBLE. Write a smaller one.");
    }
}
