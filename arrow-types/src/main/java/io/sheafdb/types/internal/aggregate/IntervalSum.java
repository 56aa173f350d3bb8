package io.sheafdb.types.internal.aggregate;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.vector.Intervals;
import io.sheafdb.types.internal.vector.Vector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * The sum or mean of intervals, whose months, days and time are added apart. The state is those three, the time as whole
 * days and a rest so that no order of the rows overflows it, and then the count.
 */
public record IntervalSum(boolean mean) implements AggregateKernel {
    private static final int MONTHS = 0;
    private static final int DAYS = 1;
    private static final int TIME_DAYS = 2;
    private static final int NANOS = 3;
    private static final int COUNT = 4;
    private static final BigInteger NANOS_PER_DAY = BigInteger.valueOf(Intervals.NANOS_PER_DAY);

    @Override
    public String name() {
        return mean ? "avg" : "sum";
    }

    @Override
    public int width() {
        return (COUNT + 1) * Long.BYTES;
    }

    @Override
    public void add(long state, Vector[] arguments, int row, Arena arena) {
        long slot = arguments[0].slot(row);
        grow(state, MONTHS, Intervals.months(slot));
        grow(state, DAYS, Intervals.days(slot));
        grow(state, TIME_DAYS, Intervals.nanos(slot) / Intervals.NANOS_PER_DAY);
        grow(state, NANOS, Intervals.nanos(slot) % Intervals.NANOS_PER_DAY);
        grow(state, COUNT, 1);
        carry(state);
    }

    @Override
    public void merge(long from, long to, Arena arena) {
        for (int field = 0; field <= COUNT; field++) {
            grow(to, field, Words.get(from, field));
        }
        carry(to);
    }

    private static void grow(long state, int field, long amount) {
        Words.set(state, field, Words.get(state, field) + amount);
    }

    private static void carry(long state) {
        grow(state, TIME_DAYS, Words.get(state, NANOS) / Intervals.NANOS_PER_DAY);
        Words.set(state, NANOS, Words.get(state, NANOS) % Intervals.NANOS_PER_DAY);
    }

    /** In a mean, what is left of the months spills into days, and what is left of the days into time. */
    @Override
    public void finish(long state, Vector out, int row) {
        if (Words.get(state, COUNT) == 0) {
            out.setNull(row);
            return;
        }
        long divisor = mean ? Words.get(state, COUNT) : 1;
        long months = Words.get(state, MONTHS);
        long days = Words.get(state, DAYS) + months % divisor * 30;
        BigInteger total = BigInteger.valueOf(Words.get(state, TIME_DAYS) + days % divisor)
                .multiply(NANOS_PER_DAY)
                .add(BigInteger.valueOf(Words.get(state, NANOS)));
        try {
            long nanos = mean
                    ? new BigDecimal(total, 3)
                            .divide(BigDecimal.valueOf(divisor), 0, RoundingMode.HALF_EVEN)
                            .movePointRight(3)
                            .longValueExact()
                    : total.longValueExact();
            Intervals.set(out.slot(row), Math.toIntExact(months / divisor), Math.toIntExact(days / divisor), nanos);
        } catch (ArithmeticException e) {
            throw SqlState.DATETIME_OVERFLOW.error("The result of " + name()
                    + " does not fit INTERVAL. Take a number from each interval with EXTRACT, and aggregate that.");
        }
    }
}
