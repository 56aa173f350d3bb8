package io.sheafdb.types.internal.number;

/** Rounds {@code digits * 10^exponent} correctly, or gives NaN for the few values that need a slower way. */
public final class NearestFloat {
    private static final double[] EXACT_TENS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };
    private static final int SPARE_BITS = 0x1FF;
    private static final long LONG_NUMBER = 10_000_000_000_000L;

    private NearestFloat() {}

    /** The digits must not be negative. */
    public static double of(long digits, int exponent, boolean single) {
        double value = toDouble(digits, exponent);
        if (!single || value == 0) {
            return value;
        }
        // Rounding twice goes wrong only if the first rounding lands just halfway between two floats.
        boolean halfway = (Double.doubleToRawLongBits(value) & 0x1FFF_FFFF) == 0x1000_0000;
        return halfway || value < Float.MIN_NORMAL || value > Float.MAX_VALUE ? Double.NaN : (double) (float) value;
    }

    private static double toDouble(long digits, int exponent) {
        // Long numbers go one way, since those of 16 digits lie on either side of 2^53 at random.
        double value = digits >= LONG_NUMBER ? eiselLemire(digits, exponent) : Double.NaN;
        if (!Double.isNaN(value)) {
            return value;
        }
        // One operation on two exact doubles rounds correctly.
        if (digits < 1L << 53 && Math.abs(exponent) < EXACT_TENS.length) {
            return exponent < 0 ? digits / EXACT_TENS[-exponent] : digits * EXACT_TENS[exponent];
        }
        return digits == 0 ? 0 : eiselLemire(digits, exponent);
    }

    private static double eiselLemire(long digits, int exponent) {
        if (exponent < Significands.LEAST_EXPONENT || exponent > Significands.GREATEST_EXPONENT) {
            return Double.NaN;
        }
        int shift = Long.numberOfLeadingZeros(digits);
        long normal = digits << shift;
        long high = Unsigned.multiplyHigh(normal, Significands.high(exponent));
        long low = normal * Significands.high(exponent);
        int top = (int) (high >>> 63);
        long mantissa = high >>> (top + 9);
        boolean mayCarry = (high & SPARE_BITS) == SPARE_BITS && Unsigned.less(low + normal, normal);
        boolean mayTie = low == 0 && (high & SPARE_BITS) == 0 && (mantissa & 1) != 0;
        long biased = Significands.binaryExponent(exponent) + 63L + Double.MAX_EXPONENT - shift + top;
        if (mayCarry || mayTie || biased < 1 || biased >= 2 * Double.MAX_EXPONENT) {
            return Double.NaN;
        }
        // The mantissa's leading bit, and any carry out of it, add to the exponent.
        return Double.longBitsToDouble(((biased - 1) << 52) + ((mantissa + 1) >>> 1));
    }
}
