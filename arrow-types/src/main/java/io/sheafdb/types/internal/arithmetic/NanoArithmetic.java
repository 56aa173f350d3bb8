package io.sheafdb.types.internal.arithmetic;

import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.number.WideNumber;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.time.Calendar;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Intervals;
import io.sheafdb.types.internal.vector.Vector;
import java.math.BigInteger;

/** Moves a timestamp of nanoseconds by an interval, or gives the interval between two. */
final class NanoArithmetic implements Kernel {
    private static final long NANOS_PER_DAY = Calendar.MICROS_PER_DAY * 1000;

    private final Operation operation;
    private final ExactRange range;
    private final WideNumber day = WideNumber.of(BigInteger.valueOf(NANOS_PER_DAY));
    private final WideNumber number = new WideNumber();
    private final WideNumber other = new WideNumber();

    NanoArithmetic(Operation operation) {
        this.operation = operation;
        this.range = new ExactRange(operation.left(), Overflow.REJECT);
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        out.reset(operation.result().layout());
        for (int row = 0; row < rows; row++) {
            number.load(arguments[0], row);
            if (out.layout() == Layout.INTERVAL) {
                other.load(arguments[1], row);
                other.negate();
                number.add(other);
                long nanos = splitDays(Rounding.TOWARD_ZERO);
                Intervals.set(out.slot(row), 0, (int) number.low(), nanos);
                continue;
            }
            move(arguments[1].slot(row));
            if (!range.store(number, out, row)) {
                operation.outOfRange(arguments, row, out);
            }
        }
        ExactRange.narrow(out, rows);
    }

    /** Keeps the whole days, and returns the nanoseconds left over. */
    private long splitDays(Rounding rounding) {
        long nanos = number.low();
        number.divide(day, rounding);
        return nanos - number.low() * NANOS_PER_DAY;
    }

    private void move(long interval) {
        long sign = operation.operator() == Operator.SUBTRACT ? -1 : 1;
        long timeOfDay = splitDays(Rounding.FLOOR);
        long nanos = Intervals.nanos(interval);
        long days = Intervals.days(interval) + nanos / NANOS_PER_DAY;
        number.set(Calendar.addMonths(number.low(), sign * Intervals.months(interval)) + sign * days);
        number.multiply(day);
        other.set(timeOfDay + sign * (nanos % NANOS_PER_DAY));
        number.add(other);
    }
}
