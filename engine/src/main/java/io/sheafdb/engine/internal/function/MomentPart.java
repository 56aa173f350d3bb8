package io.sheafdb.engine.internal.function;

import static io.sheafdb.types.internal.time.Calendar.MICROS_PER_SECOND;

import java.util.List;

/** What a piece of a date format stands for. */
enum MomentPart {
    TEXT(0),
    YEAR(4),
    SHORT_YEAR(2),
    MONTH(2),
    DAY(2),
    DAY_OF_YEAR(3),
    HOUR(2),
    HOUR_OF_HALF(2),
    MINUTE(2),
    SECOND(2),
    MILLISECONDS(3),
    MICROSECONDS(6),
    MONTH_NAME("January February March April May June July August September October November December"),
    SHORT_MONTH_NAME("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"),
    DAY_NAME("Sunday Monday Tuesday Wednesday Thursday Friday Saturday"),
    SHORT_DAY_NAME("Sun Mon Tue Wed Thu Fri Sat"),
    HALF_OF_DAY("AM PM"),
    OFFSET(0),
    ZONE(0),
    ISO_YEAR(4),
    QUARTER(1),
    ISO_WEEK(2),
    SUNDAY_WEEK(2),
    MONDAY_WEEK(2),
    WEEK_OF_YEAR(2),
    WEEK_OF_MONTH(1),
    WEEKDAY_FROM_ZERO(1),
    WEEKDAY_FROM_ONE(1),
    ISO_WEEKDAY(1);

    private final int digits;
    private final String names;

    MomentPart(int digits) {
        this.digits = digits;
        this.names = "";
    }

    MomentPart(String names) {
        this.digits = 0;
        this.names = names;
    }

    int digits() {
        return digits;
    }

    /** Empty unless the part is a word. */
    List<String> names() {
        return names.isEmpty() ? List.of() : List.of(names.split(" ", -1));
    }

    boolean isReadable() {
        return compareTo(OFFSET) <= 0;
    }

    /** The number to write, or the index of the word. */
    long of(long micros) {
        return switch (this) {
            case TEXT, OFFSET, ZONE -> 0;
            case YEAR -> DateField.YEAR.ofMoment(micros);
            case SHORT_YEAR -> YEAR.of(micros) % 100;
            case MONTH -> DateField.MONTH.ofMoment(micros);
            case DAY -> DateField.DAY.ofMoment(micros);
            case DAY_OF_YEAR -> DateField.DOY.ofMoment(micros);
            case HOUR -> DateField.HOUR.ofMoment(micros);
            case HOUR_OF_HALF -> (HOUR.of(micros) + 11) % 12 + 1;
            case MINUTE -> DateField.MINUTE.ofMoment(micros);
            case SECOND -> DateField.SECOND.ofMoment(micros) / MICROS_PER_SECOND;
            case MILLISECONDS -> MICROSECONDS.of(micros) / 1000;
            case MICROSECONDS -> Math.floorMod(micros, MICROS_PER_SECOND);
            case MONTH_NAME, SHORT_MONTH_NAME -> MONTH.of(micros) - 1;
            case DAY_NAME, SHORT_DAY_NAME, WEEKDAY_FROM_ZERO -> DateField.DOW.ofMoment(micros);
            case HALF_OF_DAY -> HOUR.of(micros) / 12;
            case ISO_YEAR -> DateField.ISOYEAR.ofMoment(micros);
            case QUARTER -> DateField.QUARTER.ofMoment(micros);
            case ISO_WEEK -> DateField.WEEK.ofMoment(micros);
            case SUNDAY_WEEK -> (DAY_OF_YEAR.of(micros) + 6 - WEEKDAY_FROM_ZERO.of(micros)) / 7;
            case MONDAY_WEEK -> (DAY_OF_YEAR.of(micros) + 7 - ISO_WEEKDAY.of(micros)) / 7;
            case WEEK_OF_YEAR -> (DAY_OF_YEAR.of(micros) + 6) / 7;
            case WEEK_OF_MONTH -> (DAY.of(micros) + 6) / 7;
            case WEEKDAY_FROM_ONE -> WEEKDAY_FROM_ZERO.of(micros) + 1;
            case ISO_WEEKDAY -> DateField.ISODOW.ofMoment(micros);
        };
    }
}
