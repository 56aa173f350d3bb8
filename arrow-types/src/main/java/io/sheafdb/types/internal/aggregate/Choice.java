package io.sheafdb.types.internal.aggregate;

import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Order;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the first argument of one row: the first or last row, or the first with the least or greatest key. The state is
 * a cell for the value and, if the key is a second argument, one for that. A cell is a status, a value, and a buffer
 * that starts with its size and is reused while strings fit.
 *
 * @param key of the second argument, or null if there is none. A row whose key is NULL is skipped.
 * @param seesNulls whether a NULL value may be chosen
 */
public record Choice(
        String name, Rule rule, Layout value, @Nullable Layout key, boolean seesNulls) implements AggregateKernel {
    private static final int EMPTY = 0;
    private static final int PRESENT = 1;
    private static final int NULL = 2;
    private static final int SLOT = 8;
    private static final int BUFFER = 24;
    private static final int CELL = 32;

    public enum Rule {
        FIRST,
        LAST,
        LEAST,
        GREATEST
    }

    @Override
    public int width() {
        return key == null ? CELL : 2 * CELL;
    }

    @Override
    public void add(long state, Vector[] arguments, int row, Arena arena) {
        Vector keys = arguments[key == null ? 0 : 1];
        if (key != null && keys.isNull(row)) {
            return;
        }
        if (Memory.getLong(state) == EMPTY
                || wins(compares() ? Slots.compare(keys, row, keyLayout(), keyOf(state)) : 0)) {
            keep(arguments[0], row, value, state, arena);
            if (key != null) {
                keep(keys, row, key, state + CELL, arena);
            }
        }
    }

    @Override
    public void merge(long from, long to, Arena arena) {
        if (Memory.getLong(from) != EMPTY
                && (Memory.getLong(to) == EMPTY
                        || wins(compares() ? Order.compare(keyLayout(), keyOf(from), keyOf(to)) : 0))) {
            Memory.copy(from, to, width());
        }
    }

    @Override
    public void finish(long state, Vector out, int row) {
        if (Memory.getLong(state) == PRESENT) {
            Slots.load(state + SLOT, out, row);
            if (value.isView()) {
                Views.own(out.slot(row), out.arena());
            }
        } else {
            out.setNull(row);
        }
    }

    private boolean compares() {
        return rule == Rule.LEAST || rule == Rule.GREATEST;
    }

    /** Whether a later row replaces the one kept, given how its key compares. */
    private boolean wins(int order) {
        return rule == Rule.LAST || (rule == Rule.LEAST ? order < 0 : order > 0);
    }

    private Layout keyLayout() {
        return key == null ? value : key;
    }

    private long keyOf(long state) {
        return state + width() - CELL + SLOT;
    }

    private static void keep(Vector in, int row, Layout layout, long cell, Arena arena) {
        if (in.isNull(row)) {
            Memory.putLong(cell, NULL);
            return;
        }
        Memory.putLong(cell, PRESENT);
        Slots.borrow(in, row, layout, cell + SLOT);
        int length = layout.isView() ? Views.length(cell + SLOT) : 0;
        if (length > Views.INLINE) {
            long buffer = Memory.getLong(cell + BUFFER);
            if (buffer == 0 || Memory.getLong(buffer) < length) {
                long size = length + (long) length / 4;
                buffer = arena.allocate(Long.BYTES + size);
                Memory.putLong(buffer, size);
                Memory.putLong(cell + BUFFER, buffer);
            }
            Memory.copy(Views.address(cell + SLOT), buffer + Long.BYTES, length);
            Views.set(cell + SLOT, buffer + Long.BYTES, length);
        }
    }
}
