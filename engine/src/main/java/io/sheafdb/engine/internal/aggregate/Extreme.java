package io.sheafdb.engine.internal.aggregate;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Order;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import io.sheafdb.types.internal.vector.Views;
import io.sheafdb.types.internal.vector.Wide;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the least, the greatest or the first value. The state is a word that is zero until there is one, then the value.
 *
 * @param sign -1 for the least, 1 for the greatest, 0 for the first
 */
record Extreme(int column, Layout layout, int sign) implements Accumulator {
    static final int VALUE = Long.BYTES;

    @Override
    public int width() {
        return VALUE + layout.width();
    }

    @Override
    public void update(Batch batch, long states, int stride, int @Nullable [] groups, Arena strings) {
        Vector in = batch.vector(column);
        if (layout.width() == Long.BYTES && !in.mayHaveNulls() && sign != 0) {
            if (groups == null) {
                offerBest(in, batch.rows(), states);
                return;
            }
            if (layout == Layout.LONG) {
                offerLongs(in, batch.rows(), states, stride, groups);
                return;
            }
        }
        if (layout == Layout.BYTES && !in.mayHaveNulls() && sign != 0 && groups == null) {
            offerBestString(in, batch.rows(), states, strings);
            return;
        }
        long widened = in.layout() == layout ? 0 : strings.peek(layout.width());
        for (int row = 0; row < batch.rows(); row++) {
            if (in.isNull(row)) {
                continue;
            }
            long value = in.address() + (long) row * in.layout().width();
            if (widened != 0) {
                Wide.set(widened, in.getLong(row));
                value = widened;
            }
            long state = Accumulator.stateOf(states, stride, groups, row);
            if (!improves(value, state)) {
                continue;
            }
            if (layout.isView()) {
                keepString(value, state, strings);
            } else {
                keep(value, state);
            }
        }
    }

    /** Finds the batch's best among the greatest words; inverting them all makes that the least value. */
    private void offerBest(Vector in, int rows, long state) {
        long flip = sign >> 1;
        boolean doubles = layout == Layout.DOUBLE;
        long best = Long.MIN_VALUE;
        int bestRow = 0;
        for (int row = 0; row < rows; row++) {
            long word = (doubles ? Order.sortable(in.getDouble(row)) : in.getLong(row)) ^ flip;
            if (word > best) {
                best = word;
                bestRow = row;
            }
        }
        long value = in.address() + (long) bestRow * Long.BYTES;
        if (improves(value, state)) {
            keep(value, state);
        }
    }

    private void offerBestString(Vector in, int rows, long state, Arena strings) {
        long best = in.slot(0);
        for (int row = 1; row < rows; row++) {
            if ((long) Views.compare(in.slot(row), best) * sign > 0) {
                best = in.slot(row);
            }
        }
        if (improves(best, state)) {
            keepString(best, state, strings);
        }
    }

    private void offerLongs(Vector in, int rows, long states, int stride, int[] groups) {
        long flip = sign >> 1;
        for (int row = 0; row < rows; row++) {
            long state = states + (long) groups[row] * stride;
            long value = in.getLong(row);
            if ((value ^ flip) > (Memory.getLong(state + VALUE) ^ flip) || Memory.getLong(state) == 0) {
                Memory.putLong(state, 1);
                Memory.putLong(state + VALUE, value);
            }
        }
    }

    private boolean improves(long value, long state) {
        return Memory.getLong(state) == 0 || (long) Order.compare(layout, value, state + VALUE) * sign > 0;
    }

    private void keep(long value, long state) {
        Memory.putLong(state, 1);
        Memory.copy(value, state + VALUE, layout.width());
    }

    /** The first word is 1, or the address of a buffer that starts with its size and is reused while values fit. */
    private static void keepString(long value, long state, Arena strings) {
        int length = Views.length(value);
        long buffer = Math.max(1, Memory.getLong(state));
        if (length <= Views.INLINE) {
            Vectors.copySlot(value, state + VALUE);
        } else {
            if (buffer == 1 || Memory.getLong(buffer) < length) {
                long size = length + (long) length / 4;
                buffer = strings.allocate(Long.BYTES + size);
                Memory.putLong(buffer, size);
            }
            Memory.copy(Views.address(value), buffer + Long.BYTES, length);
            Views.set(state + VALUE, buffer + Long.BYTES, length);
        }
        Memory.putLong(state, buffer);
    }

    @Override
    public void merge(long from, long to, Arena strings) {
        if (Memory.getLong(from) != 0 && improves(from + VALUE, to)) {
            keep(from + VALUE, to);
        }
    }
}
