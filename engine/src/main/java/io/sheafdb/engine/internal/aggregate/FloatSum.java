package io.sheafdb.engine.internal.aggregate;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.simd.Loops;
import io.sheafdb.types.internal.vector.Vector;
import org.jspecify.annotations.Nullable;

/** Sums floats in double precision, in no set order. */
record FloatSum(int column) implements Accumulator {
    @Override
    public int width() {
        return Double.BYTES;
    }

    @Override
    public void update(Batch batch, long states, int stride, int @Nullable [] groups, Arena strings) {
        Vector in = batch.vector(column);
        int rows = batch.rows();
        if (groups == null && !in.mayHaveNulls()) {
            add(states, Loops.best().sumDoubles(in.address(), rows));
            return;
        }
        for (int row = 0; row < rows; row++) {
            if (!in.isNull(row)) {
                add(Accumulator.stateOf(states, stride, groups, row), in.getDouble(row));
            }
        }
    }

    @Override
    public void merge(long from, long to, Arena strings) {
        add(to, Memory.getDouble(from));
    }

    private static void add(long state, double value) {
        Memory.putDouble(state, Memory.getDouble(state) + value);
    }
}
