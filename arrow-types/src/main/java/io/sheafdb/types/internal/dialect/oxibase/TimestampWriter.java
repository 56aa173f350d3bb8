package io.sheafdb.types.internal.dialect.oxibase;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.json.JsonBuffer;
import io.sheafdb.types.internal.number.NanoMoment;
import io.sheafdb.types.internal.number.Powers;
import io.sheafdb.types.internal.time.Calendar;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** Writes a TIMESTAMP as {@code 2031-05-06T07:08:09.250+00:00}, and the time between two as {@code 3 days 01:02:03}. */
final class TimestampWriter {
    private static final long SECONDS_PER_DAY = TimestampReader.SECONDS_PER_DAY;

    private final JsonBuffer text = new JsonBuffer();

    static Conversion conversion(Cast cast) {
        String quote = cast.target().kind() == Kind.JSON ? "\"" : "";
        return new Conversion("oxibase timestamp", false, false, () -> {
            TimestampWriter writer = new TimestampWriter();
            NanoMoment moment = new NanoMoment();
            return (arguments, rows, out) -> {
                out.reset(Layout.BYTES);
                for (int row = 0; row < rows; row++) {
                    moment.load(arguments[0], row);
                    writer.text.appendAscii(quote);
                    writer.moment(moment.seconds(), moment.nanos())
                            .appendAscii(quote)
                            .finish(out, row);
                }
            };
        });
    }

    static String display(LocalDateTime value) {
        return new TimestampWriter()
                .moment(value.toEpochSecond(ZoneOffset.UTC), value.getNano())
                .toString();
    }

    private JsonBuffer moment(long seconds, int nanos) {
        long day = Math.floorDiv(seconds, SECONDS_PER_DAY);
        digits(Calendar.year(day), 4).append('-');
        digits(Calendar.month(day), 2).append('-');
        digits(Calendar.day(day), 2).append('T');
        clock(Math.floorMod(seconds, SECONDS_PER_DAY));
        if (nanos != 0) {
            int count = nanos % 1_000_000 == 0 ? 3 : nanos % 1000 == 0 ? 6 : 9;
            text.append('.');
            digits(nanos / Powers.ten(9 - count), count);
        }
        return text.appendAscii("+00:00");
    }

    void span(long seconds, Vector out, int row) {
        long length = Math.abs(seconds);
        if (seconds < 0) {
            text.append('-');
        }
        if (length >= SECONDS_PER_DAY) {
            text.appendLong(length / SECONDS_PER_DAY).appendAscii(" days ");
        }
        clock(length % SECONDS_PER_DAY);
        text.finish(out, row);
    }

    private void clock(long seconds) {
        digits(seconds / 3600, 2).append(':');
        digits(seconds / 60 % 60, 2).append(':');
        digits(seconds % 60, 2);
    }

    private JsonBuffer digits(long value, int count) {
        for (int place = count - 1; place >= 0; place--) {
            text.append('0' + (int) (value / Powers.ten(place) % 10));
        }
        return text;
    }
}
