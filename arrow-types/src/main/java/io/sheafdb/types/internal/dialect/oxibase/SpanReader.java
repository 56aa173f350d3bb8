package io.sheafdb.types.internal.dialect.oxibase;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.number.NanoMoment;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Views;
import java.util.List;

/** Reads a length of time: counts with units, as in {@code 1 day 3 hours}, and perhaps a last {@code hh:mm:ss}. */
final class SpanReader {
    private static final long DAY = TimestampReader.SECONDS_PER_DAY;

    private record Unit(List<String> words, long seconds, long nanos) {
        Unit(long seconds, long nanos, String... words) {
            this(List.of(words), seconds, nanos);
        }
    }

    private static final Unit[] UNITS = {
        new Unit(DAY, 0, "days", "day"),
        new Unit(3600, 0, "hours", "hour"),
        new Unit(60, 0, "minutes", "minute", "mins", "min"),
        new Unit(1, 0, "seconds", "second", "secs", "sec"),
        new Unit(7 * DAY, 0, "weeks", "week"),
        new Unit(30 * DAY, 0, "months", "month", "mons", "mon"),
        new Unit(365 * DAY, 0, "years", "year"),
        new Unit(0, 1_000_000, "milliseconds", "millisecond", "ms"),
        new Unit(0, 1000, "microseconds", "microsecond", "us"),
        new Unit(0, 1, "nanoseconds", "nanosecond", "ns"),
    };

    private final TextCursor text = new TextCursor();
    private long seconds;
    private long nanos;

    long seconds() {
        return seconds;
    }

    long nanos() {
        return nanos;
    }

    /** @throws ArithmeticException if the length is beyond any timestamp's reach */
    void read(long slot) {
        text.open(slot);
        seconds = 0;
        nanos = 0;
        long sign = 1;
        do {
            // A sign holds for the parts after it too, so that the text of a difference reads back as itself.
            sign = text.take('-') ? -1 : text.take('+') ? 1 : sign;
            long count = text.number(SqlType.LONG_DIGITS);
            if (count < 0 || !(text.take(':') ? clock(sign, count) : unit(sign * count))) {
                throw SqlState.INVALID_DATETIME_FORMAT.error("Cannot move a TIMESTAMP by "
                        + Messages.value(Views.getString(slot)) + ". Write a whole count and a unit, as in '3 hours';"
                        + " or cast the text to TIMESTAMP, to get the time between the two.");
            }
            text.skipBlanks();
        } while (!text.atEnd());
    }

    private boolean clock(long sign, long hours) {
        long minutes = text.number(2);
        long rest = text.take(':') ? text.number(2) : -1;
        long fraction = text.fraction();
        seconds = Math.addExact(seconds, Math.multiplyExact(sign * hours, 3600));
        seconds = Math.addExact(seconds, sign * (minutes * 60 + rest));
        nanos += sign * fraction;
        return minutes >= 0 && minutes < 60 && rest >= 0 && rest < 60 && fraction >= 0;
    }

    private boolean unit(long count) {
        text.skipBlanks();
        for (Unit unit : UNITS) {
            for (int i = 0; i < unit.words().size(); i++) {
                if (text.takeWord(unit.words().get(i))) {
                    add(count, unit);
                    return true;
                }
            }
        }
        return false;
    }

    private void add(long count, Unit unit) {
        if (unit.nanos() == 0) {
            seconds = Math.addExact(seconds, Math.multiplyExact(count, unit.seconds()));
            return;
        }
        long perSecond = NanoMoment.NANOS_PER_SECOND / unit.nanos();
        seconds = Math.addExact(seconds, count / perSecond);
        nanos += count % perSecond * unit.nanos();
    }
}
