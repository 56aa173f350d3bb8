package io.sheafdb.types.internal.dialect.oxibase;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastKernel;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.number.NanoMoment;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.time.Calendar;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import java.util.regex.Pattern;

/** Reads text as a TIMESTAMP. */
final class TimestampReader extends CastKernel {
    static final long SECONDS_PER_DAY = 86_400;

    private static final Pattern TIME_OF_DAY = Pattern.compile("\\s*\\d+:.*", Pattern.DOTALL);
    private static final long NO_DAY = Long.MIN_VALUE;

    private final TextCursor text = new TextCursor();
    private long seconds;
    private long nanos;

    private TimestampReader(Cast cast) {
        super(cast);
    }

    static Conversion conversion(Cast cast) {
        return new Conversion("oxibase timestamp", true, false, () -> new TimestampReader(cast));
    }

    static boolean isTimeOfDay(String text) {
        return TIME_OF_DAY.matcher(text).matches();
    }

    @Override
    protected void convert(Vector in, int rows, Vector out) {
        out.reset(Layout.INT128);
        long today = Math.floorDiv(out.workspace().statementStart().getEpochSecond(), SECONDS_PER_DAY);
        for (int row = 0; row < rows; row++) {
            text.open(in.slot(row));
            Outcome outcome = read(today);
            if (outcome == Outcome.OK && !text.atEnd()) {
                outcome = Outcome.MALFORMED;
            }
            if (outcome != Outcome.OK || !NanoMoment.store(seconds, nanos, out, row)) {
                reject(in, row, out, outcome == Outcome.OK ? Outcome.OUT_OF_RANGE : outcome);
            }
        }
        ExactRange.narrow(out, rows);
    }

    private Outcome read(long today) {
        nanos = 0;
        long first = text.number(4);
        if (text.take(':')) {
            seconds = today * SECONDS_PER_DAY;
            return clock(first, true);
        }
        char separator = text.take('-') ? '-' : '/';
        long second = separator == '-' || text.take('/') ? text.number(2) : -1;
        long third = text.take(separator) ? text.number(4) : -1;
        if (first < 0 || second < 0 || third < 0) {
            return Outcome.MALFORMED;
        }
        long day = day(first, second, third);
        if (separator == '/' && text.atEnd()) {
            day = day != NO_DAY ? day : day(third, first, second);
            day = day != NO_DAY ? day : day(third, second, first);
        }
        if (day == NO_DAY) {
            return Outcome.OUT_OF_RANGE;
        }
        seconds = day * SECONDS_PER_DAY;
        if (text.atEnd()) {
            return Outcome.OK;
        }
        boolean zoned = separator == '-' && text.take('T');
        long hour = zoned || text.take(' ') ? text.number(2) : -1;
        Outcome outcome = text.take(':') ? clock(hour, false) : Outcome.MALFORMED;
        return outcome == Outcome.OK && zoned ? zone() : outcome;
    }

    private static long day(long year, long month, long day) {
        boolean exists =
                month >= 1 && month <= 12 && day >= 1 && day <= Calendar.lengthOfMonth((int) year, (int) month);
        return exists ? Calendar.epochDay((int) year, (int) month, (int) day) : NO_DAY;
    }

    /** Reads what follows the hour and its colon. */
    private Outcome clock(long hour, boolean secondsAreOptional) {
        long minute = text.number(2);
        long second = secondsAreOptional ? 0 : -1;
        if (text.take(':')) {
            second = text.number(2);
            nanos = text.fraction();
        }
        if (hour < 0 || minute < 0 || second < 0 || nanos < 0) {
            return Outcome.MALFORMED;
        }
        seconds += hour * 3600 + minute * 60 + second;
        return hour < 24 && minute < 60 && second < 60 ? Outcome.OK : Outcome.OUT_OF_RANGE;
    }

    private Outcome zone() {
        int sign = text.take('+') ? 1 : text.take('-') ? -1 : 0;
        if (sign == 0) {
            text.take('Z');
            return Outcome.OK;
        }
        long hours = text.number(2);
        long minutes = text.take(':') ? text.number(2) : -1;
        if (hours < 0 || minutes < 0) {
            return Outcome.MALFORMED;
        }
        seconds -= sign * (hours * 3600 + minutes * 60);
        return hours < 24 && minutes < 60 ? Outcome.OK : Outcome.OUT_OF_RANGE;
    }
}
