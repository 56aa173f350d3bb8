package io.sheafdb.types.internal.sequence;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Intervals;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;
import java.util.function.Supplier;

/** The values from a start to a stop: BIGINTs by a BIGINT step, or timestamps by an interval. */
public final class Series {
    private Series() {}

    /** How many values there are, as a BIGINT. */
    public static Expr length(Expr start, Expr stop, Expr step, boolean includesStop) {
        Kernel kernel = (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                long from = arguments[0].getLong(row);
                long to = arguments[1].getLong(row);
                out.setLong(
                        row,
                        arguments[2].layout() == Layout.LONG
                                ? length(from, to, arguments[2].getLong(row), includesStop)
                                : lengthInTime(from, to, arguments[2].slot(row), includesStop));
            }
        };
        return ScalarFunction.of(includesStop ? "series_length" : "range_length", Types.BIGINT, () -> kernel)
                .call(start, stop, step);
    }

    /** The value at a place from 1 to the length. */
    public static Expr member(Expr start, Expr step, Expr place) {
        Supplier<Kernel> kernels = step.type().kind() == Kind.INTERVAL ? InTime::new : () -> Series::integers;
        return ScalarFunction.of("series_member", start.type(), kernels, Trait.NEVER_FAILS)
                .call(start, step, place);
    }

    private static long length(long from, long to, long step, boolean includesStop) {
        if (step == 0) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    "The step of a series is zero. Give one that leads to its end.");
        }
        if (from == to || (from < to) != (step > 0)) {
            return from == to && includesStop ? 1 : 0;
        }
        long distance = (step > 0 ? to - from : from - to) - (includesStop ? 0 : 1);
        long steps = Long.divideUnsigned(distance, step > 0 ? step : -step);
        if (steps < 0 || steps == Long.MAX_VALUE) {
            throw SqlState.OUT_OF_RANGE.error("The series has more values than a BIGINT can count. Use a larger step.");
        }
        return steps + 1;
    }

    private static long lengthInTime(long from, long to, long step, boolean includesStop) {
        int months = Intervals.months(step);
        int days = Intervals.days(step);
        long nanos = Intervals.nanos(step);
        boolean rises = months > 0 || days > 0 || nanos > 0;
        if (rises && (months < 0 || days < 0 || nanos < 0)) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    "The step of a series has parts of both signs. Give an interval with one sign.");
        }
        if (months == 0) {
            return length(from, to, Moments.move(0, step, 1), includesStop);
        }
        long count = 0;
        for (long at = from; at == to ? includesStop : (at < to) == rises; at = Moments.move(at, step, 1)) {
            count++;
        }
        return count;
    }

    private static void integers(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (int row = 0; row < rows; row++) {
            // The product may wrap around, but then so does the sum.
            long value = arguments[0].getLong(row) + arguments[1].getLong(row) * (arguments[2].getLong(row) - 1);
            out.setLong(row, value);
            min = Math.min(min, value);
            max = Math.max(max, value);
        }
        out.bound(min, max);
    }

    /** Months are added step by step, as a day that a short month cuts stays cut. Each row goes on from the last. */
    private static final class InTime implements Kernel {
        private long start;
        private long stepLow;
        private long stepHigh;
        private long place = Long.MAX_VALUE;
        private long value;

        @Override
        public void apply(Vector[] arguments, int rows, Vector out) {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                long from = arguments[0].getLong(row);
                long step = arguments[1].slot(row);
                long wanted = arguments[2].getLong(row);
                out.setLong(
                        row,
                        Intervals.months(step) == 0
                                ? from + Moments.move(0, step, 1) * (wanted - 1)
                                : walk(from, step, wanted));
            }
        }

        private long walk(long from, long step, long wanted) {
            if (wanted < place || from != start || Wide.low(step) != stepLow || Wide.high(step) != stepHigh) {
                start = from;
                stepLow = Wide.low(step);
                stepHigh = Wide.high(step);
                place = 1;
                value = from;
            }
            for (; place < wanted; place++) {
                value = Moments.move(value, step, 1);
            }
            return value;
        }
    }
}
