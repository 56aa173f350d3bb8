package io.sheafdb.types.internal.number;

/** The operations on unsigned words that Java 17 lacks. */
final class Unsigned {
    private static final long LOW_HALF = 0xFFFF_FFFFL;

    private Unsigned() {}

    static boolean less(long a, long b) {
        return a + Long.MIN_VALUE < b + Long.MIN_VALUE;
    }

    static int compare(long lowA, long highA, long lowB, long highB) {
        return highA != highB ? Long.compareUnsigned(highA, highB) : Long.compareUnsigned(lowA, lowB);
    }

    static long multiplyHigh(long a, long b) {
        return Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
    }

    /** Divides 128 bits by 64, as two steps of long division in base 2^32. The high word must be below the divisor. */
    static long divide(long low, long high, long divisor) {
        if (high == 0) {
            return Long.divideUnsigned(low, divisor);
        }
        int shift = Long.numberOfLeadingZeros(divisor);
        long normal = divisor << shift;
        long top = shiftedHigh(low, high, shift);
        long rest = low << shift;
        long first = quotientDigit(top, rest >>> 32, normal);
        long remainder = (top << 32 | rest >>> 32) - first * normal;
        return first << 32 | quotientDigit(remainder, rest & LOW_HALF, normal);
    }

    private static long quotientDigit(long top, long next, long divisor) {
        long divisorHigh = divisor >>> 32;
        long digit = Long.divideUnsigned(top, divisorHigh);
        long remainder = top - digit * divisorHigh;
        while (remainder <= LOW_HALF
                && (digit > LOW_HALF || less(remainder << 32 | next, digit * (divisor & LOW_HALF)))) {
            digit--;
            remainder += divisorHigh;
        }
        return digit;
    }

    /** The high word after a left shift by 0 to 63 bits. */
    static long shiftedHigh(long low, long high, int shift) {
        return high << shift | low >>> 1 >>> (63 - shift);
    }
}
