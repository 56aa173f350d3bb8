package io.sheafdb.types.internal.arithmetic;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.number.WideNumber;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.BigDecimals;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * The exact sum or mean of integers or decimals of any width. The state is a sum of 320 bits, which no count of rows
 * overflows, and then that count.
 *
 * @param result any integer or decimal type, to whose scale the value rounds half away from zero; or a 64-bit float
 */
public record WideSum(boolean mean, SqlType argument, SqlType result) implements AggregateKernel {
    private static final int WORDS = 5;
    private static final int COUNT = WORDS * Long.BYTES;

    public static AggregateFunction sum(SqlType argument, SqlType result) {
        return AggregateFunction.custom(new WideSum(false, argument, result), result);
    }

    public static AggregateFunction avg(SqlType argument, SqlType result) {
        return AggregateFunction.custom(new WideSum(true, argument, result), result);
    }

    @Override
    public String name() {
        return mean ? "avg" : "sum";
    }

    @Override
    public int width() {
        return COUNT + Long.BYTES;
    }

    @Override
    public void add(long state, Vector[] arguments, int row, Arena arena) {
        long carry = 0;
        for (int i = 0; i < WORDS; i++) {
            carry = addWord(state + 8L * i, word(arguments[0], row, i), carry);
        }
        addWord(state + COUNT, 1, 0);
    }

    private static long word(Vector in, int row, int index) {
        long slot = in.slot(row);
        return switch (in.layout()) {
            case LONG -> index == 0 ? in.getLong(row) : in.getLong(row) >> 63;
            case INT128 -> index == 0 ? Wide.low(slot) : index == 1 ? Wide.high(slot) : Wide.high(slot) >> 63;
            default -> index < 4 ? BigDecimals.word(slot, index) : BigDecimals.word(slot, 3) >> 63;
        };
    }

    private static long addWord(long address, long word, long carry) {
        long before = Memory.getLong(address);
        long sum = before + word + carry;
        Memory.putLong(address, sum);
        return ((before & word) | ((before | word) & ~sum)) >>> 63;
    }

    @Override
    public void merge(long from, long to, Arena arena) {
        long carry = 0;
        for (int i = 0; i < WORDS; i++) {
            carry = addWord(to + 8L * i, Memory.getLong(from + 8L * i), carry);
        }
        addWord(to + COUNT, Memory.getLong(from + COUNT), 0);
    }

    @Override
    public void finish(long state, Vector out, int row) {
        long count = Memory.getLong(state + COUNT);
        if (count == 0) {
            out.setNull(row);
            return;
        }
        byte[] bytes = new byte[COUNT];
        for (int i = 0; i < COUNT; i++) {
            bytes[COUNT - 1 - i] = Memory.getByte(state + i);
        }
        BigDecimal sum = new BigDecimal(new BigInteger(bytes), argument.scale());
        BigDecimal divisor = BigDecimal.valueOf(mean ? count : 1);
        if (result.kind() == Kind.FLOAT) {
            out.setDouble(row, sum.divide(divisor, MathContext.DECIMAL128).doubleValue());
            return;
        }
        BigInteger value =
                sum.divide(divisor, result.scale(), RoundingMode.HALF_UP).unscaledValue();
        if (!ExactRange.holds(result, value)) {
            throw SqlState.OUT_OF_RANGE.error("The result of " + name() + " does not fit " + result
                    + ". Cast its argument to a wider type, or to DOUBLE.");
        }
        WideNumber.of(value).store(out, row);
    }
}
