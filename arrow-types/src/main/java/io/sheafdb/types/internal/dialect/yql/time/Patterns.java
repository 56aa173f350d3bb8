package io.sheafdb.types.internal.dialect.yql.time;

import static io.sheafdb.types.internal.dialect.yql.time.TimeType.DAY;
import static io.sheafdb.types.internal.dialect.yql.time.TimeType.HOUR;
import static io.sheafdb.types.internal.dialect.yql.time.TimeType.MINUTE;

import io.sheafdb.types.internal.dialect.yql.text.Input;
import io.sheafdb.types.internal.dialect.yql.text.Output;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.time.Calendar;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;

/** The kernels of DateTime::Format and DateTime::Parse. Their first argument is the pattern. */
final class Patterns {
    private static final String[] MONTHS = {
        "January",
        "February",
        "March",
        "April",
        "May",
        "June",
        "July",
        "August",
        "September",
        "October",
        "November",
        "December"
    };
    private static final int SHORT_MONTH = 3;

    private final TimeType type;
    private final Input pattern = new Input();
    private final Input in = new Input();
    private final Output text = new Output();

    /** @param type of the values that are written, or of the fields that are read */
    Patterns(TimeType type) {
        this.type = type;
    }

    /** Refuses a pattern with a specifier that does not exist. */
    static void check(long slot, boolean parses) {
        Input pattern = new Input();
        pattern.open(slot);
        while (!pattern.atEnd()) {
            if (pattern.next() == '%' && (parses ? "YmdHMSZbB%" : "YmdHMSZzbB%").indexOf(pattern.next()) < 0) {
                throw SqlState.INVALID_PARAMETER_VALUE.error("The pattern " + Messages.value(Views.getString(slot))
                        + " has an unknown specifier. Use %Y %m %d %H %M %S %Z " + (parses ? "" : "%z ")
                        + "%b %B or %%.");
            }
        }
    }

    private void open(Vector patterns, int row, boolean parses) {
        if (row == 0 || !Views.equal(patterns.slot(row), patterns.slot(row - 1))) {
            check(patterns.slot(row), parses);
        }
        pattern.open(patterns.slot(row));
    }

    void format(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.BYTES);
        for (int row = 0; row < rows; row++) {
            Zone zone = Zone.of(type.label(arguments[1], row));
            long micros = type.micros(arguments[1], row);
            long local = type.local(micros, zone);
            open(arguments[0], row, false);
            while (!pattern.atEnd()) {
                if (pattern.accept('%')) {
                    print(pattern.next(), local, type.unit() == DAY ? zone.toUtc(local) : micros, zone);
                } else {
                    text.append(pattern.next());
                }
            }
            text.flush(out, row);
        }
    }

    private void print(int specifier, long local, long utc, Zone zone) {
        long day = Math.floorDiv(local, DAY);
        long time = local - day * DAY;
        switch (specifier) {
            case 'Y' -> TimeText.printYear(day, type.extended() ? 1 : 4, text);
            case 'm' -> text.number(Calendar.month(day), 2);
            case 'd' -> text.number(Calendar.day(day), 2);
            case 'H' -> text.number(time / HOUR, 2);
            case 'M' -> text.number(time / MINUTE % 60, 2);
            case 'S' -> TimeText.printSeconds(time, text);
            case 'Z' -> text.ascii(zone.name());
            case 'z' -> {
                long minutes = Math.abs(local - utc) / MINUTE;
                text.append(local < utc ? '-' : '+').number(minutes / 60, 2).number(minutes % 60, 2);
            }
            case 'b' -> text.ascii(MONTHS[Calendar.month(day) - 1], SHORT_MONTH);
            case 'B' -> text.ascii(MONTHS[Calendar.month(day) - 1]);
            default -> text.append(specifier);
        }
    }

    void parse(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.ZONED);
        for (int row = 0; row < rows; row++) {
            open(arguments[0], row, true);
            in.open(arguments[1].slot(row));
            if (!parseRow(out, row)) {
                out.setNull(row);
            }
        }
    }

    private boolean parseRow(Vector out, int row) {
        long year = 1970;
        long month = 1;
        long day = 1;
        long hour = 0;
        long minute = 0;
        long second = 0;
        long micros = 0;
        Zone zone = Zone.GMT;
        boolean matches = true;
        while (matches && !pattern.atEnd()) {
            int character = pattern.next();
            switch (character == '%' ? pattern.next() : '%') {
                case 'Y' -> year = TimeText.readYear(in, type.extended());
                case 'm' -> month = in.number(2);
                case 'd' -> day = in.number(2);
                case 'H' -> hour = in.number(2);
                case 'M' -> minute = in.number(2);
                case 'S' -> {
                    second = in.number(2);
                    micros = pattern.peek() == '.' ? 0 : in.millionths();
                }
                case 'Z' -> zone = Zone.read(in);
                case 'b' -> month = readMonth(true);
                case 'B' -> month = readMonth(false);
                default -> matches = in.accept(character);
            }
        }
        long date = TimeText.midnight(year, month, day);
        long time = TimeText.timeOfDay(hour, minute, second, micros);
        if (!matches || !in.atEnd() || zone == null || date == TimeText.BAD || time == TimeText.BAD) {
            return false;
        }
        long utc = zone.toUtc(date + time);
        type.store(utc, zone.label(), out, row);
        return utc >= (type.extended() ? TimeType.TIMESTAMP64 : TimeType.TIMESTAMP).min();
    }

    private int readMonth(boolean abbreviated) {
        for (int i = 0; i < MONTHS.length; i++) {
            if (in.acceptLetters(MONTHS[i], abbreviated ? SHORT_MONTH : MONTHS[i].length())) {
                return i + 1;
            }
        }
        return -1;
    }
}
