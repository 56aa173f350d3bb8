package io.sheafdb.engine.internal.function;

import static io.sheafdb.types.internal.time.Calendar.MICROS_PER_DAY;
import static io.sheafdb.types.internal.time.Calendar.MICROS_PER_SECOND;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.time.Calendar;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Intervals;
import io.sheafdb.types.internal.vector.Vector;

/** Measures the time between two moments, and puts moments in buckets. */
final class Spans {
    private static final long FIRST_MONTH = Calendar.epochDay(2000, 1, 1) * MICROS_PER_DAY;
    private static final long FIRST_MONDAY = Calendar.epochDay(2000, 1, 3) * MICROS_PER_DAY;

    private Spans() {}

    /** @param complete whether to count the periods that have passed in full, and not the boundaries crossed */
    static Kernel difference(boolean complete) {
        Compiled<DateField> fields = new Compiled<>(DateField::named);
        return (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                DateField field = fields.at(arguments[0], row);
                long start = arguments[1].getLong(row);
                long end = arguments[2].getLong(row);
                out.setLong(row, complete ? periods(field, start, end) : boundaries(field, start, end));
            }
        };
    }

    private static long boundaries(DateField field, long start, long end) {
        if (field == DateField.ISOYEAR) {
            return field.ofMoment(end) - field.ofMoment(start);
        }
        int months = months(field);
        if (months > 0) {
            return monthNumber(end) / months - monthNumber(start) / months;
        }
        if (field == DateField.WEEK) {
            return boundaries(DateField.DAY, start, end) / 7;
        }
        return Math.floorDiv(end, micros(field)) - Math.floorDiv(start, micros(field));
    }

    private static long periods(DateField field, long start, long end) {
        if (months(field) == 0) {
            return (end - start) / micros(field);
        }
        if (start > end) {
            return -periods(field, end, start);
        }
        long months = monthNumber(end) - monthNumber(start);
        return (addMonths(start, months) > end ? months - 1 : months) / months(field);
    }

    static long addMonths(long micros, long months) {
        return Calendar.addMonths(Math.floorDiv(micros, MICROS_PER_DAY), months) * MICROS_PER_DAY
                + Math.floorMod(micros, MICROS_PER_DAY);
    }

    private static long monthNumber(long micros) {
        long day = Math.floorDiv(micros, MICROS_PER_DAY);
        return Calendar.year(day) * 12L + Calendar.month(day) - 1;
    }

    private static int months(DateField field) {
        return switch (field) {
            case MILLENNIUM -> 12_000;
            case CENTURY -> 1200;
            case DECADE -> 120;
            case YEAR, ISOYEAR -> 12;
            case QUARTER -> 3;
            case MONTH -> 1;
            default -> 0;
        };
    }

    private static long micros(DateField field) {
        return switch (field) {
            case WEEK -> 7 * MICROS_PER_DAY;
            case HOUR -> Moments.MICROS_PER_HOUR;
            case MINUTE -> Moments.MICROS_PER_MINUTE;
            case SECOND, EPOCH -> MICROS_PER_SECOND;
            case MILLISECOND -> 1000;
            case MICROSECOND -> 1;
            default -> MICROS_PER_DAY;
        };
    }

    static void age(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.INTERVAL);
        for (int row = 0; row < rows; row++) {
            int sign = arguments[0].getLong(row) < arguments[1].getLong(row) ? -1 : 1;
            long late = Math.max(arguments[0].getLong(row), arguments[1].getLong(row));
            long early = Math.min(arguments[0].getLong(row), arguments[1].getLong(row));
            long earlyDay = Math.floorDiv(early, MICROS_PER_DAY);
            long micros = Math.floorMod(late, MICROS_PER_DAY) - Math.floorMod(early, MICROS_PER_DAY);
            int days =
                    Calendar.day(Math.floorDiv(late, MICROS_PER_DAY)) - Calendar.day(earlyDay) - (micros < 0 ? 1 : 0);
            int months = (int) (monthNumber(late) - monthNumber(early));
            if (days < 0) {
                days += Calendar.lengthOfMonth(Calendar.year(earlyDay), Calendar.month(earlyDay));
                months--;
            }
            Intervals.set(
                    out.slot(row),
                    sign * months,
                    sign * days,
                    sign * Math.floorMod(micros, MICROS_PER_DAY) * Moments.NANOS_PER_MICRO);
        }
    }

    /** Takes a width, a moment and perhaps an origin. */
    static void bucket(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            long width = arguments[0].slot(row);
            long moment = arguments[1].getLong(row);
            int months = Intervals.months(width);
            long micros = fixedPart(width);
            if (months < 0 || micros < 0 || (months == 0) == (micros == 0)) {
                throw SqlState.INVALID_PARAMETER_VALUE.error(
                        "A bucket's width must be positive, and cannot mix months with"
                                + " shorter units. Give one such as INTERVAL '15 minutes' or INTERVAL '3 months'.");
            }
            long origin = arguments.length > 2 ? arguments[2].getLong(row) : months > 0 ? FIRST_MONTH : FIRST_MONDAY;
            if (months == 0) {
                out.setLong(row, Moments.checked(moment - Math.floorMod(moment - origin, micros)));
            } else {
                long month = monthNumber(moment) - Math.floorMod(monthNumber(moment) - monthNumber(origin), months);
                long start = month < 12
                        ? Long.MIN_VALUE
                        : Calendar.epochDay((int) (month / 12), (int) (month % 12) + 1, 1) * MICROS_PER_DAY;
                out.setLong(row, Moments.checked(start));
            }
        }
    }

    /** An interval's days and time in microseconds, cut to a length that still exceeds the calendar's. */
    static long fixedPart(long interval) {
        long days = Math.max(-10_000_000, Math.min(10_000_000, Intervals.days(interval)));
        return days * MICROS_PER_DAY + Intervals.nanos(interval) / Moments.NANOS_PER_MICRO;
    }
}
