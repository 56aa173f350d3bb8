package io.sheafdb.types.internal.aggregate;

import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Order;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import io.sheafdb.types.internal.vector.Views;
import io.sheafdb.types.internal.vector.Wide;

/** Moves single values between vectors and states, where they lie in their type's full layout. */
public final class Slots {
    private Slots() {}

    /** Copies a row, whose long string then lies in the arena. */
    public static void store(Vector in, int row, Layout layout, long slot, Arena arena) {
        borrow(in, row, layout, slot);
        if (layout.isView()) {
            Views.own(slot, arena);
        }
    }

    /** Copies a row, whose long string stays where it is. */
    static void borrow(Vector in, int row, Layout layout, long slot) {
        if (layout.width() == Long.BYTES) {
            Memory.putLong(slot, in.getLong(row));
        } else if (in.layout() == Layout.LONG) {
            Wide.set(slot, in.getLong(row));
        } else {
            Vectors.copySlot(in.slot(row), slot);
        }
    }

    public static void load(long slot, Vector out, int row) {
        if (out.layout().width() == Long.BYTES) {
            out.setLong(row, Memory.getLong(slot));
        } else {
            Vectors.copySlot(slot, out.slot(row));
        }
    }

    static int compare(Vector in, int row, Layout layout, long slot) {
        if (in.layout() == layout) {
            return Order.compare(layout, in.address() + (long) row * layout.width(), slot);
        }
        return Wide.fitsLong(slot) ? Long.compare(in.getLong(row), Wide.low(slot)) : Wide.high(slot) < 0 ? 1 : -1;
    }
}
