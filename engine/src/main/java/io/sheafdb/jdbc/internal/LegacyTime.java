package io.sheafdb.jdbc.internal;

import java.sql.Date;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Converts to and from {@link Date} and {@link Timestamp}. Those are instants that stand for the date and time they
 * show in a zone: the given calendar's, or else the JVM's.
 */
final class LegacyTime {
    private LegacyTime() {}

    /** Null for a day that the zone or the calendar of 1582 skipped. */
    static @Nullable Date date(LocalDate value, @Nullable Calendar zone) {
        Date date = new Date(millis(value.atStartOfDay(), zone));
        return read(date, zone).toLocalDate().equals(value) ? date : null;
    }

    /** Null for a time that the zone skipped, as when summer time begins. */
    static @Nullable Timestamp timestamp(LocalDateTime value, @Nullable Calendar zone) {
        Timestamp timestamp = new Timestamp(millis(value, zone));
        timestamp.setNanos(value.getNano());
        return read(timestamp, zone).equals(value) ? timestamp : null;
    }

    /** The date and time that the value shows. */
    static LocalDateTime read(java.util.Date value, @Nullable Calendar zone) {
        Calendar calendar = calendar(zone);
        calendar.setTime(value);
        int year = calendar.get(Calendar.YEAR);
        // Adding the days, since the Julian calendar has leap days that LocalDate lacks.
        return LocalDate.of(
                        calendar.get(Calendar.ERA) == GregorianCalendar.AD ? year : 1 - year,
                        calendar.get(Calendar.MONTH) + 1,
                        1)
                .plusDays(calendar.get(Calendar.DAY_OF_MONTH) - 1)
                .atTime(
                        calendar.get(Calendar.HOUR_OF_DAY),
                        calendar.get(Calendar.MINUTE),
                        calendar.get(Calendar.SECOND),
                        value instanceof Timestamp timestamp
                                ? timestamp.getNanos()
                                : calendar.get(Calendar.MILLISECOND) * 1_000_000);
    }

    private static long millis(LocalDateTime value, @Nullable Calendar zone) {
        Calendar calendar = calendar(zone);
        calendar.set(
                value.getYear(),
                value.getMonthValue() - 1,
                value.getDayOfMonth(),
                value.getHour(),
                value.getMinute(),
                value.getSecond());
        return calendar.getTimeInMillis();
    }

    /** Not the caller's calendar, which must stay unchanged and may count years in another way. */
    private static Calendar calendar(@Nullable Calendar zone) {
        Calendar calendar =
                new GregorianCalendar(zone == null ? TimeZone.getDefault() : zone.getTimeZone(), Locale.ROOT);
        calendar.clear();
        return calendar;
    }
}
