package io.sheafdb.types.internal.dialect.genji;

import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;

/**
 * The sum of values whose total may be an integer, a duration or a float. Whole values are added in 128 bits, so the
 * order of the rows does not decide whether the total leaves int64.
 */
record ValueSum(Kind argument) implements AggregateKernel {
    // A state is the 128-bit sum, the sum of the floats, and which sorts of value were seen.
    private static final int FLOATS = 16;
    private static final int SEEN = 24;
    private static final int SAW_INTEGER = 1;
    private static final int SAW_DURATION = 2;
    private static final int SAW_FLOAT = 4;

    private static final ThreadLocal<Value> CURSOR = ThreadLocal.withInitial(Value::new);

    @Override
    public String name() {
        return "sum";
    }

    @Override
    public int width() {
        return SEEN + Long.BYTES;
    }

    @Override
    public void add(long state, Vector[] arguments, int row, Arena arena) {
        if (argument != Kind.VARIANT) {
            long whole = arguments[0].getLong(row);
            add(state, whole, whole >> 63, 0, argument == Kind.DURATION ? SAW_DURATION : SAW_INTEGER);
            return;
        }
        Value value = CURSOR.get().load(arguments[0], row, argument);
        ValueArithmetic.requireNumeric(value, "sum");
        if (value.tag() == Tag.DOUBLE) {
            add(state, 0, 0, value.real(), SAW_FLOAT);
        } else {
            add(state, value.whole(), value.whole() >> 63, 0, value.tag() == Tag.DURATION ? SAW_DURATION : SAW_INTEGER);
        }
    }

    private static void add(long state, long low, long high, double real, long seen) {
        long sum = Wide.low(state) + low;
        Wide.set(state, sum, Wide.high(state) + high + (Long.compareUnsigned(sum, low) < 0 ? 1 : 0));
        Memory.putDouble(state + FLOATS, Memory.getDouble(state + FLOATS) + real);
        Memory.putLong(state + SEEN, Memory.getLong(state + SEEN) | seen);
    }

    @Override
    public void merge(long from, long to, Arena arena) {
        add(to, Wide.low(from), Wide.high(from), Memory.getDouble(from + FLOATS), Memory.getLong(from + SEEN));
    }

    @Override
    public void finish(long state, Vector out, int row) {
        long seen = Memory.getLong(state + SEEN);
        Value total = CURSOR.get();
        if (seen == 0) {
            total.setNull();
        } else if ((seen & SAW_FLOAT) == 0 && Wide.fitsLong(state)) {
            total.setWhole(seen == SAW_DURATION ? Tag.DURATION : Tag.INTEGER, Wide.low(state));
        } else {
            double whole = Wide.fitsLong(state)
                    ? (double) Wide.low(state)
                    : Wide.get(state).doubleValue();
            total.setReal(whole + Memory.getDouble(state + FLOATS));
        }
        total.store(out, row);
    }
}
