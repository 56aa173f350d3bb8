package io.sheafdb.types.internal.dialect.oxibase;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;

/** The sum of dynamic numbers: an INTEGER unless one of them is a FLOAT. */
record DynamicSum() implements AggregateKernel {
    // A state is the 128-bit sum of the integers, the sum of the floats, and which of the two were seen.
    private static final int FLOATS = 16;
    private static final int SEEN = 24;
    private static final int SAW_INTEGER = 1;
    private static final int SAW_FLOAT = 2;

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
        Node number = new Node().at(arguments[0].slot(row));
        if (number.tag() == Tag.DOUBLE) {
            add(state, 0, 0, number.getDouble(), SAW_FLOAT);
        } else {
            add(state, number.getLong(), number.getLong() >> 63, 0, SAW_INTEGER);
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
        if (seen == 0) {
            out.setNull(row);
        } else if (seen != SAW_INTEGER) {
            new TreeBuilder()
                    .addDouble(Wide.get(state).doubleValue() + Memory.getDouble(state + FLOATS))
                    .finish(out, row);
        } else if (Wide.fitsLong(state)) {
            new TreeBuilder().addLong(Wide.low(state)).finish(out, row);
        } else {
            throw SqlState.OUT_OF_RANGE.error(
                    "The sum " + Wide.get(state) + " is out of range for INTEGER. Cast the argument to FLOAT.");
        }
    }
}
