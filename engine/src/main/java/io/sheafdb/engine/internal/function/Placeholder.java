package io.sheafdb.engine.internal.function;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * One place for a value in a format, after some fixed text.
 *
 * @param index of the value, from 0; or -1 for none, at the format's end
 * @param align one of {@code < > ^}, {@code =} to fill after the sign, or 0 for the value's default
 * @param sign what stands before a number that is not negative
 * @param precision -1 if none is given
 * @param type a letter, or 0 for the value's default
 */
record Placeholder(
        String before,
        int index,
        String fill,
        char align,
        String sign,
        boolean prefixed,
        int width,
        boolean grouped,
        int precision,
        char type) {
    private static final int DEFAULT_PRECISION = 6;
    private static final Pattern PLAIN_NAME = Pattern.compile("[a-z_][a-z0-9_]*");

    static Placeholder end(String before) {
        return new Placeholder(before, -1, " ", '\0', "", false, 0, false, -1, '\0');
    }

    /** @param value a String, Long, BigInteger, BigDecimal or Double */
    String render(Object value, Supplier<String> usual) {
        if (type == 'L' || type == 'I') {
            String quote = type == 'L' ? "'" : "\"";
            String text = usual.get();
            boolean bare = type == 'I' && PLAIN_NAME.matcher(text).matches();
            return pad("", bare ? text : quote + text.replace(quote, quote + quote) + quote, '<');
        }
        if (type == 's' || (type == 0 && !(value instanceof Number))) {
            String text = usual.get();
            boolean cut = precision >= 0 && precision < text.codePointCount(0, text.length());
            return pad("", cut ? text.substring(0, text.offsetByCodePoints(0, precision)) : text, '<');
        }
        boolean whole = value instanceof Long || value instanceof BigInteger;
        if (!(value instanceof Number number) || (!whole && "dixXob".indexOf(type) >= 0)) {
            throw SqlState.INVALID_PARAMETER_VALUE.error("The format letter " + type + " does not suit "
                    + Messages.value(usual.get()) + ". Use s, or cast the value.");
        }
        boolean negative = Math.copySign(1, number.doubleValue()) < 0 && !Double.isNaN(number.doubleValue());
        String digits;
        if (!Double.isFinite(number.doubleValue())) {
            digits = Double.isNaN(number.doubleValue()) ? "nan" : "inf";
        } else if (type == 0 && precision < 0) {
            digits = usual.get().substring(negative ? 1 : 0);
        } else {
            BigDecimal exact = value instanceof Double real ? new BigDecimal(real) : new BigDecimal(value.toString());
            digits = digits(exact.abs(), value instanceof Double ? RoundingMode.HALF_EVEN : RoundingMode.HALF_UP);
        }
        String prefix = prefixed && "xXb".indexOf(type) >= 0 ? "0" + type : prefixed && type == 'o' ? "0" : "";
        digits = Character.isUpperCase(type) ? digits.toUpperCase(Locale.ROOT) : digits;
        return pad((negative ? "-" : sign) + prefix, grouped ? group(digits) : digits, '>');
    }

    String pad(String prefix, String text, char usualAlign) {
        int missing = Math.max(0, width - prefix.length() - text.codePointCount(0, text.length()));
        return switch (align == 0 ? usualAlign : align) {
            case '<' -> prefix + text + fill.repeat(missing);
            case '^' -> fill.repeat(missing / 2) + prefix + text + fill.repeat(missing - missing / 2);
            case '=' -> prefix + fill.repeat(missing) + text;
            default -> fill.repeat(missing) + prefix + text;
        };
    }

    private String digits(BigDecimal number, RoundingMode rounding) {
        int places = precision < 0 ? DEFAULT_PRECISION : precision;
        return switch (Character.toLowerCase(type)) {
            case 'd', 'i' -> integer(number, 10);
            case 'x' -> integer(number, 16);
            case 'o' -> integer(number, 8);
            case 'b' -> integer(number, 2);
            case 'f' -> number.setScale(places, rounding).toPlainString();
            case 'e' -> {
                BigDecimal rounded = number.round(new MathContext(places + 1, rounding));
                int exponent = exponent(rounded);
                yield rounded.movePointLeft(exponent).setScale(places, rounding).toPlainString() + suffix(exponent);
            }
            default -> {
                BigDecimal rounded = number.round(new MathContext(Math.max(1, places), rounding));
                int exponent = exponent(rounded);
                yield exponent >= -4 && exponent < Math.max(1, places)
                        ? rounded.stripTrailingZeros().toPlainString()
                        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + suffix(exponent);
            }
        };
    }

    private String integer(BigDecimal number, int radix) {
        String digits = number.toBigInteger().toString(radix);
        return "0".repeat(Math.max(0, precision - digits.length())) + digits;
    }

    private static int exponent(BigDecimal number) {
        return number.signum() == 0 ? 0 : number.precision() - number.scale() - 1;
    }

    private static String suffix(int exponent) {
        return (exponent < 0 ? "e-" : "e+") + (Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
    }

    private static String group(String digits) {
        int end = 0;
        while (end < digits.length() && Character.isDigit(digits.charAt(end))) {
            end++;
        }
        StringBuilder grouped = new StringBuilder(digits);
        for (int at = end - 3; at > 0; at -= 3) {
            grouped.insert(at, ',');
        }
        return grouped.toString();
    }
}
