package io.sheafdb.types.internal.dialect.genji;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.vector.Tag;
import java.math.BigDecimal;

/** Durations as text, in the style of Go: {@code 1h30m0s}, {@code 1.5ms}. */
final class Durations {
    private static final long MICROSECOND = 1_000;
    private static final long MILLISECOND = 1_000_000;
    private static final long SECOND = 1_000_000_000;
    private static final long MINUTE = 60 * SECOND;
    private static final long HOUR = 60 * MINUTE;

    private Durations() {}

    /** Reads a sign and then numbers, each with its unit. Parts of a nanosecond are dropped. */
    static Outcome parse(long address, int length, Value result) {
        long end = address + length;
        long at = address;
        boolean negative = at < end && Memory.getByte(at) == '-';
        if (negative || (at < end && Memory.getByte(at) == '+')) {
            at++;
        }
        if (at + 1 == end && Memory.getByte(at) == '0') {
            result.setWhole(Tag.DURATION, 0);
            return Outcome.OK;
        }
        // Summed below zero, where there is room for one more value.
        long total = 0;
        try {
            do {
                long wholeStart = at;
                long point = skipDigits(at, end);
                long fractionStart = point < end && Memory.getByte(point) == '.' ? point + 1 : point;
                long fractionEnd = skipDigits(fractionStart, end);
                int letters = 0;
                for (at = fractionEnd; at < end && !isDigit(at) && Memory.getByte(at) != '.'; at++) {
                    letters = letters << 8 | (Memory.getByte(at) & 0xFF);
                }
                long unit = at - fractionEnd > 3 || (at > fractionEnd && Memory.getByte(fractionEnd) == 0)
                        ? 0
                        : unit(letters);
                if (unit == 0 || (point == wholeStart && fractionEnd == fractionStart)) {
                    return Outcome.MALFORMED;
                }
                long count = 0;
                for (long digit = wholeStart; digit < point; digit++) {
                    count = Math.subtractExact(Math.multiplyExact(count, 10), Memory.getByte(digit) - '0');
                }
                long fraction = 0;
                for (long digit = fractionEnd - 1; digit >= fractionStart; digit--) {
                    fraction = (fraction + (Memory.getByte(digit) - '0') * unit) / 10;
                }
                total = Math.subtractExact(Math.addExact(total, Math.multiplyExact(count, unit)), fraction);
            } while (at < end);
            result.setWhole(Tag.DURATION, negative ? total : Math.negateExact(total));
            return Outcome.OK;
        } catch (ArithmeticException overflow) {
            return Outcome.OUT_OF_RANGE;
        }
    }

    /** The nanoseconds of the unit with these UTF-8 bytes, or 0. The micro sign and the Greek letter both serve. */
    private static long unit(int letters) {
        return switch (letters) {
            case 'n' << 8 | 's' -> 1;
            case 'u' << 8 | 's', 0xC2B5 << 8 | 's', 0xCEBC << 8 | 's' -> MICROSECOND;
            case 'm' << 8 | 's' -> MILLISECOND;
            case 's' -> SECOND;
            case 'm' -> MINUTE;
            case 'h' -> HOUR;
            case 'd' -> 24 * HOUR;
            case 'w' -> 7 * 24 * HOUR;
            default -> 0;
        };
    }

    private static long skipDigits(long from, long end) {
        long at = from;
        while (at < end && isDigit(at)) {
            at++;
        }
        return at;
    }

    private static boolean isDigit(long address) {
        return Memory.getByte(address) >= '0' && Memory.getByte(address) <= '9';
    }

    static String display(long nanos) {
        if (nanos == 0) {
            return "0s";
        }
        if (nanos > -SECOND && nanos < SECOND) {
            long size = Math.abs(nanos);
            return size < MICROSECOND
                    ? nanos + "ns"
                    : size < MILLISECOND ? scaled(nanos, 3) + "µs" : scaled(nanos, 6) + "ms";
        }
        long hours = Math.abs(nanos / HOUR);
        long minutes = Math.abs(nanos % HOUR / MINUTE);
        return (nanos < 0 ? "-" : "")
                + (hours > 0 ? hours + "h" : "")
                + (hours > 0 || minutes > 0 ? minutes + "m" : "")
                + scaled(Math.abs(nanos % MINUTE), 9) + "s";
    }

    private static String scaled(long count, int digits) {
        return BigDecimal.valueOf(count, digits).stripTrailingZeros().toPlainString();
    }
}
