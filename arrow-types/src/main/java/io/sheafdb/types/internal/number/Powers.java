package io.sheafdb.types.internal.number;

import io.sheafdb.types.internal.type.SqlType;
import java.util.stream.LongStream;

/** Powers of ten that fit 64 bits. */
public final class Powers {
    private static final long[] TENS = LongStream.iterate(1, power -> power * 10)
            .limit(SqlType.LONG_DIGITS + 1)
            .toArray();

    private Powers() {}

    /** For exponents from 0 to 18. */
    public static long ten(int exponent) {
        return TENS[exponent];
    }

    /** The decimal digits of a value that is not negative. Zero has one. */
    public static int digits(long value) {
        int estimate = ((Long.SIZE - Long.numberOfLeadingZeros(value | 1)) * 1233) >>> 12;
        return estimate + (int) ((TENS[estimate] - 1 - (value | 1)) >>> 63);
    }

    /** Whether the product leaves 64 bits. */
    public static boolean productOverflows(long a, long b) {
        return Math.multiplyHigh(a, b) != (a * b) >> 63;
    }
}
