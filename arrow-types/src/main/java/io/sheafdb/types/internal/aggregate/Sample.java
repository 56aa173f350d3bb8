package io.sheafdb.types.internal.aggregate;

import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Order;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import org.jspecify.annotations.Nullable;

/**
 * Collects values of one layout in a {@link Rope}, to be ordered as words: a long itself, the sortable form of a double,
 * or the address of any wider value.
 */
public record Sample(Layout layout) implements Words.Ordering {
    public void add(long state, Vector in, int row, Arena arena) {
        long record = Rope.append(state, layout.width(), arena);
        if (layout == Layout.DOUBLE) {
            Memory.putLong(record, Order.sortable(in.getDouble(row)));
        } else {
            Slots.store(in, row, layout, record, arena);
        }
    }

    /** The word of a row whose long string stays in place. A wide value is copied to the slot. */
    public long word(Vector in, int row, long slot) {
        if (layout.width() > Long.BYTES) {
            Slots.borrow(in, row, layout, slot);
            return slot;
        }
        return layout == Layout.DOUBLE ? Order.sortable(in.getDouble(row)) : in.getLong(row);
    }

    public long list(long state, Workspace workspace) {
        return words(state, layout.width(), workspace);
    }

    /** A rope's words, with room for half as many again, in memory that lasts until this worker's next call. */
    public static long words(long state, int width, Workspace workspace) {
        Arena scratch = workspace.local(Sample.class, Arena.class, Arena::new);
        scratch.reset();
        long count = Rope.count(state);
        long words = scratch.allocate((count + count / 2) * Long.BYTES);
        Rope.list(state, width, words);
        return words;
    }

    public Words.@Nullable Ordering ordering() {
        return layout.width() == Long.BYTES ? null : this;
    }

    @Override
    public int compare(long a, long b) {
        return Order.compare(layout, a, b);
    }

    public static double toDouble(long word) {
        return Double.longBitsToDouble(word ^ ((word >> 63) >>> 1));
    }

    public void write(long word, Vector out, int row) {
        switch (layout) {
            case LONG -> out.setLong(row, word);
            case DOUBLE -> out.setDouble(row, toDouble(word));
            default -> Slots.load(word, out, row);
        }
        if (layout.isView()) {
            Views.own(out.slot(row), out.arena());
        }
    }
}
