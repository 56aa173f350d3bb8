package io.sheafdb.engine.internal.aggregate;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Counts rows, or a column's NULLs. The values of a column are the difference, so that a batch without NULLs costs one
 * count however many aggregates there are.
 */
record Counter(int nullsOf) implements Accumulator {
    static final Counter ROWS = new Counter(-1);

    @Override
    public int width() {
        return Long.BYTES;
    }

    @Override
    public void update(Batch batch, long states, int stride, int @Nullable [] groups, Arena strings) {
        int rows = batch.rows();
        if (nullsOf >= 0) {
            Vector in = batch.vector(nullsOf);
            for (int row = 0; in.mayHaveNulls() && row < rows; row++) {
                add(Accumulator.stateOf(states, stride, groups, row), Bits.bit(in.validity(), row) ^ 1);
            }
        } else if (groups == null) {
            add(states, rows);
        } else {
            for (int row = 0; row < rows; row++) {
                add(states + (long) groups[row] * stride, 1);
            }
        }
    }

    @Override
    public void merge(long from, long to, Arena strings) {
        add(to, Memory.getLong(from));
    }

    private static void add(long state, long count) {
        Memory.putLong(state, Memory.getLong(state) + count);
    }
}
