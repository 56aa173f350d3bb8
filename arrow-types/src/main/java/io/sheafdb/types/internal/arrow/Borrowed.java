package io.sheafdb.types.internal.arrow;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Block;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.ExtensionTypeVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.types.pojo.ArrowType;

/** A caller's vector while it is checked: its buffers, and the words for what is wrong with it. */
final class Borrowed {
    final FieldVector vector;
    final SqlType type;
    final int rows;
    final Consumer<Block> owner;
    private final String name;
    private final IntFunction<String> places;
    private long validity;

    /** @param places says where a row is, for errors */
    Borrowed(
            FieldVector vector,
            SqlType type,
            int rows,
            String name,
            IntFunction<String> places,
            Consumer<Block> owner) {
        this.vector = vector instanceof ExtensionTypeVector<?> extension
                ? (FieldVector) extension.getUnderlyingVector()
                : vector;
        this.type = type;
        this.rows = rows;
        this.name = name;
        this.places = places;
        this.owner = owner;
    }

    /** All the values of a child vector. Their buffers are held as this vector's are. */
    Borrowed child(FieldVector child, SqlType childType) {
        String path = name + "." + child.getName();
        return new Borrowed(
                child,
                childType,
                child.getValueCount(),
                path,
                row -> "Column " + Messages.name(path) + ", value " + (row + 1),
                owner);
    }

    ArrowType arrowType() {
        return ArrowFields.storageType(vector.getField());
    }

    void borrowValidity(boolean nullable) {
        if (vector.getValueCount() < rows) {
            throw damaged("it has " + vector.getValueCount() + " values, but its batch has " + rows + " rows");
        }
        long bitmap = retain(vector.getValidityBuffer(), (rows + 7L) / 8);
        int row = 0;
        while (row + Long.SIZE <= rows && Memory.getLong(bitmap + row / 8) == -1) {
            row += Long.SIZE;
        }
        while (row < rows && Bits.get(bitmap, row)) {
            row++;
        }
        if (row < rows && !nullable) {
            throw unexpectedNull(row);
        }
        validity = row < rows ? bitmap : 0;
    }

    long validity() {
        return validity;
    }

    boolean hasValue(int row) {
        return validity == 0 || Bits.get(validity, row);
    }

    long retain(ArrowBuf buffer, long needed) {
        if (buffer.capacity() < needed || buffer.refCnt() <= 0) {
            throw damaged("one of its buffers is closed or too short");
        }
        owner.accept(Block.retain(buffer));
        return buffer.memoryAddress();
    }

    /** The offsets, known to ascend within {@code size}. */
    long offsets(int width, long size) {
        long offsets = retain(vector.getOffsetBuffer(), (rows + 1L) * width);
        for (int row = 0; row < rows; row++) {
            long start = integer(offsets, width, row);
            long end = integer(offsets, width, row + 1);
            if (start < 0 || end < start || end > size || end - start > Integer.MAX_VALUE) {
                throw bad(
                        row,
                        SqlState.DATA_EXCEPTION,
                        "has offsets outside its data. Call setRowCount after filling a batch.");
            }
        }
        return offsets;
    }

    static long integer(long values, int width, int index) {
        return width == 4 ? Memory.getInt(values + 4L * index) : Memory.getLong(values + 8L * index);
    }

    /** For values that must be converted: has the filler set every row of a vector, whose memory goes to the owner. */
    ArrowColumn converted(Consumer<Vector> filler) {
        try (Workspace workspace = new Workspace(vector.getAllocator(), rows)) {
            Vector out = new Vector(workspace);
            out.reset(type.layout());
            filler.accept(out);
            workspace.handOver(owner);
            return new ArrowColumn(
                    ArrowColumn.Encoding.slots(type.layout()), validity, out.address(), 0, 0, type.min(), type.max());
        }
    }

    SheafException unexpectedNull(int row) {
        return bad(
                row,
                SqlState.NOT_NULL_VIOLATION,
                "has a NULL where its Arrow field is not nullable. Make the field nullable.");
    }

    SheafException outOfRange(int row, Object value, String wayOut) {
        SqlState state =
                type.isNumber() || type.kind() == Kind.BIG_DECIMAL ? SqlState.OUT_OF_RANGE : SqlState.DATETIME_OVERFLOW;
        return bad(
                row,
                state,
                "holds " + value + " as " + Messages.printable(arrowType().toString()) + ", which " + type
                        + " cannot hold. " + wayOut);
    }

    SheafException bad(int row, SqlState state, String problem) {
        return state.error(places.apply(row) + " " + problem);
    }

    SheafException damaged(String reason) {
        return SqlState.DATA_EXCEPTION.error("The Arrow vector " + Messages.name(name) + " is not valid: " + reason
                + ". Call setRowCount after filling a batch, and keep it open.");
    }
}
