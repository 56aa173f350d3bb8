package io.sheafdb.types.internal.arithmetic;

import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.time.Calendar;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Intervals;
import io.sheafdb.types.internal.vector.Vector;

/** The operators that take or give an interval. Months, days and time stay apart, as their lengths vary. */
final class IntervalArithmetic implements Kernel {
    private static final long MOST_DAYS = Long.MAX_VALUE / Calendar.MICROS_PER_DAY / 2;
    private static final double DAYS_PER_MONTH = 30;
    private static final double SECONDS_PER_DAY = 86_400;
    private static final double MOST_MICROS = (double) (Long.MAX_VALUE / 1000 - 1000);

    private final Operation operation;
    private final int sign;

    IntervalArithmetic(Operation operation) {
        this.operation = operation;
        this.sign = operation.operator() == Operator.SUBTRACT ? -1 : 1;
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        Vector left = arguments[0];
        Vector right = arguments[1];
        out.reset(operation.result().layout());
        for (int row = 0; row < rows; row++) {
            boolean fits = true;
            if (operation.result().kind() == Kind.TIME) {
                // A time of day goes round the clock.
                out.setLong(
                        row,
                        Math.floorMod(
                                left.getLong(row) + sign * (Intervals.nanos(right.slot(row)) / 1000),
                                Calendar.MICROS_PER_DAY));
            } else if (out.layout() == Layout.LONG) {
                fits = move(left.getLong(row), right.slot(row), out, row);
            } else if (right.layout() == Layout.LONG) {
                difference(left.getLong(row) - right.getLong(row), out.slot(row));
            } else if (right.layout() == Layout.INTERVAL) {
                fits = add(left.slot(row), right.slot(row), out.slot(row));
            } else if (operation.operator() == Operator.DIVIDE && right.getDouble(row) == 0) {
                operation.zeroDivisor(arguments, row, out);
            } else {
                fits = scale(left.slot(row), right.getDouble(row), out.slot(row));
            }
            if (!fits) {
                operation.outOfRange(arguments, row, out);
            }
        }
    }

    private boolean move(long timestamp, long interval, Vector out, int row) {
        long day = Math.floorDiv(timestamp, Calendar.MICROS_PER_DAY);
        long timeOfDay = timestamp - day * Calendar.MICROS_PER_DAY;
        if (Intervals.months(interval) != 0) {
            day = Calendar.addMonths(day, sign * (long) Intervals.months(interval));
        }
        day += sign * (long) Intervals.days(interval);
        long result = day * Calendar.MICROS_PER_DAY + timeOfDay + sign * (Intervals.nanos(interval) / 1000);
        out.setLong(row, result);
        return Math.abs(day) <= MOST_DAYS
                && result >= operation.result().min()
                && result <= operation.result().max();
    }

    private static void difference(long micros, long out) {
        Intervals.set(out, 0, (int) (micros / Calendar.MICROS_PER_DAY), micros % Calendar.MICROS_PER_DAY * 1000);
    }

    private boolean add(long a, long b, long out) {
        long months = Intervals.months(a) + sign * (long) Intervals.months(b);
        long days = Intervals.days(a) + sign * (long) Intervals.days(b);
        long left = Intervals.nanos(a);
        long right = Intervals.nanos(b);
        long nanos = left + sign * right;
        Intervals.set(out, (int) months, (int) days, nanos);
        boolean nanosFit = ((left ^ nanos) & ((sign > 0 ? right : ~right) ^ nanos)) >= 0;
        return months == (int) months && days == (int) days && nanosFit;
    }

    /** A fraction of a month spills into days, and a fraction of a day into time; nothing moves up. */
    private boolean scale(long interval, double factor, long out) {
        double months = scale(Intervals.months(interval), factor);
        double days = scale(Intervals.days(interval), factor);
        double spilledDays = toMillionths(months % 1 * DAYS_PER_MONTH);
        double spilledSeconds = toMillionths((days % 1 + spilledDays % 1) * SECONDS_PER_DAY);
        long allDays = (long) days + (long) spilledDays + (long) (spilledSeconds / SECONDS_PER_DAY);
        long givenMicros = Intervals.nanos(interval) / 1000;
        double micros = Math.rint(
                scale((double) givenMicros, factor) + spilledSeconds % SECONDS_PER_DAY * Calendar.MICROS_PER_SECOND);
        Intervals.set(out, (int) months, (int) allDays, ((long) micros) * 1000);
        return Math.abs(months) <= Integer.MAX_VALUE
                && Math.abs(days) <= Integer.MAX_VALUE
                && allDays == (int) allDays
                && Math.abs(micros) <= MOST_MICROS;
    }

    private double scale(double amount, double factor) {
        return operation.operator() == Operator.DIVIDE ? amount / factor : amount * factor;
    }

    private static double toMillionths(double value) {
        return Math.rint(value * 1e6) / 1e6;
    }
}
