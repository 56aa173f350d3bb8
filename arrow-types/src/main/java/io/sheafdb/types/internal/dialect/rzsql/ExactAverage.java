package io.sheafdb.types.internal.dialect.rzsql;

import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * The mean of integers, cut toward zero, or of decimals, rounded. The state is a count and a sum of 192 bits, low word
 * first.
 */
record ExactAverage(boolean rounds) implements AggregateKernel {
    private static final int LOW = 8;
    private static final int MIDDLE = 16;
    private static final int HIGH = 24;

    @Override
    public String name() {
        return "avg";
    }

    @Override
    public int width() {
        return HIGH + Long.BYTES;
    }

    @Override
    public void add(long state, Vector[] arguments, int row, Arena arena) {
        Vector in = arguments[0];
        boolean wide = in.layout() == Layout.INT128;
        long low = wide ? Wide.low(in.slot(row)) : in.getLong(row);
        long middle = wide ? Wide.high(in.slot(row)) : low >> 63;
        add(state, 1, low, middle, middle >> 63);
    }

    @Override
    public void merge(long from, long to, Arena arena) {
        add(
                to,
                Memory.getLong(from),
                Memory.getLong(from + LOW),
                Memory.getLong(from + MIDDLE),
                Memory.getLong(from + HIGH));
    }

    private static void add(long state, long count, long low, long middle, long high) {
        long oldLow = Memory.getLong(state + LOW);
        long oldMiddle = Memory.getLong(state + MIDDLE);
        long carry = Wide.carry(oldLow, low);
        long nextCarry = Wide.carry(oldMiddle, middle) + Wide.carry(oldMiddle + middle, carry);
        Memory.putLong(state, Memory.getLong(state) + count);
        Memory.putLong(state + LOW, oldLow + low);
        Memory.putLong(state + MIDDLE, oldMiddle + middle + carry);
        Memory.putLong(state + HIGH, Memory.getLong(state + HIGH) + high + nextCarry);
    }

    @Override
    public void finish(long state, Vector out, int row) {
        long count = Memory.getLong(state);
        long low = Memory.getLong(state + LOW);
        if (count == 0) {
            out.setNull(row);
        } else if (!rounds && Memory.getLong(state + MIDDLE) == low >> 63) {
            out.setLong(row, low / count);
        } else {
            BigInteger sum =
                    Wide.get(state + MIDDLE).shiftLeft(Long.SIZE).add(new BigInteger(Long.toUnsignedString(low)));
            BigInteger mean = new BigDecimal(sum)
                    .divide(BigDecimal.valueOf(count), 0, rounds ? RoundingMode.HALF_UP : RoundingMode.DOWN)
                    .toBigInteger();
            if (rounds) {
                Wide.set(out.slot(row), mean);
            } else {
                out.setLong(row, mean.longValueExact());
            }
        }
    }
}
