package io.sheafdb.types.internal.arrow;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.arrow.ArrowColumn.Encoding;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Block;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Utf8;
import io.sheafdb.types.internal.vector.Wide;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.Consumer;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;

/** Checks a caller's vector, so that no kernel meets a wild offset, broken text or a value outside its type. */
public final class ArrowImport {
    private final FieldVector vector;
    private final Attribute column;
    private final int rows;
    private final long rowsBefore;
    private final Consumer<Block> owner;
    private long validity;

    private ArrowImport(FieldVector vector, int rows, long rowsBefore, Consumer<Block> owner) {
        this.vector = vector;
        this.column = ArrowTypes.attribute(vector.getField());
        this.rows = rows;
        this.rowsBefore = rowsBefore;
        this.owner = owner;
    }

    /**
     * A reader of the vector's own buffers.
     *
     * @param rows at least 1
     * @param rowsBefore in earlier batches, for errors
     * @param owner is handed each retained buffer, and closes it when the reader is no longer used
     */
    public static ArrowColumn borrow(FieldVector vector, int rows, long rowsBefore, Consumer<Block> owner) {
        return new ArrowImport(vector, rows, rowsBefore, owner).borrow();
    }

    private ArrowColumn borrow() {
        SqlType type = column.type();
        Encoding encoding = encoding(vector.getField().getType());
        if (encoding == Encoding.NULL) {
            return new ArrowColumn(encoding, 0, 0, 0, 0, 0, 0);
        }
        if (vector.getValueCount() < rows) {
            throw damaged("it has " + vector.getValueCount() + " values, but its batch has " + rows + " rows");
        }
        borrowValidity();
        if (encoding.layout() == Layout.BYTES) {
            long offsets = retain(vector.getOffsetBuffer(), (rows + 1L) * encoding.width());
            long data = retain(vector.getDataBuffer(), 0);
            long size = vector.getDataBuffer().capacity();
            checkText(offsets, encoding.width(), data, size);
            return new ArrowColumn(encoding, validity, offsets, data, data + size, 0, 0);
        }
        long size = encoding == Encoding.BIT ? (rows + 7L) / 8 : (long) rows * encoding.width();
        long values = retain(vector.getDataBuffer(), size);
        if (type.kind() == Kind.DATE || type.kind() == Kind.TIMESTAMP) {
            checkMoments(encoding, values);
        } else if (encoding == Encoding.DECIMAL || encoding == Encoding.NARROW_DECIMAL) {
            checkDecimals(values);
        }
        return new ArrowColumn(encoding, validity, values, 0, 0, type.min(), type.max());
    }

    private static Encoding encoding(ArrowType type) {
        if (type instanceof ArrowType.Int integer) {
            return Encoding.valueOf((integer.getIsSigned() ? "INT" : "UINT") + integer.getBitWidth());
        }
        if (type instanceof ArrowType.Timestamp timestamp) {
            return switch (timestamp.getUnit()) {
                case SECOND -> Encoding.SECONDS;
                case MILLISECOND -> Encoding.MILLIS;
                case MICROSECOND -> Encoding.INT64;
                case NANOSECOND -> Encoding.NANOS;
            };
        }
        return switch (type.getTypeID()) {
            case Null -> Encoding.NULL;
            case Bool -> Encoding.BIT;
            case FloatingPoint ->
                ((ArrowType.FloatingPoint) type).getPrecision() == FloatingPointPrecision.SINGLE
                        ? Encoding.FLOAT32
                        : Encoding.FLOAT64;
            case Decimal ->
                ((ArrowType.Decimal) type).getPrecision() <= SqlType.LONG_DIGITS
                        ? Encoding.NARROW_DECIMAL
                        : Encoding.DECIMAL;
            case Utf8 -> Encoding.TEXT;
            case LargeUtf8 -> Encoding.LARGE_TEXT;
            case Date -> ((ArrowType.Date) type).getUnit() == DateUnit.DAY ? Encoding.INT32 : Encoding.DATE_MILLIS;
            case Interval -> Encoding.INTERVAL;
            default -> throw new IllegalArgumentException("No encoding for " + type);
        };
    }

    private void borrowValidity() {
        long bitmap = retain(vector.getValidityBuffer(), (rows + 7L) / 8);
        int row = 0;
        while (row + Long.SIZE <= rows && Memory.getLong(bitmap + row / 8) == -1) {
            row += Long.SIZE;
        }
        while (row < rows && Bits.get(bitmap, row)) {
            row++;
        }
        if (row < rows && !column.nullable()) {
            throw SqlState.NOT_NULL_VIOLATION.error(
                    place(row) + " is NULL, but its Arrow field is not nullable. Make the field nullable.");
        }
        validity = row < rows ? bitmap : 0;
    }

    private long retain(ArrowBuf buffer, long needed) {
        if (buffer.capacity() < needed || buffer.refCnt() <= 0) {
            throw damaged("one of its buffers is closed or too short");
        }
        owner.accept(Block.retain(buffer));
        return buffer.memoryAddress();
    }

    private void checkText(long offsets, int width, long data, long size) {
        long start = integer(offsets, width, 0);
        for (int row = 0; row < rows; row++) {
            long end = integer(offsets, width, row + 1);
            if (start < 0 || end < start || end > size || end - start > Integer.MAX_VALUE) {
                throw damaged("the offsets of row " + (rowsBefore + row + 1) + " lie outside its data");
            }
            if (hasValue(row) && Utf8.firstInvalid(data + start, end - start) >= 0) {
                throw SqlState.INVALID_ENCODING.error(place(row) + " is not valid UTF-8. Encode the text as UTF-8.");
            }
            start = end;
        }
    }

    private void checkMoments(Encoding encoding, long values) {
        long multiplier = encoding == Encoding.SECONDS ? 1_000_000 : encoding == Encoding.MILLIS ? 1000 : 1;
        long divisor = encoding == Encoding.DATE_MILLIS ? ArrowColumn.MILLIS_PER_DAY : encoding == Encoding.NANOS ? 1000 : 1;
        long min = column.type().min() / multiplier;
        long max = column.type().max() / multiplier;
        for (int row = 0; row < rows; row++) {
            long value = integer(values, encoding.width(), row);
            long whole = divisor == 1 ? value : value / divisor;
            if ((whole < min || whole > max || whole * divisor != value) && hasValue(row)) {
                throw SqlState.DATETIME_OVERFLOW.error(place(row) + " holds " + value + " as "
                        + vector.getField().getType() + ", which " + column.type() + " cannot hold. Keep to the years 1"
                        + " to 9999, and to whole " + (column.type().kind() == Kind.DATE ? "days." : "microseconds."));
            }
        }
    }

    private void checkDecimals(long values) {
        SqlType type = column.type();
        BigInteger limit = BigInteger.TEN.pow(type.precision());
        long limitHigh = limit.shiftRight(Long.SIZE).longValue();
        for (int row = 0; row < rows; row++) {
            long slot = values + ((long) row << 4);
            boolean surelyFits = Wide.fitsLong(slot)
                    ? Wide.low(slot) >= type.min() && Wide.low(slot) <= type.max()
                    : Wide.high(slot) > -limitHigh && Wide.high(slot) < limitHigh;
            if (!surelyFits && hasValue(row) && Wide.get(slot).abs().compareTo(limit) >= 0) {
                throw SqlState.OUT_OF_RANGE.error(place(row) + " holds "
                        + new BigDecimal(Wide.get(slot), type.scale()).toPlainString() + ", which does not fit "
                        + type + ". Give the field a larger precision.");
            }
        }
    }

    private static long integer(long values, int width, int index) {
        return width == 4 ? Memory.getInt(values + 4L * index) : Memory.getLong(values + 8L * index);
    }

    private boolean hasValue(int row) {
        return validity == 0 || Bits.get(validity, row);
    }

    private String place(int row) {
        return "Column " + Messages.name(column.name()) + ", row " + (rowsBefore + row + 1);
    }

    private SheafException damaged(String reason) {
        return SqlState.DATA_EXCEPTION.error("The Arrow vector " + Messages.name(column.name()) + " is not valid: "
                + reason + ". Call setRowCount after filling a batch, and keep it open.");
    }
}
