package io.sheafdb.engine.internal.aggregate;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.simd.Loops;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;
import org.jspecify.annotations.Nullable;

/** Sums integers or unscaled decimals. The state is a signed 64-bit sum, and then how often it has wrapped around. */
record ExactSum(int column) implements Accumulator {
    @Override
    public int width() {
        return 2 * Long.BYTES;
    }

    @Override
    public void update(Batch batch, long states, int stride, int @Nullable [] groups, Arena strings) {
        Vector in = batch.vector(column);
        int rows = batch.rows();
        boolean plain = in.layout() == Layout.LONG && !in.mayHaveNulls();
        if (plain && groups != null) {
            long values = in.address();
            for (int row = 0; row < rows; row++) {
                add(states + (long) groups[row] * stride, Memory.getLong(values + ((long) row << 3)));
            }
        } else if (plain && in.min() >= Long.MIN_VALUE / rows && in.max() <= Long.MAX_VALUE / rows) {
            add(states, Loops.best().sumLongs(in.address(), rows));
        } else {
            for (int row = 0; row < rows; row++) {
                if (!in.isNull(row)) {
                    addRow(Accumulator.stateOf(states, stride, groups, row), in, row);
                }
            }
        }
    }

    private static void addRow(long state, Vector in, int row) {
        if (in.layout() == Layout.LONG) {
            add(state, in.getLong(row));
        } else {
            long low = Wide.low(in.slot(row));
            add(state, low);
            addWraps(state, Wide.high(in.slot(row)) + (low >>> 63));
        }
    }

    static void add(long state, long value) {
        long before = Memory.getLong(state);
        long sum = before + value;
        Memory.putLong(state, sum);
        if (((before ^ sum) & (value ^ sum)) < 0) {
            addWraps(state, Long.signum(value));
        }
    }

    private static void addWraps(long state, long wraps) {
        try {
            Memory.putLong(state + 8, Math.addExact(Memory.getLong(state + 8), wraps));
        } catch (ArithmeticException e) {
            throw overflow("38 digits");
        }
    }

    @Override
    public void merge(long from, long to, Arena strings) {
        add(to, Memory.getLong(from));
        addWraps(to, Memory.getLong(from + 8));
    }

    static boolean fitsLong(long state) {
        return Memory.getLong(state + 8) == 0;
    }

    static void toWide(long state, long slot) {
        long low = Memory.getLong(state);
        Wide.set(slot, low, Memory.getLong(state + 8) + (low >> 63));
    }

    static double toDouble(long state) {
        return (double) Memory.getLong(state + 8) * 0x1p64 + (double) Memory.getLong(state);
    }

    static SheafException overflow(String limit) {
        return SqlState.OUT_OF_RANGE.error(
                "A sum does not fit " + limit + ". Cast its argument to a wider type, or to a float.");
    }
}
