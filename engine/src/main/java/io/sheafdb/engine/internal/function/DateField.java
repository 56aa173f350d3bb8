package io.sheafdb.engine.internal.function;

import static io.sheafdb.types.internal.time.Calendar.MICROS_PER_DAY;
import static io.sheafdb.types.internal.time.Calendar.MICROS_PER_SECOND;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.time.Calendar;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** A field of a date, timestamp or interval. A field with a fraction is given in microseconds. */
enum DateField {
    MILLENNIUM("millennium millennia millenniums mil mils"),
    CENTURY("century centuries cent c"),
    DECADE("decade decades dec decs"),
    YEAR("year years yr yrs y"),
    ISOYEAR("isoyear"),
    QUARTER("quarter quarters qtr", 1, 4),
    MONTH("month months mon mons", 1, 12),
    WEEK("week weeks w", 1, 53),
    DAY("day days d", 1, 31),
    DOW("dow dayofweek", 0, 6),
    ISODOW("isodow", 1, 7),
    DOY("doy dayofyear", 1, 366),
    HOUR("hour hours hr hrs h", 0, 23),
    MINUTE("minute minutes min mins m", 0, 59),
    SECOND("second seconds sec secs s", 0, 59_999_999),
    MILLISECOND("millisecond milliseconds msec msecs ms", 0, 59_999_999),
    MICROSECOND("microsecond microseconds usec usecs us", 0, 59_999_999),
    EPOCH("epoch");

    private static final long MICROS_PER_MINUTE = 60 * MICROS_PER_SECOND;
    private static final long MICROS_PER_HOUR = 60 * MICROS_PER_MINUTE;
    private static final Map<String, DateField> BY_SPELLING = index();

    private final String spellings;
    private final long min;
    private final long max;

    /** A field that never falls as time goes on. */
    DateField(String spellings) {
        this(spellings, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    /** A field that cycles through a range. */
    DateField(String spellings, long min, long max) {
        this.spellings = spellings;
        this.min = min;
        this.max = max;
    }

    private static Map<String, DateField> index() {
        Map<String, DateField> fields = new TreeMap<>();
        for (DateField field : values()) {
            for (String spelling : field.spellings.split(" ", -1)) {
                fields.put(spelling, field);
            }
        }
        return fields;
    }

    static DateField named(String name) {
        DateField field = BY_SPELLING.get(name.toLowerCase(Locale.ROOT));
        if (field == null) {
            List<String> labels = Arrays.stream(values()).map(DateField::label).toList();
            throw SqlState.INVALID_PARAMETER_VALUE.error(Messages.value(name) + " is not a field of a date or time."
                    + Messages.suggestion(name, labels) + " Choose from: " + String.join(", ", labels) + ".");
        }
        return field;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether a time of day has the field. */
    boolean isOfTime() {
        return compareTo(HOUR) >= 0;
    }

    /** The fraction digits of the field's value. */
    int scale() {
        return switch (this) {
            case SECOND, EPOCH -> 6;
            case MILLISECOND -> 3;
            default -> 0;
        };
    }

    /** No moment from this one on has a lower value. */
    long least(long earliest) {
        return min == Long.MIN_VALUE ? ofMoment(earliest) : min;
    }

    /** No moment up to this one has a higher value. */
    long greatest(long latest) {
        return max == Long.MAX_VALUE ? ofMoment(latest) : max;
    }

    long ofMoment(long micros) {
        long day = Math.floorDiv(micros, MICROS_PER_DAY);
        return of(day, micros - day * MICROS_PER_DAY);
    }

    long of(long day, long microsOfDay) {
        return switch (this) {
            case MILLENNIUM -> (Calendar.year(day) + 999) / 1000;
            case CENTURY -> (Calendar.year(day) + 99) / 100;
            case DECADE -> Calendar.year(day) / 10;
            case YEAR -> Calendar.year(day);
            case ISOYEAR -> Calendar.year(monday(day) + 3);
            case QUARTER -> (Calendar.month(day) + 2) / 3;
            case MONTH -> Calendar.month(day);
            // A week belongs to the year of its Thursday.
            case WEEK -> (dayOfYear(monday(day) + 3) + 6) / 7;
            case DAY -> Calendar.day(day);
            case DOW -> Math.floorMod(day + 4, 7);
            case ISODOW -> day - monday(day) + 1;
            case DOY -> dayOfYear(day);
            case HOUR -> microsOfDay / MICROS_PER_HOUR;
            case MINUTE -> microsOfDay / MICROS_PER_MINUTE % 60;
            case SECOND, MILLISECOND, MICROSECOND -> microsOfDay % MICROS_PER_MINUTE;
            case EPOCH -> day * MICROS_PER_DAY + microsOfDay;
        };
    }

    /** The field of an interval; not {@link #EPOCH}, which may need over 64 bits. */
    long ofInterval(int months, int days, long micros) {
        return switch (this) {
            case MILLENNIUM -> months / 12_000;
            case CENTURY -> months / 1200;
            case DECADE -> months / 120;
            case YEAR -> months / 12;
            case QUARTER -> months % 12 / 3 + (months < 0 ? -1 : 1);
            case MONTH -> months % 12;
            case WEEK -> days / 7;
            case DAY -> days;
            case HOUR -> micros / MICROS_PER_HOUR;
            case MINUTE -> micros / MICROS_PER_MINUTE % 60;
            case SECOND, MILLISECOND, MICROSECOND -> micros % MICROS_PER_MINUTE;
            case ISOYEAR, DOW, ISODOW, DOY, EPOCH ->
                throw SqlState.NOT_SUPPORTED.error(
                        "An INTERVAL has no field " + label() + ". Add the interval to a date first.");
        };
    }

    /** The first moment of the period, of this field's length, that holds the given one. */
    long truncate(long micros) {
        long day = Math.floorDiv(micros, MICROS_PER_DAY);
        return switch (this) {
            case MILLENNIUM -> start((Calendar.year(day) - 1) / 1000 * 1000 + 1, 1);
            case CENTURY -> start((Calendar.year(day) - 1) / 100 * 100 + 1, 1);
            case DECADE -> start(Calendar.year(day) / 10 * 10, 1);
            case YEAR -> start(Calendar.year(day), 1);
            case QUARTER -> start(Calendar.year(day), (Calendar.month(day) - 1) / 3 * 3 + 1);
            case MONTH -> (day - Calendar.day(day) + 1) * MICROS_PER_DAY;
            case WEEK -> monday(day) * MICROS_PER_DAY;
            case DAY -> day * MICROS_PER_DAY;
            case HOUR -> micros - Math.floorMod(micros, MICROS_PER_HOUR);
            case MINUTE -> micros - Math.floorMod(micros, MICROS_PER_MINUTE);
            case SECOND -> micros - Math.floorMod(micros, MICROS_PER_SECOND);
            case MILLISECOND -> micros - Math.floorMod(micros, 1000);
            case MICROSECOND -> micros;
            case ISOYEAR, DOW, ISODOW, DOY, EPOCH ->
                throw SqlState.NOT_SUPPORTED.error("date_trunc cannot cut at " + label()
                        + ". Give a length of time, such as 'year', 'week' or 'day'.");
        };
    }

    private static long start(int year, int month) {
        return Calendar.epochDay(year, month, 1) * MICROS_PER_DAY;
    }

    private static long monday(long day) {
        return day - Math.floorMod(day + 3, 7);
    }

    private static long dayOfYear(long day) {
        return day - Calendar.epochDay(Calendar.year(day), 1, 1) + 1;
    }
}
