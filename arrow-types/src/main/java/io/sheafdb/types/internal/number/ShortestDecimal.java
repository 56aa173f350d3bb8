package io.sheafdb.types.internal.number;

/**
 * Finds the fewest digits that read back as a given float, by Giulietti's Schubfach method. Before Java 19,
 * {@code Double.toString} sometimes gives more.
 */
public final class ShortestDecimal {
    private long digits;
    private int exponent;

    /** The digits, which do not end in zero. */
    public long digits() {
        return digits;
    }

    /** The power of ten that the digits are multiplied by. */
    public int exponent() {
        return exponent;
    }

    /** Takes the magnitude of a finite value that is not zero; if {@code single}, as a 32-bit float. */
    public void set(double value, boolean single) {
        int fractionBits = single ? 23 : 52;
        int bias = single ? 150 : 1075;
        long bits =
                single ? Float.floatToRawIntBits((float) Math.abs(value)) : Double.doubleToRawLongBits(Math.abs(value));
        long fraction = bits & ((1L << fractionBits) - 1);
        int biased = (int) (bits >>> fractionBits);
        if (biased == 0) {
            search(fraction, 1 - bias, false);
        } else {
            search(fraction | 1L << fractionBits, biased - bias, fraction == 0 && biased > 1);
        }
        dropZeros();
    }

    private void search(long significand, int binaryExponent, boolean closerBelow) {
        exponent = (binaryExponent * 1_262_611 - (closerBelow ? 524_031 : 0)) >> 22;
        int shift = binaryExponent + Significands.binaryExponent(-exponent) + 1;
        long high = Significands.high(-exponent);
        long low = Significands.low(-exponent);

        // The value and the ends of the span that rounds to it, in quarters of the last digit.
        long odd = significand & 1;
        long middle = scale(low, high, (4 * significand) << shift);
        long lower = scale(low, high, (4 * significand - (closerBelow ? 1 : 2)) << shift) + odd;
        long upper = scale(low, high, (4 * significand + 2) << shift) - odd;

        long whole = middle >> 2;
        long tens = whole / 10;
        if (tens > 0 && (lower <= 40 * tens) != (40 * tens + 40 <= upper)) {
            digits = lower <= 40 * tens ? tens : tens + 1;
            exponent++;
        } else if ((lower <= 4 * whole) != (4 * whole + 4 <= upper)) {
            digits = lower <= 4 * whole ? whole : whole + 1;
        } else {
            digits = middle + (whole & 1) > 4 * whole + 2 ? whole + 1 : whole;
        }
    }

    /** The top word of the product, made odd if the product is not whole. */
    private static long scale(long low, long high, long factor) {
        long middle = high * factor + Unsigned.multiplyHigh(low, factor);
        long top = Unsigned.multiplyHigh(high, factor) + (Unsigned.less(middle, high * factor) ? 1 : 0);
        return top | (middle >>> 1 != 0 ? 1 : 0);
    }

    private void dropZeros() {
        while (digits % 10_000 == 0) {
            digits /= 10_000;
            exponent += 4;
        }
        while (digits % 10 == 0) {
            digits /= 10;
            exponent++;
        }
    }
}
