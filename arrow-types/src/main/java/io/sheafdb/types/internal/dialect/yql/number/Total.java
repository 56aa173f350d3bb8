package io.sheafdb.types.internal.dialect.yql.number;

import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * The sum or average of Decimals or intervals. The state is a sum of 192 bits, so that the order of the rows cannot
 * matter; a count; and a bit for each kind of value that is not finite.
 */
public record Total(SqlType result, boolean average) implements AggregateKernel {
    private static final int TOP = 16;
    private static final int COUNT = 24;
    private static final int SPECIALS = 32;

    @Override
    public String name() {
        return average ? "avg" : "sum";
    }

    @Override
    public int width() {
        return SPECIALS + Long.BYTES;
    }

    @Override
    public void add(long state, Vector[] arguments, int row, Arena arena) {
        Vector in = arguments[0];
        int special = Decimals.classify(in, row, result);
        if (special == Decimals.FINITE) {
            long low = Integers.bits(in, row);
            long high = in.layout() == Layout.LONG ? low >> 63 : Wide.high(in.slot(row));
            add(state, low, high, high >> 63, 1);
        } else {
            mark(state, bit(special));
        }
    }

    private static void add(long state, long low, long high, long top, long count) {
        long carry = Wide.carry(Wide.low(state), low);
        long middle = Wide.high(state) + high;
        long topCarry = Wide.carry(Wide.high(state), high) + Wide.carry(middle, carry);
        Wide.set(state, Wide.low(state) + low, middle + carry);
        Memory.putLong(state + TOP, Memory.getLong(state + TOP) + top + topCarry);
        Memory.putLong(state + COUNT, Memory.getLong(state + COUNT) + count);
    }

    private static long bit(int special) {
        return 1L << (special + 1);
    }

    private static void mark(long state, long bits) {
        Memory.putLong(state + SPECIALS, Memory.getLong(state + SPECIALS) | bits);
    }

    @Override
    public void merge(long from, long to, Arena arena) {
        add(to, Wide.low(from), Wide.high(from), Memory.getLong(from + TOP), Memory.getLong(from + COUNT));
        mark(to, Memory.getLong(from + SPECIALS));
    }

    @Override
    public void finish(long state, Vector out, int row) {
        long specials = Memory.getLong(state + SPECIALS);
        long count = Memory.getLong(state + COUNT);
        if (specials != 0) {
            Decimals.setSpecial(out, row, specials == bit(1) ? 1 : specials == bit(-1) ? -1 : Decimals.NAN);
        } else if (count == 0) {
            out.setNull(row);
        } else {
            long top = Memory.getLong(state + TOP) + (Wide.high(state) >>> 63);
            BigInteger sum = BigInteger.valueOf(top).shiftLeft(2 * Long.SIZE).add(Wide.get(state));
            store(average ? divide(sum, count) : sum, out, row);
        }
    }

    private BigInteger divide(BigInteger sum, long count) {
        RoundingMode rounding = Decimals.isDecimal(result) ? RoundingMode.HALF_EVEN : RoundingMode.DOWN;
        return new BigDecimal(sum).divide(BigDecimal.valueOf(count), rounding).toBigInteger();
    }

    private void store(BigInteger value, Vector out, int row) {
        if (!Decimals.isDecimal(result)) {
            out.setLong(row, value.longValue());
            if (value.abs().compareTo(BigInteger.valueOf(result.max())) > 0) {
                out.setNull(row);
            }
        } else if (Decimals.isFinite(new BigDecimal(value))) {
            Wide.set(out.slot(row), value);
        } else {
            Decimals.setSpecial(out, row, value.signum());
        }
    }
}
