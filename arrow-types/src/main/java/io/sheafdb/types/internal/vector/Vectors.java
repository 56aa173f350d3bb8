package io.sheafdb.types.internal.vector;

import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;

/** Moves rows between vectors. Long strings are not copied: the target refers to the same bytes as the source. */
public final class Vectors {
    private Vectors() {}

    /** Refills {@code out} with the listed rows of {@code in}. */
    public static void gather(Vector in, int[] rows, int count, Vector out) {
        out.reset(in.layout());
        out.bound(in.min(), in.max());
        long from = in.address();
        long to = out.address();
        if (in.layout().width() == 8) {
            for (int i = 0; i < count; i++) {
                Memory.putLong(to + ((long) i << 3), Memory.getLong(from + ((long) rows[i] << 3)));
            }
        } else {
            for (int i = 0; i < count; i++) {
                copySlot(from + ((long) rows[i] << 4), to + ((long) i << 4));
            }
        }
        if (in.mayHaveNulls()) {
            gatherBits(in.validity(), 0, rows, count, out.writableValidity());
        }
        if (in.isConstant()) {
            out.markConstant();
        }
    }

    /** Writes the bits at {@code offset + rows[i]} to the start of a bitmap of whole words. */
    public static void gatherBits(long from, int offset, int[] rows, int count, long to) {
        for (int base = 0; base < count; base += 64) {
            long word = 0;
            int size = Math.min(64, count - base);
            for (int i = 0; i < size; i++) {
                word |= (long) Bits.bit(from, offset + rows[base + i]) << i;
            }
            Memory.putLong(to + (base >>> 3), word);
        }
    }

    /** Writes the first rows of {@code in}, NULLs included, to the listed rows of a vector of the same layout. */
    public static void scatter(Vector in, int[] rows, int count, Vector out) {
        long from = in.address();
        long to = out.address();
        if (in.layout().width() == 8) {
            for (int i = 0; i < count; i++) {
                Memory.putLong(to + ((long) rows[i] << 3), Memory.getLong(from + ((long) i << 3)));
            }
        } else {
            for (int i = 0; i < count; i++) {
                copySlot(from + ((long) i << 4), to + ((long) rows[i] << 4));
            }
        }
        if (in.mayHaveNulls()) {
            for (int i = 0; i < count; i++) {
                if (in.isNull(i)) {
                    out.setNull(rows[i]);
                }
            }
        }
    }

    /** The vector itself if it has the layout; else its narrow decimals, widened into {@code scratch}. */
    public static Vector conform(Vector in, Layout layout, int count, Vector scratch) {
        if (in.layout() == layout) {
            return in;
        }
        if (in.layout() != Layout.LONG || layout != Layout.INT128) {
            throw new IllegalArgumentException(in.layout() + " does not widen to " + layout);
        }
        scratch.reset(layout);
        for (int i = 0; i < count; i++) {
            Wide.set(scratch.slot(i), in.getLong(i));
        }
        scratch.addNulls(in, count);
        return scratch;
    }

    /** Copies row 0 over all others, up to the size of a batch. */
    public static void broadcast(Vector vector) {
        long size = (long) vector.workspace().batchRows() * vector.layout().width();
        for (long done = vector.layout().width(); done < size; done *= 2) {
            Memory.copy(vector.address(), vector.address() + done, Math.min(done, size - done));
        }
        if (vector.isNull(0)) {
            Memory.fill(vector.validity(), Bits.bytesFor(vector.workspace().batchRows()), (byte) 0);
        } else if (vector.layout() == Layout.LONG) {
            vector.bound(vector.getLong(0), vector.getLong(0));
        }
        vector.markConstant();
    }

    /** Copies 16 bytes. */
    public static void copySlot(long from, long to) {
        Memory.putLong(to, Memory.getLong(from));
        Memory.putLong(to + 8, Memory.getLong(from + 8));
    }
}
