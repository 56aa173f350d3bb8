package io.sheafdb.engine.internal.function;

import static io.sheafdb.types.internal.time.Calendar.MICROS_PER_DAY;
import static io.sheafdb.types.internal.time.Calendar.MICROS_PER_SECOND;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.time.Calendar;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Intervals;
import io.sheafdb.types.internal.vector.Vector;

/** Builds moments and intervals from numbers, and counts time since 1970. */
final class Moments {
    static final long MICROS_PER_MINUTE = 60 * MICROS_PER_SECOND;
    static final long MICROS_PER_HOUR = 60 * MICROS_PER_MINUTE;
    static final long NANOS_PER_MICRO = 1000;

    private Moments() {}

    static long checked(long micros) {
        if (!fits(micros)) {
            throw outOfRange();
        }
        return micros;
    }

    static boolean fits(long micros) {
        return micros >= Types.TIMESTAMP.min() && micros <= Types.TIMESTAMP.max();
    }

    static boolean isDate(long year, long month, long day) {
        return year >= 1
                && year <= 9999
                && month >= 1
                && month <= 12
                && day >= 1
                && day <= Calendar.lengthOfMonth((int) year, (int) month);
    }

    /** The type of a result that is a moment of the same sort as the argument. */
    static SqlType like(SqlType type) {
        return type.kind() == Kind.INSTANT ? Types.TIMESTAMPTZ : Types.TIMESTAMP;
    }

    private static SheafException outOfRange() {
        return SqlState.DATETIME_OVERFLOW.error(
                "The result lies outside the years 1 to 9999. Check the unit of the numbers, or keep such values out with WHERE or CASE.");
    }

    /** A moment from a count of units, of so many microseconds, since 1970. */
    static Kernel fromCount(long unit) {
        return (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            long most = Long.MAX_VALUE / unit;
            for (int row = 0; row < rows; row++) {
                out.setLong(row, checked(Math.max(-most, Math.min(most, arguments[0].getLong(row))) * unit));
            }
        };
    }

    static void fromSeconds(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            double seconds = arguments[0].getDouble(row);
            if (!(Math.abs(seconds) < 1e12)) {
                throw outOfRange();
            }
            out.setLong(row, checked(micros(seconds)));
        }
    }

    /** The whole seconds go apart, as their product with a million may not be exact in a double. */
    private static long micros(double seconds) {
        long whole = (long) seconds;
        return whole * MICROS_PER_SECOND + (long) Math.rint((seconds - (double) whole) * MICROS_PER_SECOND);
    }

    /** The nearest count of units since 1970. */
    static Kernel toCount(long unit) {
        return (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                long micros = arguments[0].getLong(row);
                out.setLong(row, (micros + Long.signum(micros) * (unit / 2)) / unit);
            }
        };
    }

    static void wholeSeconds(Vector[] arguments, int rows, Vector out) {
        toWhole(arguments[0], rows, out, MICROS_PER_SECOND);
    }

    static void wholeMilliseconds(Vector[] arguments, int rows, Vector out) {
        toWhole(arguments[0], rows, out, 1000);
    }

    private static void toWhole(Vector micros, int rows, Vector out, long unit) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            out.setLong(row, micros.getLong(row) / unit);
        }
    }

    static void yearWeek(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            long micros = arguments[0].getLong(row);
            out.setLong(row, DateField.ISOYEAR.ofMoment(micros) * 100 + DateField.WEEK.ofMoment(micros));
        }
    }

    static void lastDay(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            long day = Math.floorDiv(arguments[0].getLong(row), MICROS_PER_DAY);
            out.setLong(row, day - Calendar.day(day) + Calendar.lengthOfMonth(Calendar.year(day), Calendar.month(day)));
        }
    }

    static void makeTime(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            long micros = timeOfDay(arguments, 0, row);
            if (micros >= MICROS_PER_DAY) {
                throw SqlState.DATETIME_OVERFLOW.error(
                        "make_time reaches midnight, which no TIME holds. Give fewer seconds.");
            }
            out.setLong(row, micros);
        }
    }

    static void makeTimestamp(Vector[] arguments, int rows, Vector out) {
        DateKernels.makeDate(arguments, rows, out);
        out.bound(Types.TIMESTAMP.min(), Types.TIMESTAMP.max());
        for (int row = 0; row < rows; row++) {
            out.setLong(row, checked(out.getLong(row) * MICROS_PER_DAY + timeOfDay(arguments, 3, row)));
        }
    }

    private static long timeOfDay(Vector[] arguments, int first, int row) {
        long hour = arguments[first].getLong(row);
        long minute = arguments[first + 1].getLong(row);
        double second = arguments[first + 2].getDouble(row);
        if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || !(second >= 0 && second <= 60)) {
            throw SqlState.DATETIME_OVERFLOW.error(
                    hour + ":" + minute + ":" + second
                            + " is not a time of day. Give an hour from 0 to 23, a minute from 0 to 59, and seconds from 0 to 60.");
        }
        return hour * MICROS_PER_HOUR + minute * MICROS_PER_MINUTE + micros(second);
    }

    /** A unit of intervals. The first seven are in the order of {@code make_interval}'s arguments. */
    enum Unit {
        YEARS(12, 0, 0),
        MONTHS(1, 0, 0),
        WEEKS(0, 7, 0),
        DAYS(0, 1, 0),
        HOURS(0, 0, MICROS_PER_HOUR),
        MINUTES(0, 0, MICROS_PER_MINUTE),
        SECONDS(0, 0, MICROS_PER_SECOND),
        MILLISECONDS(0, 0, 1000),
        MICROSECONDS(0, 0, 1),
        QUARTERS(3, 0, 0);

        private final long months;
        private final long days;
        private final long micros;

        Unit(long months, long days, long micros) {
            this.months = months;
            this.days = days;
            this.micros = micros;
        }
    }

    /** The sum of the arguments, each a count of its unit. Only a unit of the clock may have a double. */
    static Kernel interval(Unit... units) {
        return (arguments, rows, out) -> {
            out.reset(Layout.INTERVAL);
            try {
                for (int row = 0; row < rows; row++) {
                    setInterval(units, arguments, row, out.slot(row));
                }
            } catch (ArithmeticException e) {
                throw intervalOverflow();
            }
        };
    }

    private static void setInterval(Unit[] units, Vector[] arguments, int row, long slot) {
        long months = 0;
        long days = 0;
        long micros = 0;
        for (int i = 0; i < arguments.length; i++) {
            if (arguments[i].layout() == Layout.DOUBLE) {
                double exact = Math.rint(arguments[i].getDouble(row) * (double) units[i].micros);
                if (!(Math.abs(exact) < 1e18)) {
                    throw intervalOverflow();
                }
                micros = Math.addExact(micros, (long) exact);
            } else {
                long count = arguments[i].getLong(row);
                months = Math.addExact(months, Math.multiplyExact(count, units[i].months));
                days = Math.addExact(days, Math.multiplyExact(count, units[i].days));
                micros = Math.addExact(micros, Math.multiplyExact(count, units[i].micros));
            }
        }
        Intervals.set(
                slot, Math.toIntExact(months), Math.toIntExact(days), Math.multiplyExact(micros, NANOS_PER_MICRO));
    }

    private static SheafException intervalOverflow() {
        return SqlState.DATETIME_OVERFLOW.error(
                "The result does not fit an INTERVAL, which holds 2147483647 months, as many days,"
                        + " and 292 years of hours. Give a smaller count, or a longer unit.");
    }
}
