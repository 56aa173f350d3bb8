package io.sheafdb.engine.internal.function;

import static io.sheafdb.types.internal.time.Calendar.MICROS_PER_DAY;
import static io.sheafdb.types.internal.time.Calendar.MICROS_PER_SECOND;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.time.Calendar;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.util.Arrays;
import java.util.List;

/** Reads each row's text by its format. */
final class MomentParser implements Kernel {
    private static final long INVALID = Long.MIN_VALUE;

    private final Compiled<MomentFormat> formats;
    private final boolean template;
    private final boolean lenient;
    private final long[] fields = new long[MomentPart.values().length];
    private long at;
    private long end;

    /** @param lenient whether a text that does not fit gives NULL */
    MomentParser(boolean template, boolean lenient) {
        this.template = template;
        this.lenient = lenient;
        formats = new Compiled<>(
                text -> readable(template ? MomentFormat.ofTemplate(text) : MomentFormat.ofCodes(text), text));
    }

    private static MomentFormat readable(MomentFormat format, String text) {
        if (!format.pieces().stream().allMatch(piece -> piece.part().isReadable())) {
            throw SqlState.NOT_SUPPORTED.error(
                    "The format " + Messages.value(text) + " has a week, quarter, weekday number or"
                            + " zone name, which can be written but not read. Cut that part from the text and the format.");
        }
        return format;
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            long micros =
                    parse(arguments[0].slot(row), formats.at(arguments[1], row).pieces());
            if (Moments.fits(micros)) {
                out.setLong(row, micros);
            } else if (lenient) {
                out.setNull(row);
            } else {
                throw SqlState.INVALID_DATETIME_FORMAT.error(Messages.value(Views.getString(arguments[0].slot(row)))
                        + " is not a date or time in the format "
                        + Messages.value(Views.getString(arguments[1].slot(row)))
                        + ". Correct the format, or use try_strptime to get NULL.");
            }
        }
    }

    private long parse(long slot, List<MomentFormat.Piece> pieces) {
        at = Views.address(slot);
        end = at + Views.length(slot);
        Arrays.fill(fields, INVALID);
        skipBlanks();
        // A template's fields that the text ends before keep their defaults.
        for (int i = 0; i < pieces.size() && !(template && i > 0 && at == end); i++) {
            MomentFormat.Piece piece = pieces.get(i);
            long value = read(piece);
            if (value == INVALID) {
                return INVALID;
            }
            fields[piece.part().ordinal()] = value;
        }
        skipBlanks();
        return at == end ? combine() : INVALID;
    }

    private long read(MomentFormat.Piece piece) {
        MomentPart part = piece.part();
        if (part == MomentPart.TEXT) {
            return text(piece.words().get(0).codePointAt(0)) ? 0 : INVALID;
        }
        if (template || piece.fill() == ' ') {
            skipBlanks();
        }
        if (part == MomentPart.OFFSET) {
            return offset();
        }
        if (part.digits() == 0) {
            return word(piece.words());
        }
        long start = at;
        long value = number(part.digits());
        if (value != INVALID && (part == MomentPart.MILLISECONDS || part == MomentPart.MICROSECONDS)) {
            for (long digits = at - start; digits < MomentPart.MICROSECONDS.digits(); digits++) {
                value *= 10;
            }
        }
        return value;
    }

    /** In a template, any separator stands for any other. */
    private boolean text(int wanted) {
        boolean separator = at < end && !Character.isLetterOrDigit(Characters.decode(at));
        if (Character.isWhitespace(wanted)) {
            long start = at;
            skipBlanks();
            if (!template || at > start || !separator) {
                return true;
            }
        }
        if (at == end
                || !(Characters.decode(at) == wanted
                        || (template && separator && !Character.isLetterOrDigit(wanted)))) {
            return false;
        }
        at += Characters.size(at);
        return true;
    }

    private long number(int mostDigits) {
        long start = at;
        long value = 0;
        while (at < end && at - start < mostDigits && Memory.getByte(at) >= '0' && Memory.getByte(at) <= '9') {
            value = value * 10 + Memory.getByte(at++) - '0';
        }
        return at == start ? INVALID : value;
    }

    private long word(List<String> words) {
        for (int index = 0; index < words.size(); index++) {
            String word = words.get(index);
            int length = word.indexOf(' ') < 0 ? word.length() : word.indexOf(' ');
            int same = 0;
            while (same < length
                    && at + same < end
                    && (Memory.getByte(at + same) | 0x20) == (word.charAt(same) | 0x20)) {
                same++;
            }
            if (same == length) {
                at += length;
                return index;
            }
        }
        return INVALID;
    }

    private long offset() {
        if (accept('Z')) {
            return 0;
        }
        int sign = accept('+') ? 1 : accept('-') ? -1 : 0;
        long hours = number(2);
        boolean colon = accept(':');
        long minutes = number(2);
        if (sign == 0 || hours == INVALID || hours > 23 || minutes > 59 || (colon && minutes == INVALID)) {
            return INVALID;
        }
        return sign * (hours * Moments.MICROS_PER_HOUR + Math.max(0, minutes) * Moments.MICROS_PER_MINUTE);
    }

    private boolean accept(char character) {
        boolean found = at < end && Memory.getByte(at) == character;
        at += found ? 1 : 0;
        return found;
    }

    private void skipBlanks() {
        while (at < end && Character.isWhitespace(Memory.getByte(at))) {
            at++;
        }
    }

    private long combine() {
        long shortYear = field(MomentPart.SHORT_YEAR, -1);
        long century = shortYear < (template ? 70 : 69) ? 2000 : 1900;
        long year = field(MomentPart.YEAR, shortYear >= 0 ? century + shortYear : template ? 1 : 1900);
        long month = field(MomentPart.MONTH, field(MomentPart.MONTH_NAME, field(MomentPart.SHORT_MONTH_NAME, 0)) + 1);
        long day = field(MomentPart.DAY, 1);
        long half = field(MomentPart.HALF_OF_DAY, -1);
        long clock = field(MomentPart.HOUR_OF_HALF, 12);
        long hour = field(MomentPart.HOUR, clock % 12);
        long minute = field(MomentPart.MINUTE, 0);
        long second = field(MomentPart.SECOND, 0);
        if (!Moments.isDate(year, month, day)
                || clock < 1
                || clock > 12
                || hour > (half < 0 ? 23 : 12)
                || minute > 59
                || second > 59) {
            return INVALID;
        }
        long date = Calendar.epochDay((int) year, (int) month, (int) day);
        if (field(MomentPart.DAY_OF_YEAR, -1) >= 0) {
            date = Calendar.epochDay((int) year, 1, 1) + field(MomentPart.DAY_OF_YEAR, 1) - 1;
        }
        if (Calendar.year(date) != year) {
            return INVALID;
        }
        return date * MICROS_PER_DAY
                + (half < 0 ? hour : hour % 12 + 12 * half) * Moments.MICROS_PER_HOUR
                + minute * Moments.MICROS_PER_MINUTE
                + second * MICROS_PER_SECOND
                + field(MomentPart.MICROSECONDS, field(MomentPart.MILLISECONDS, 0))
                - field(MomentPart.OFFSET, 0);
    }

    private long field(MomentPart part, long absent) {
        return fields[part.ordinal()] == INVALID ? absent : fields[part.ordinal()];
    }
}
