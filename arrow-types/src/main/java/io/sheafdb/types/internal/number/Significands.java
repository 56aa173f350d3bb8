package io.sheafdb.types.internal.number;

import java.math.BigInteger;

/** The leading 128 bits of each power of ten that doubles need, rounded up. */
final class Significands {
    static final int LEAST_EXPONENT = -292;
    static final int GREATEST_EXPONENT = 324;

    private static final long[] WORDS = new long[2 * (GREATEST_EXPONENT - LEAST_EXPONENT + 1)];

    static {
        BigInteger power = BigInteger.ONE;
        for (int exponent = 0; exponent <= GREATEST_EXPONENT; exponent++) {
            put(exponent, power.negate().shiftLeft(128 - power.bitLength()).negate());
            if (exponent > 0 && -exponent >= LEAST_EXPONENT) {
                BigInteger one = BigInteger.ONE.shiftLeft(127 + power.bitLength());
                put(-exponent, one.divide(power).add(BigInteger.ONE));
            }
            power = power.multiply(BigInteger.TEN);
        }
    }

    private Significands() {}

    private static void put(int exponent, BigInteger bits) {
        WORDS[2 * (exponent - LEAST_EXPONENT)] = bits.shiftRight(64).longValue();
        WORDS[2 * (exponent - LEAST_EXPONENT) + 1] = bits.longValue();
    }

    static long high(int exponent) {
        return WORDS[2 * (exponent - LEAST_EXPONENT)];
    }

    static long low(int exponent) {
        return WORDS[2 * (exponent - LEAST_EXPONENT) + 1];
    }

    /** The base-2 logarithm of the power, rounded down. */
    static int binaryExponent(int exponent) {
        return (exponent * 1_741_647) >> 19;
    }
}
