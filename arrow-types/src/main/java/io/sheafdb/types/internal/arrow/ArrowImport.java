package io.sheafdb.types.internal.arrow;

import io.sheafdb.types.internal.arrow.ArrowColumn.Encoding;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.memory.Block;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.BigDecimals;
import io.sheafdb.types.internal.vector.Intervals;
import io.sheafdb.types.internal.vector.Utf8;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import io.sheafdb.types.internal.vector.Wide;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;

/**
 * Checks a caller's vector, so that no kernel meets a wild offset, broken text or a value outside its type. It is read
 * in place, unless its layout is one that only Arrow has: then it is converted, in memory from its own allocator.
 */
public final class ArrowImport {
    private static final long MICROS_PER_SECOND = 1_000_000;

    private ArrowImport() {}

    /**
     * @param rows at least 1
     * @param rowsBefore in earlier batches, for errors
     * @param owner is handed each buffer that the result needs, and closes it when that is no longer used
     */
    public static ArrowColumn borrow(FieldVector vector, int rows, long rowsBefore, Consumer<Block> owner) {
        Attribute column = ArrowFields.attribute(vector.getField());
        IntFunction<String> places =
                row -> "Column " + Messages.name(column.name()) + ", row " + (rowsBefore + row + 1);
        return read(new Borrowed(vector, column.type(), rows, column.name(), places, owner), column.nullable());
    }

    static ArrowColumn read(Borrowed in, boolean nullable) {
        SqlType type = in.type;
        if (type.kind() == Kind.NULL || in.rows == 0) {
            return new ArrowColumn(Encoding.NULL, 0, 0, 0, 0, 0, 0);
        }
        in.borrowValidity(nullable);
        ArrowType arrow = in.arrowType();
        return switch (arrow.getTypeID()) {
            case Bool -> fixed(in, Encoding.BIT);
            case Int -> {
                ArrowType.Int integer = (ArrowType.Int) arrow;
                yield fixed(in, Encoding.valueOf((integer.getIsSigned() ? "INT" : "UINT") + integer.getBitWidth()));
            }
            case FloatingPoint -> fixed(in, type.precision() == Float.SIZE ? Encoding.FLOAT32 : Encoding.FLOAT64);
            case Interval -> fixed(in, Encoding.INTERVAL);
            case Decimal -> ((ArrowType.Decimal) arrow).getBitWidth() == 128 ? decimals(in) : bigDecimals(in);
            case Utf8, Binary -> strings(in, 4);
            case LargeUtf8, LargeBinary -> strings(in, 8);
            case FixedSizeBinary -> fixedBytes(in, ((ArrowType.FixedSizeBinary) arrow).getByteWidth());
            case Date ->
                ((ArrowType.Date) arrow).getUnit() == DateUnit.DAY ? counts(in, 4, 1, 1) : counts(in, 8, 1, 86_400_000);
            case Time -> micros(in, ((ArrowType.Time) arrow).getBitWidth() / 8, ((ArrowType.Time) arrow).getUnit());
            case Timestamp ->
                type.kind() == Kind.NANO_TIMESTAMP
                        ? fixed(in, Encoding.INT64)
                        : micros(in, 8, ((ArrowType.Timestamp) arrow).getUnit());
            case Duration ->
                type.kind() == Kind.DURATION
                        ? counts(in, 8, 1, 1)
                        : intervals(in, ((ArrowType.Duration) arrow).getUnit());
            default -> NestedImport.read(in);
        };
    }

    private static ArrowColumn fixed(Borrowed in, Encoding encoding) {
        long size = encoding == Encoding.BIT ? (in.rows + 7L) / 8 : (long) in.rows * encoding.width();
        long values = in.retain(in.vector.getDataBuffer(), size);
        return new ArrowColumn(encoding, in.validity(), values, 0, 0, in.type.min(), in.type.max());
    }

    private static long perSecond(TimeUnit unit) {
        return (long) Math.pow(1000, unit.ordinal());
    }

    private static ArrowColumn micros(Borrowed in, int width, TimeUnit unit) {
        long perSecond = perSecond(unit);
        return counts(
                in, width, Math.max(1, MICROS_PER_SECOND / perSecond), Math.max(1, perSecond / MICROS_PER_SECOND));
    }

    /** Days or fractions of a second, which must be whole and in range once they are in the type's unit. */
    private static ArrowColumn counts(Borrowed in, int width, long multiplier, long divisor) {
        ArrowColumn stored = fixed(in, width == 4 ? Encoding.INT32 : Encoding.INT64);
        long min = in.type.min() / multiplier;
        long max = in.type.max() / multiplier;
        for (int row = 0; row < in.rows; row++) {
            long value = Borrowed.integer(stored.values(), width, row);
            long whole = divisor == 1 ? value : value / divisor;
            if ((whole < min || whole > max || whole * divisor != value) && in.hasValue(row)) {
                throw in.outOfRange(
                        row, value, whole * divisor != value ? "Round it first." : "Make such values NULL.");
            }
        }
        if (multiplier == 1 && divisor == 1) {
            return stored;
        }
        return in.converted(out -> {
            for (int row = 0; row < in.rows; row++) {
                out.setLong(row, Borrowed.integer(stored.values(), width, row) / divisor * multiplier);
            }
        });
    }

    private static ArrowColumn intervals(Borrowed in, TimeUnit unit) {
        long values = fixed(in, Encoding.INT64).values();
        long nanosPerUnit = 1_000_000_000 / perSecond(unit);
        return in.converted(out -> {
            for (int row = 0; row < in.rows; row++) {
                long count = Borrowed.integer(values, 8, row);
                if (Math.multiplyHigh(count, nanosPerUnit) != (count * nanosPerUnit) >> 63 && in.hasValue(row)) {
                    throw in.outOfRange(row, count, "Keep durations under 292 years.");
                }
                Intervals.set(out.slot(row), 0, 0, count * nanosPerUnit);
            }
        });
    }

    private static ArrowColumn decimals(Borrowed in) {
        SqlType type = in.type;
        ArrowColumn column = fixed(in, type.layout() == Layout.LONG ? Encoding.NARROW_DECIMAL : Encoding.DECIMAL);
        BigInteger limit = BigInteger.TEN.pow(type.precision());
        long limitHigh = limit.shiftRight(Long.SIZE).longValue();
        long greatest = type.precision() > SqlType.LONG_DIGITS ? Long.MAX_VALUE : limit.longValue() - 1;
        for (int row = 0; row < in.rows; row++) {
            long slot = column.values() + ((long) row << 4);
            boolean surelyFits = Wide.fitsLong(slot)
                    ? Wide.low(slot) >= -greatest && Wide.low(slot) <= greatest
                    : Wide.high(slot) > -limitHigh && Wide.high(slot) < limitHigh;
            if (!surelyFits && in.hasValue(row)) {
                checkDigits(in, row, Wide.get(slot), limit);
            }
        }
        return column;
    }

    private static void checkDigits(Borrowed in, int row, BigInteger value, BigInteger limit) {
        BigInteger infinity = BigInteger.TEN.pow(35);
        boolean reserved = in.type.kind() == Kind.EXTENDED_DECIMAL
                && (value.abs().equals(infinity) || value.equals(infinity.add(BigInteger.ONE)));
        if (!reserved && value.abs().compareTo(limit) >= 0) {
            throw in.outOfRange(
                    row, new BigDecimal(value, in.type.scale()).toPlainString(), "Give the field a larger precision.");
        }
    }

    private static ArrowColumn bigDecimals(Borrowed in) {
        long values = in.retain(in.vector.getDataBuffer(), (long) in.rows * BigDecimals.BYTES);
        BigInteger limit = BigInteger.TEN.pow(in.type.precision());
        return in.converted(out -> {
            Vector big = new Vector(out.workspace());
            big.reset(Layout.BYTES);
            for (int row = 0; row < in.rows; row++) {
                long at = values + (long) row * BigDecimals.BYTES;
                BigDecimals.set(
                        big,
                        row,
                        Memory.getLong(at),
                        Memory.getLong(at + 8),
                        Memory.getLong(at + 16),
                        Memory.getLong(at + 24));
                if (in.hasValue(row)) {
                    checkDigits(in, row, BigDecimals.get(big.slot(row)), limit);
                }
                int width = out.layout().width();
                Memory.copy(
                        out.layout() == Layout.BYTES ? big.slot(row) : at, out.address() + (long) row * width, width);
            }
        });
    }

    private static ArrowColumn fixedBytes(Borrowed in, int width) {
        long values = in.retain(in.vector.getDataBuffer(), (long) in.rows * width);
        return in.converted(out -> {
            for (int row = 0; row < in.rows; row++) {
                Views.set(out.slot(row), values + (long) row * width, width);
            }
        });
    }

    private static ArrowColumn strings(Borrowed in, int width) {
        long size = in.vector.getDataBuffer().capacity();
        long data = in.retain(in.vector.getDataBuffer(), 0);
        long offsets = in.offsets(width, size);
        StringCheck check = new StringCheck(in);
        for (int row = 0; row < in.rows; row++) {
            long start = Borrowed.integer(offsets, width, row);
            if (in.hasValue(row)) {
                check.check(row, data + start, (int) (Borrowed.integer(offsets, width, row + 1) - start));
            }
        }
        Encoding encoding =
                in.type.layout() == Layout.TREE ? Encoding.TREE : width == 4 ? Encoding.TEXT : Encoding.LARGE_TEXT;
        return new ArrowColumn(encoding, in.validity(), offsets, data, data + size, 0, 0);
    }
}
