package io.sheafdb.types.internal.sequence;

import io.sheafdb.types.internal.time.Calendar;
import io.sheafdb.types.internal.vector.Intervals;

/** Moves timestamps by intervals, also past the years that a timestamp may have. */
final class Moments {
    /** Twice the calendar, so that what is cut to these lies outside it and nothing overflows. */
    private static final long MOST_MONTHS = 20_000L * 12;

    private static final long MOST_DAYS = 20_000L * 366;

    private Moments() {}

    static long move(long micros, long interval, int sign) {
        long day = Math.floorDiv(micros, Calendar.MICROS_PER_DAY);
        long timeOfDay = micros - day * Calendar.MICROS_PER_DAY;
        if (Intervals.months(interval) != 0) {
            day = Calendar.addMonths(day, sign * cut(Intervals.months(interval), MOST_MONTHS));
        }
        day += sign * cut(Intervals.days(interval), MOST_DAYS);
        return day * Calendar.MICROS_PER_DAY + timeOfDay + sign * (Intervals.nanos(interval) / 1000);
    }

    private static long cut(long value, long most) {
        return Math.max(-most, Math.min(most, value));
    }
}
