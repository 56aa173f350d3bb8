package io.sheafdb.types.internal.dialect.yql.time;

import static io.sheafdb.types.internal.dialect.yql.time.TimeType.DAY;
import static io.sheafdb.types.internal.dialect.yql.time.TimeType.HOUR;
import static io.sheafdb.types.internal.dialect.yql.time.TimeType.MINUTE;
import static io.sheafdb.types.internal.dialect.yql.time.TimeType.SECOND;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.dialect.yql.text.Input;
import io.sheafdb.types.internal.dialect.yql.text.Output;
import io.sheafdb.types.internal.time.Calendar;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Zoned;
import java.time.ZonedDateTime;

/** The text forms of moments and intervals. */
public final class TimeText {
    /** Stands for a text that is malformed. It lies outside the range of every type. */
    static final long BAD = Long.MIN_VALUE;

    private static final long FARTHEST_YEAR = 200_000;
    private static final String PARTS = "WDHMS";
    private static final long[] PART_UNITS = {7 * DAY, DAY, HOUR, MINUTE, SECOND};
    private static final int FIRST_CLOCK_PART = 2;

    private TimeText() {}

    public static Conversion reader(Cast cast) {
        TimeType type = TimeType.of(cast.target());
        return new Conversion("parse", true, false, () -> (arguments, rows, out) -> {
            Input in = new Input();
            out.reset(type.type().layout());
            for (int row = 0; row < rows; row++) {
                in.open(arguments[0].slot(row));
                if (type.isInterval()) {
                    type.store(readInterval(in), 0, out, row);
                } else {
                    readMoment(in, type, out, row);
                }
            }
        });
    }

    private static void readMoment(Input in, TimeType type, Vector out, int row) {
        long local = readLocal(in, type);
        if (local != BAD && type.zoned()) {
            Zone zone = in.accept(',') ? Zone.read(in) : null;
            if (zone != null && in.atEnd()) {
                type.store(zone.toUtc(local), zone.label(), out, row);
                return;
            }
        } else if (local != BAD) {
            long offset = type.unit() == DAY || in.accept('Z') ? 0 : readOffset(in);
            if (offset != BAD && in.atEnd()) {
                type.store(local - offset, 0, out, row);
                return;
            }
        }
        out.setNull(row);
    }

    private static long readLocal(Input in, TimeType type) {
        long date = midnight(readYear(in, type.extended()), field(in, '-'), field(in, '-'));
        if (date == BAD || type.unit() == DAY) {
            return date;
        }
        long time = timeOfDay(field(in, 'T'), field(in, ':'), field(in, ':'), type.unit() == 1 ? in.millionths() : 0);
        return time == BAD ? BAD : date + time;
    }

    /** Returns a year as it is written, or 0. */
    static long readYear(Input in, boolean extended) {
        boolean negative = extended && in.acceptSign();
        long year = Math.max(0, in.number(extended ? 6 : 4));
        return negative ? -year : year;
    }

    private static long field(Input in, char before) {
        return in.accept(before) ? in.number(2) : -1;
    }

    /** The year is as it is written, where -1 comes just before 1. */
    static long midnight(long writtenYear, long month, long day) {
        int year = (int) (writtenYear < 0 ? writtenYear + 1 : writtenYear);
        boolean exists = writtenYear != 0
                && Math.abs(writtenYear) < FARTHEST_YEAR
                && month >= 1
                && month <= 12
                && day >= 1
                && day <= Calendar.lengthOfMonth(year, (int) month);
        return exists ? Calendar.epochDay(year, (int) month, (int) day) * DAY : BAD;
    }

    static long timeOfDay(long hour, long minute, long second, long micros) {
        boolean exists = (hour | minute | second | micros) >= 0 && hour < 24 && minute < 60 && second < 60;
        return exists ? hour * HOUR + minute * MINUTE + second * SECOND + micros : BAD;
    }

    private static long readOffset(Input in) {
        boolean negative = in.peek() == '-';
        long offset = timeOfDay(field(in, negative ? '-' : '+'), field(in, ':'), 0, 0);
        return negative && offset != BAD ? -offset : offset;
    }

    private static long readInterval(Input in) {
        boolean negative = in.accept('-');
        if (!in.accept('P')) {
            return BAD;
        }
        long total = 0;
        int next = 0;
        boolean clock = false;
        do {
            clock = clock || in.accept('T');
            long count = in.number(Integer.MAX_VALUE);
            boolean point = in.peek() == '.';
            long fraction = in.millionths();
            int part = PARTS.indexOf(in.next());
            if (count < 0 || fraction < 0 || part < next || clock != (part >= FIRST_CLOCK_PART)) {
                return BAD;
            }
            long unit = PART_UNITS[part];
            if ((point && unit != SECOND) || count > (TimeType.INTERVAL64.max() - total) / unit) {
                return BAD;
            }
            total += count * unit + fraction;
            next = part + 1;
        } while (!in.atEnd());
        return negative ? -total : total;
    }

    public static Conversion printer(Cast cast) {
        TimeType type = TimeType.of(cast.source());
        return new Conversion("print", false, false, () -> (arguments, rows, out) -> {
            Output text = new Output();
            out.reset(Layout.BYTES);
            for (int row = 0; row < rows; row++) {
                print(type, type.micros(arguments[0], row), type.label(arguments[0], row), text)
                        .flush(out, row);
            }
        });
    }

    public static String display(SqlType type, Object value) {
        TimeType time = TimeType.of(type);
        if (value instanceof ZonedDateTime moment) {
            long micros = moment.toEpochSecond() * SECOND + moment.getNano() / 1000;
            return print(time, micros, Zoned.labelOf(moment.getZone()), new Output())
                    .toString();
        }
        long micros = JavaValues.toLong(value, type) * (type.kind() == Kind.DATE ? DAY : 1);
        return print(time, micros, Zone.GMT.label(), new Output()).toString();
    }

    /** The text of some value of the type, for a message. */
    public static String example(SqlType type) {
        TimeType time = TimeType.of(type);
        long start = time.isInterval() ? DAY : midnight(2024, 2, 29);
        return print(time, start + (time.unit() == DAY ? 0 : timeOfDay(13, 5, 9, 0)), Zone.GMT.label(), new Output())
                .toString();
    }

    private static Output print(TimeType type, long micros, int label, Output text) {
        if (type.isInterval()) {
            return printInterval(micros, text);
        }
        Zone zone = Zone.of(label);
        long local = type.local(micros, zone);
        long day = Math.floorDiv(local, DAY);
        printYear(day, 1, text)
                .append('-')
                .number(Calendar.month(day), 2)
                .append('-')
                .number(Calendar.day(day), 2);
        if (type.unit() != DAY) {
            long time = local - day * DAY;
            text.append('T')
                    .number(time / HOUR, 2)
                    .append(':')
                    .number(time / MINUTE % 60, 2)
                    .append(':');
            printSeconds(time, text).ascii(type.zoned() ? "" : "Z");
        }
        return type.zoned() ? text.append(',').ascii(zone.name()) : text;
    }

    static int writtenYear(long day) {
        int year = Calendar.year(day);
        return year <= 0 ? year - 1 : year;
    }

    static Output printYear(long day, int width, Output text) {
        int year = writtenYear(day);
        return text.ascii(year < 0 ? "-" : "").number(Math.abs(year), width);
    }

    static Output printSeconds(long time, Output text) {
        text.number(time / SECOND % 60, 2);
        return time % SECOND == 0 ? text : text.append('.').number(time % SECOND, 6);
    }

    private static Output printInterval(long micros, Output text) {
        long size = Math.abs(micros);
        part(size / DAY, 'D', text.ascii(micros < 0 ? "-P" : "P"));
        if (size % DAY == 0) {
            return size == 0 ? text.ascii("T0S") : text;
        }
        part(size / HOUR % 24, 'H', text.append('T'));
        part(size / MINUTE % 60, 'M', text);
        if (size % MINUTE == 0) {
            return text;
        }
        text.number(size / SECOND % 60, 1);
        long fraction = size % SECOND;
        if (fraction != 0) {
            int digits = 6;
            for (; fraction % 10 == 0; digits--) {
                fraction /= 10;
            }
            text.append('.').number(fraction, digits);
        }
        return text.append('S');
    }

    private static void part(long count, char letter, Output text) {
        if (count != 0) {
            text.number(count, 1).append(letter);
        }
    }
}
