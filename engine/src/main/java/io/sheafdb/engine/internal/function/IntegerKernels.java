package io.sheafdb.engine.internal.function;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import io.sheafdb.types.internal.vector.Wide;
import java.math.BigInteger;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Number theory, bits, buckets and random values. */
final class IntegerKernels {
    private static final int MOST_FACTORS = 33;
    private static final List<BigInteger> FACTORIALS = IntStream.rangeClosed(0, MOST_FACTORS)
            .mapToObj(n -> LongStream.rangeClosed(1, n)
                    .mapToObj(BigInteger::valueOf)
                    .reduce(BigInteger.ONE, BigInteger::multiply))
            .toList();

    private IntegerKernels() {}

    /** The low 64 bits of an integer of any layout. */
    static long bits(Vector integers, int row) {
        return integers.layout() == Layout.LONG ? integers.getLong(row) : Wide.low(integers.slot(row));
    }

    static Kernel bitCount(SqlType type) {
        long mask = -1L >>> (Long.SIZE - type.precision());
        return (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                out.setLong(row, Long.bitCount(bits(arguments[0], row) & mask));
            }
        };
    }

    static Kernel common(boolean multiple) {
        return (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                long a = arguments[0].getLong(row);
                long b = arguments[1].getLong(row);
                long divisor = a;
                for (long rest = b; rest != 0; ) {
                    long next = divisor % rest;
                    divisor = rest;
                    rest = next;
                }
                try {
                    out.setLong(
                            row,
                            Math.absExact(multiple && divisor != 0 ? Math.multiplyExact(a / divisor, b) : divisor));
                } catch (ArithmeticException e) {
                    throw SqlState.OUT_OF_RANGE.error((multiple ? "lcm(" : "gcd(") + a + ", " + b
                            + ") does not fit a BIGINT. Keep such values out with WHERE or CASE.");
                }
            }
        };
    }

    static void factorial(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.INT128);
        for (int row = 0; row < rows; row++) {
            long n = arguments[0].getLong(row);
            if (n < 0 || n > MOST_FACTORS) {
                throw SqlState.OUT_OF_RANGE.error("factorial(" + n
                        + ") is undefined or has over 38 digits. Give a number from 0 to " + MOST_FACTORS + ".");
            }
            Wide.set(out.slot(row), FACTORIALS.get((int) n));
        }
    }

    static void widthBucket(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            double x = arguments[0].getDouble(row);
            double low = arguments[1].getDouble(row);
            double high = arguments[2].getDouble(row);
            long count = arguments[3].getLong(row);
            if (count < 1
                    || count >= Integer.MAX_VALUE
                    || low == high
                    || Double.isNaN(x)
                    || !Double.isFinite((high - low) * count)) {
                throw SqlState.INVALID_PARAMETER_VALUE.error(
                        "width_bucket(" + x + ", " + low + ", " + high + ", " + count
                                + ") is undefined. Give a number, two different finite bounds, and from 1 to 2147483646 buckets.");
            }
            long bucket;
            if (low < high ? x < low : x > low) {
                bucket = 0;
            } else if (low < high ? x >= high : x <= high) {
                bucket = count + 1;
            } else {
                bucket = Math.min(count, (long) ((x - low) * count / (high - low)) + 1);
            }
            out.setLong(row, bucket);
        }
    }

    /** Whether a double is NaN, infinite or finite; each argument is the answer for that class. */
    static Kernel classify(boolean nan, boolean infinite, boolean finite) {
        return (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                double x = arguments[0].getDouble(row);
                out.setLong(row, (Double.isFinite(x) ? finite : Double.isNaN(x) ? nan : infinite) ? 1 : 0);
            }
        };
    }

    static void random(Vector out, int rows) {
        out.reset(Layout.DOUBLE);
        ThreadLocalRandom random = ThreadLocalRandom.current();
        for (int row = 0; row < rows; row++) {
            out.setDouble(row, random.nextDouble());
        }
    }

    static void uuid(Vector out, int rows) {
        out.reset(Layout.BYTES);
        for (int row = 0; row < rows; row++) {
            UUID value = UUID.randomUUID();
            long to = out.arena().peek(2 * Long.BYTES);
            Memory.putLong(to, Long.reverseBytes(value.getMostSignificantBits()));
            Memory.putLong(to + Long.BYTES, Long.reverseBytes(value.getLeastSignificantBits()));
            Views.commit(out, row, 2 * Long.BYTES);
        }
    }
}
