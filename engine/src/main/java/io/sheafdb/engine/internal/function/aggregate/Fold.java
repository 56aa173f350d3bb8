package io.sheafdb.engine.internal.function.aggregate;

import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;

/** Combines words by one operation. The state is a word that is zero until there is a value, and then the value. */
public record Fold(String name, Operation operation) implements AggregateKernel {
    public enum Operation {
        AND,
        OR,
        XOR,
        ADD,
        /** Of doubles. */
        MULTIPLY
    }

    @Override
    public int width() {
        return 2 * Long.BYTES;
    }

    @Override
    public void add(long state, Vector[] arguments, int row, Arena arena) {
        Vector in = arguments[0];
        fold(state, in.layout() == Layout.INT128 ? Wide.low(in.slot(row)) : in.getLong(row));
    }

    @Override
    public void merge(long from, long to, Arena arena) {
        if (Memory.getLong(from) != 0) {
            fold(to, Memory.getLong(from + Long.BYTES));
        }
    }

    private void fold(long state, long word) {
        Memory.putLong(
                state + Long.BYTES,
                Memory.getLong(state) == 0 ? word : apply(Memory.getLong(state + Long.BYTES), word));
        Memory.putLong(state, 1);
    }

    private long apply(long a, long b) {
        return switch (operation) {
            case AND -> a & b;
            case OR -> a | b;
            case XOR -> a ^ b;
            case ADD -> a + b;
            case MULTIPLY -> Double.doubleToRawLongBits(Double.longBitsToDouble(a) * Double.longBitsToDouble(b));
        };
    }

    @Override
    public void finish(long state, Vector out, int row) {
        long word = Memory.getLong(state + Long.BYTES);
        if (Memory.getLong(state) == 0 && operation != Operation.ADD) {
            out.setNull(row);
        } else if (out.layout() == Layout.INT128) {
            Wide.set(out.slot(row), word, 0);
        } else {
            out.setLong(row, word);
        }
    }
}
