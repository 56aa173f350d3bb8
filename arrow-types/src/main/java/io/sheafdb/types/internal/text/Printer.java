package io.sheafdb.types.internal.text;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.number.Powers;
import io.sheafdb.types.internal.number.ShortestDecimal;
import io.sheafdb.types.internal.number.WideNumber;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.time.Calendar;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Intervals;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.UUID;
import org.apache.arrow.vector.PeriodDuration;

/** Writes the values of one type as text. */
public final class Printer {
    private static final int LEAST_FIXED_EXPONENT = -4;
    private static final int DOUBLE_FIXED_DIGITS = 15;
    private static final int FLOAT_FIXED_DIGITS = 6;
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private final SqlType type;
    private final TextFormat format;
    private final TextBuffer text = new TextBuffer();
    private final ShortestDecimal shortest = new ShortestDecimal();
    private final WideNumber number = new WideNumber();
    private final WideNumber nanosPerDay = WideNumber.of(BigInteger.valueOf(Calendar.MICROS_PER_DAY * 1000));

    public Printer(SqlType type, TextFormat format) {
        this.type = type;
        this.format = format;
    }

    /** The text of a value of the Java class that the type's kind names, if {@link #prints} holds for the type. */
    public static String display(SqlType type, Object value, TextFormat format) {
        return switch (type.kind()) {
            case NULL, BOOLEAN, INTEGER, TEXT, JSON, ZONED, DURATION -> value.toString();
            case DECIMAL, BIG_DECIMAL, EXTENDED_DECIMAL -> {
                BigDecimal decimal = (BigDecimal) value;
                yield (format.keepsDecimalZeros() ? decimal : decimal.stripTrailingZeros()).toPlainString();
            }
            case BINARY, OPAQUE -> BinaryText.escape((Bytes) value);
            case FLOAT, DATE, TIME, TIMESTAMP, NANO_TIMESTAMP, INSTANT, INTERVAL, UUID ->
                new Printer(type, format).display(value);
            case BITMAP, VARIANT, ARRAY, STRUCT, MAP ->
                throw new IllegalArgumentException(type + " has no shared text form");
        };
    }

    /** False for bitmaps and trees, which their own packages show. */
    public static boolean prints(SqlType type) {
        return type.kind() != Kind.BITMAP && type.layout() != Layout.TREE;
    }

    /** A row's text, for a message. */
    public static String display(SqlType type, Vector vector, int row) {
        Object value = JavaValues.get(vector, row, type);
        return value == null ? "NULL" : display(type, value, TextFormat.SQL);
    }

    private String display(Object value) {
        if (value instanceof Double real) {
            appendFloat(real);
        } else if (value instanceof PeriodDuration interval) {
            Period period = interval.getPeriod();
            appendInterval(
                    period.toTotalMonths(),
                    period.getDays(),
                    interval.getDuration().toNanos());
        } else if (value instanceof Bytes uuid) {
            ByteBuffer bytes = ByteBuffer.wrap(uuid.toArray());
            appendUuid(bytes.getLong(), bytes.getLong());
        } else if (value instanceof LocalDateTime moment) {
            appendTimestamp(
                    moment.toLocalDate().toEpochDay(), moment.toLocalTime().toNanoOfDay());
        } else {
            appendMoment(JavaValues.toLong(value, type));
        }
        return text.toString();
    }

    /** Sets a row of a {@code BYTES} vector to the text of the same row of {@code in}. */
    public void print(Vector in, int row, Vector out) {
        text.clear();
        switch (type.kind()) {
            case BOOLEAN -> text.append(in.getLong(row) != 0 ? "true" : "false");
            case INTEGER, DECIMAL, BIG_DECIMAL -> appendExact(in, row);
            case FLOAT -> appendFloat(in.getDouble(row));
            case DATE, TIME, TIMESTAMP, INSTANT -> appendMoment(in.getLong(row));
            case NANO_TIMESTAMP -> {
                number.load(in, row);
                long nanos = number.low();
                number.divide(nanosPerDay, Rounding.FLOOR);
                appendTimestamp(number.low(), nanos - number.low() * nanosPerDay.low());
            }
            case UUID -> {
                long bytes = Views.address(in.slot(row));
                appendUuid(Long.reverseBytes(Memory.getLong(bytes)), Long.reverseBytes(Memory.getLong(bytes + 8)));
            }
            case INTERVAL -> {
                long slot = in.slot(row);
                appendInterval(Intervals.months(slot), Intervals.days(slot), Intervals.nanos(slot));
            }
            default -> throw new IllegalArgumentException(type + " has no shared printer");
        }
        Views.setBytes(out, row, text.bytes(), text.length());
    }

    /** The float nearest to an integer or decimal of any size, found by way of its text. */
    public double nearestFloat(Vector in, int row, boolean single) {
        text.clear();
        appendExact(in, row);
        return FloatReader.parse(text.bytes(), text.length(), single);
    }

    private void appendExact(Vector in, int row) {
        number.load(in, row);
        if (number.isNegative()) {
            text.append('-');
            number.negate();
        }
        appendMagnitude(type.scale() + 1);
        text.insertPoint(type.scale());
        if (!format.keepsDecimalZeros()) {
            text.trimFraction(type.scale());
        }
    }

    private void appendMagnitude(int width) {
        if (number.fitsLong()) {
            text.appendNumber(number.low(), width);
            return;
        }
        long last = number.removeLongDigits();
        appendMagnitude(width - SqlType.LONG_DIGITS);
        text.appendDigits(last, SqlType.LONG_DIGITS);
    }

    private void appendFloat(double value) {
        if (Double.isNaN(value)) {
            text.append(format.notANumber());
            return;
        }
        if (Double.doubleToRawLongBits(value) < 0) {
            text.append('-');
        }
        if (value == 0 || Double.isInfinite(value)) {
            text.append(value == 0 ? "0" : format.infinity());
            return;
        }
        boolean single = type.precision() == Float.SIZE;
        shortest.set(value, single);
        long digits = shortest.digits();
        int count = Powers.digits(digits);
        int leading = shortest.exponent() + count - 1;
        if (leading < LEAST_FIXED_EXPONENT || leading >= (single ? FLOAT_FIXED_DIGITS : DOUBLE_FIXED_DIGITS)) {
            text.appendDigits(digits, count);
            text.insertPoint(count - 1);
            text.append(leading < 0 ? "e-" : "e+");
            text.appendNumber(Math.abs(leading), 2);
        } else if (shortest.exponent() >= 0) {
            text.appendDigits(digits * Powers.ten(shortest.exponent()), leading + 1);
        } else {
            text.appendDigits(digits, Math.max(count, 1 - shortest.exponent()));
            text.insertPoint(-shortest.exponent());
        }
    }

    private void appendDate(long epochDay) {
        int year = Calendar.year(epochDay);
        if (year < 0) {
            text.append('-');
        }
        text.appendNumber(Math.abs(year), 4);
        text.append('-');
        text.appendDigits(Calendar.month(epochDay), 2);
        text.append('-');
        text.appendDigits(Calendar.day(epochDay), 2);
    }

    private void appendMoment(long count) {
        if (type.kind() == Kind.DATE) {
            appendDate(count);
        } else if (type.kind() == Kind.TIME) {
            appendTime(count * 1000);
        } else {
            appendTimestamp(
                    Math.floorDiv(count, Calendar.MICROS_PER_DAY),
                    Math.floorMod(count, Calendar.MICROS_PER_DAY) * 1000);
            if (type.kind() == Kind.INSTANT) {
                text.append("+00");
            }
        }
    }

    private void appendTimestamp(long day, long nanosOfDay) {
        appendDate(day);
        text.append(format.timeSeparator());
        appendTime(nanosOfDay);
    }

    private void appendTime(long nanosOfDay) {
        appendClock(nanosOfDay / NANOS_PER_SECOND, nanosOfDay % NANOS_PER_SECOND, format.leastSecondDigits());
    }

    private void appendUuid(long first, long second) {
        for (int digit = 0; digit < UuidReader.DIGITS; digit++) {
            if (UuidReader.followsHyphen(digit)) {
                text.append('-');
            }
            long word = digit < 16 ? first : second;
            text.append(Character.forDigit((int) (word >>> (60 - 4 * (digit & 15))) & 15, 16));
        }
    }

    private void appendClock(long seconds, long nanos, int leastDigits) {
        text.appendNumber(seconds / 3600, 2);
        text.append(':');
        text.appendDigits(seconds / 60 % 60, 2);
        text.append(':');
        text.appendDigits(seconds % 60, 2);
        if (nanos != 0 || leastDigits > 0) {
            text.append('.');
            text.appendDigits(nanos, 9);
            text.trimFraction(9 - leastDigits);
        }
    }

    private void appendInterval(long months, int days, long nanos) {
        boolean afterMinus = appendField(months / 12, " year", false);
        afterMinus = appendField(months % 12, " mon", afterMinus);
        afterMinus = appendField(days, " day", afterMinus);
        if (nanos != 0 || text.length() == 0) {
            startField(nanos, afterMinus);
            appendClock(Math.abs(nanos / NANOS_PER_SECOND), Math.abs(nanos % NANOS_PER_SECOND), 0);
        }
    }

    /** Tells whether the last field written is negative. */
    private boolean appendField(long amount, String unit, boolean afterMinus) {
        if (amount == 0) {
            return afterMinus;
        }
        startField(amount, afterMinus);
        text.appendNumber(Math.abs(amount), 1);
        text.append(unit);
        if (amount != 1) {
            text.append('s');
        }
        return amount < 0;
    }

    private void startField(long amount, boolean afterMinus) {
        if (text.length() > 0) {
            text.append(' ');
        }
        if (amount < 0 || afterMinus) {
            text.append(amount < 0 ? '-' : '+');
        }
    }
}
