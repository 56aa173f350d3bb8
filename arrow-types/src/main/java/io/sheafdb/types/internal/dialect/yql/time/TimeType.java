package io.sheafdb.types.internal.dialect.yql.time;

import io.sheafdb.types.internal.time.Calendar;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Zoned;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A type of moment or interval. Kernels see every one as microseconds, from 1970-01-01 UTC for a moment, and a zone.
 *
 * @param unit the microseconds of one step of the count that YQL stores
 * @param min the least value, in microseconds
 * @param max the greatest, likewise
 */
public record TimeType(SqlType type, long unit, boolean extended, long min, long max) {
    static final long SECOND = Calendar.MICROS_PER_SECOND;
    static final long MINUTE = 60 * SECOND;
    static final long HOUR = 60 * MINUTE;
    static final long DAY = Calendar.MICROS_PER_DAY;

    private static final long BASIC_END = Calendar.epochDay(2106, 1, 1) * DAY;
    // There is no year 0, so this is 144169 BC.
    private static final long EXTENDED_START = Calendar.epochDay(-144_168, 1, 1) * DAY;
    private static final long EXTENDED_END = Calendar.epochDay(148_107, 1, 1) * DAY;

    public static final TimeType DATE = moment("Date", Kind.DATE, DAY, false);
    public static final TimeType DATETIME = moment("Datetime", Kind.TIMESTAMP, SECOND, false);
    public static final TimeType TIMESTAMP = moment("Timestamp", Kind.TIMESTAMP, 1, false);
    public static final TimeType INTERVAL = interval("Interval", false, BASIC_END - 1);
    public static final TimeType DATE32 = moment("Date32", Kind.DATE, DAY, true);
    public static final TimeType TIMESTAMP64 = moment("Timestamp64", Kind.TIMESTAMP, 1, true);
    public static final TimeType INTERVAL64 = interval("Interval64", true, 9_223_339_708_799_999_999L);
    public static final TimeType TZ_TIMESTAMP64 = moment("TzTimestamp64", Kind.ZONED, 1, true);

    public static final List<TimeType> ALL = List.of(
            DATE,
            DATETIME,
            TIMESTAMP,
            INTERVAL,
            moment("TzDate", Kind.ZONED, DAY, false),
            moment("TzDatetime", Kind.ZONED, SECOND, false),
            moment("TzTimestamp", Kind.ZONED, 1, false),
            DATE32,
            moment("Datetime64", Kind.TIMESTAMP, SECOND, true),
            TIMESTAMP64,
            INTERVAL64,
            moment("TzDate32", Kind.ZONED, DAY, true),
            moment("TzDatetime64", Kind.ZONED, SECOND, true),
            TZ_TIMESTAMP64);

    // The fields that DateTime::Split gives. They start a day early, for a TzDate whose local midnight does.
    static final TimeType FIELDS = fields("Resource<'DateTime2.TM'>", TIMESTAMP);
    static final TimeType FIELDS64 = fields("Resource<'DateTime2.TM64'>", TIMESTAMP64);

    private static final Map<SqlType, TimeType> BY_TYPE =
            ALL.stream().collect(Collectors.toUnmodifiableMap(TimeType::type, time -> time));

    private static TimeType moment(String name, Kind kind, long unit, boolean extended) {
        long min = extended ? EXTENDED_START : 0;
        long max = (extended ? EXTENDED_END : BASIC_END) - unit;
        long stored = kind == Kind.DATE ? DAY : 1;
        return new TimeType(SqlType.ranged(name, kind, min / stored, max / stored), unit, extended, min, max);
    }

    private static TimeType interval(String name, boolean extended, long max) {
        return new TimeType(new SqlType(name, Kind.DURATION, 0, 6, -max, max), 1, extended, -max, max);
    }

    private static TimeType fields(String name, TimeType range) {
        return new TimeType(SqlType.of(name, Kind.ZONED, 0), 1, range.extended, range.min - DAY, range.max);
    }

    /** For one of {@link #ALL}, the fields of a moment, or a standard DATE, TIME, TIMESTAMP or TIMESTAMPTZ. */
    public static TimeType of(SqlType type) {
        TimeType known = BY_TYPE.get(type);
        if (known != null) {
            return known;
        }
        if (isFields(type)) {
            return type.equals(FIELDS.type) ? FIELDS : FIELDS64;
        }
        long unit = type.kind() == Kind.DATE ? DAY : 1;
        return new TimeType(type, unit, true, type.min() * unit, type.max() * unit);
    }

    public static TimeType of(long unit, boolean extended, boolean zoned) {
        return ALL.stream()
                .filter(time -> !time.isInterval() && time.unit == unit)
                .filter(time -> time.extended == extended && time.zoned() == zoned)
                .findFirst()
                .orElseThrow();
    }

    public static boolean isTime(SqlType type) {
        return BY_TYPE.containsKey(type);
    }

    public static boolean isMoment(SqlType type) {
        return isTime(type) && type.kind() != Kind.DURATION;
    }

    public static boolean isInterval(SqlType type) {
        return isTime(type) && type.kind() == Kind.DURATION;
    }

    public boolean isInterval() {
        return type.kind() == Kind.DURATION;
    }

    public static boolean isFields(SqlType type) {
        return type.equals(FIELDS.type) || type.equals(FIELDS64.type);
    }

    /** The narrowest type that two moments, or two intervals, both reach. */
    public static SqlType common(SqlType left, SqlType right) {
        TimeType a = of(left);
        TimeType b = of(right);
        if (a.isInterval()) {
            return a.extended ? left : right;
        }
        return of(Math.min(a.unit, b.unit), a.extended || b.extended, a.zoned() || b.zoned()).type;
    }

    public boolean zoned() {
        return type.kind() == Kind.ZONED;
    }

    long micros(Vector in, int row) {
        if (zoned()) {
            return Zoned.seconds(in.slot(row)) * SECOND + Zoned.nanos(in.slot(row)) / 1000;
        }
        return type.kind() == Kind.DATE ? in.getLong(row) * DAY : in.getLong(row);
    }

    int label(Vector in, int row) {
        return zoned() ? Zoned.label(in.slot(row)) : Zone.GMT.label();
    }

    /** Sets a row, dropping what is finer than the unit; or makes it NULL if the value is out of range. */
    void store(long micros, int label, Vector out, int row) {
        if (micros < min || micros > max + (unit - 1)) {
            out.setNull(row);
            return;
        }
        if (type.kind() == Kind.DATE) {
            out.setLong(row, Math.floorDiv(micros, DAY));
            return;
        }
        long whole = unit == 1 ? micros : micros - Math.floorMod(micros, unit);
        if (zoned()) {
            Zoned.set(out.slot(row), Math.floorDiv(whole, SECOND), (int) Math.floorMod(whole, SECOND) * 1000, label);
        } else {
            out.setLong(row, whole);
        }
    }

    /** The wall time of a value. A TzDate shows the local date at the last second of its UTC day. */
    long local(long micros, Zone zone) {
        if (!zoned()) {
            return micros;
        }
        return unit == DAY ? Math.floorDiv(zone.toLocal(micros + DAY - SECOND), DAY) * DAY : zone.toLocal(micros);
    }
}
