package io.sheafdb.types.internal.vector;

import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Block;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import org.jspecify.annotations.Nullable;

/**
 * One column of one batch: values in a {@link Layout} and an Arrow validity bitmap, both in Arrow buffers. Rows are
 * dense, from 0, and their count travels beside the vector. A NULL slot may hold any bits.
 *
 * <p>A vector is refilled for each batch. Its memory belongs to its workspace, and only its producer writes to it.
 */
public final class Vector {
    private final Workspace workspace;
    private final Arena arena;
    private @Nullable Block values;
    private @Nullable Block bitmap;
    private Layout layout = Layout.LONG;
    private long address;
    private long validity;
    private long min = Long.MIN_VALUE;
    private long max = Long.MAX_VALUE;
    private boolean constant;

    public Vector(Workspace workspace) {
        this.workspace = workspace;
        this.arena = new Arena(workspace);
    }

    /** Starts a new batch in this vector's own memory: no NULLs, no known bounds, an empty arena. */
    public void reset(Layout layout) {
        long size = (long) workspace.batchRows() * layout.width() + Arena.SLACK;
        if (values == null || values.size() < size) {
            if (values != null) {
                workspace.free(values);
            }
            values = workspace.allocate(size);
        }
        view(layout, values.address());
    }

    /** Starts a new batch whose values lie elsewhere. They must stay in place while the batch is in use. */
    public void view(Layout layout, long address) {
        this.layout = layout;
        this.address = address;
        validity = 0;
        min = Long.MIN_VALUE;
        max = Long.MAX_VALUE;
        constant = false;
        arena.reset();
    }

    /** Starts a new batch that shares the values of another vector, and copies its NULLs and bounds. */
    public void view(Vector other, int rows) {
        view(other.layout, other.address);
        bound(other.min, other.max);
        addNulls(other, rows);
    }

    public Workspace workspace() {
        return workspace;
    }

    /** Holds the bytes of long strings, and a kernel's scratch, until the next batch. */
    public Arena arena() {
        return arena;
    }

    public Layout layout() {
        return layout;
    }

    /** Where row 0 lies. */
    public long address() {
        return address;
    }

    /** Where a row of a 16-byte layout lies. */
    public long slot(int row) {
        return address + ((long) row << 4);
    }

    public long getLong(int row) {
        return Memory.getLong(address + ((long) row << 3));
    }

    public void setLong(int row, long value) {
        Memory.putLong(address + ((long) row << 3), value);
    }

    public double getDouble(int row) {
        return Memory.getDouble(address + ((long) row << 3));
    }

    public void setDouble(int row, double value) {
        Memory.putDouble(address + ((long) row << 3), value);
    }

    /** False if no row is NULL. */
    public boolean mayHaveNulls() {
        return validity != 0;
    }

    /** The bitmap, in whole words, in which a set bit marks a value; or 0 if no row is NULL. */
    public long validity() {
        return validity;
    }

    /** The bitmap, made with every bit set if there was none. */
    public long writableValidity() {
        if (validity == 0) {
            if (bitmap == null) {
                bitmap = workspace.allocate(Bits.bytesFor(workspace.batchRows()));
            }
            validity = bitmap.address();
            Memory.fill(validity, bitmap.size(), (byte) -1);
        }
        return validity;
    }

    /** Promises that no row is NULL. */
    public void dropValidity() {
        validity = 0;
    }

    public boolean isNull(int row) {
        return validity != 0 && !Bits.get(validity, row);
    }

    public void setNull(int row) {
        Bits.clear(writableValidity(), row);
    }

    /** Makes NULL each row that is NULL in the other vector. */
    public void addNulls(Vector other, int rows) {
        if (other.validity == 0) {
            return;
        }
        long mine = writableValidity();
        for (long i = 0; i < Bits.bytesFor(rows); i += 8) {
            Memory.putLong(mine + i, Memory.getLong(mine + i) & Memory.getLong(other.validity + i));
        }
    }

    /** No value of a {@link Layout#LONG} vector is less. Kernels use bounds to prove that nothing overflows. */
    public long min() {
        return min;
    }

    public long max() {
        return max;
    }

    /** Promises that every value that is not NULL lies in the range. */
    public void bound(long min, long max) {
        this.min = min;
        this.max = max;
    }

    /** True if all rows hold one value. Every row is still filled, so a kernel is free to ignore this. */
    public boolean isConstant() {
        return constant;
    }

    public void markConstant() {
        constant = true;
    }
}
