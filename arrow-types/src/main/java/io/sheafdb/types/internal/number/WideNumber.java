package io.sheafdb.types.internal.number;

import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.BigDecimals;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A mutable integer of a sign and 256 bits, which holds 76 digits, and so any product of two 38-digit decimals. A product too large even
 * for that stays above 2^255, so it fits no type, also after a division by 128 bits.
 */
public final class WideNumber {
    private boolean negative;
    private long word0;
    private long word1;
    private long word2;
    private long word3;
    private long remainderLow;
    private long remainderHigh;
    private @Nullable HugeNumber huge;
    private @Nullable HugeNumber hugeOperand;

    /** For values of up to 256 bits. */
    public static WideNumber of(BigInteger value) {
        BigInteger magnitude = value.abs();
        WideNumber number = new WideNumber();
        number.setMagnitude(magnitude.longValue(), magnitude.shiftRight(64).longValue());
        number.word2 = magnitude.shiftRight(128).longValue();
        number.word3 = magnitude.shiftRight(192).longValue();
        number.negative = value.signum() < 0;
        return number;
    }

    public static WideNumber powerOfTen(int exponent) {
        WideNumber number = new WideNumber();
        number.set(1);
        number.scaleUp(exponent);
        return number;
    }

    public void set(long value) {
        setMagnitude(Math.abs(value), 0);
        negative = value < 0;
    }

    /** Takes a value in two's complement. */
    public void set(long low, long high) {
        negative = high < 0;
        setMagnitude(negative ? -low : low, negative ? negatedHigh(low, high) : high);
    }

    /** Takes a row of a {@code LONG} or {@code INT128} vector, or of one of 76-digit decimals. */
    public void load(Vector vector, int row) {
        if (vector.layout() == Layout.LONG) {
            set(vector.getLong(row));
        } else if (vector.layout() == Layout.INT128) {
            set(Wide.low(vector.slot(row)), Wide.high(vector.slot(row)));
        } else {
            loadBig(vector.slot(row));
        }
    }

    private void loadBig(long slot) {
        long top = BigDecimals.word(slot, 3);
        set(top < 0, BigDecimals.word(slot, 0), BigDecimals.word(slot, 1), BigDecimals.word(slot, 2), top);
        if (negative) {
            complement();
        }
    }

    void set(boolean minus, long first, long second, long third, long fourth) {
        negative = minus;
        word0 = first;
        word1 = second;
        word2 = third;
        word3 = fourth;
    }

    /** A word of the magnitude, from the least significant. */
    long word(int index) {
        return index == 0 ? word0 : index == 1 ? word1 : index == 2 ? word2 : word3;
    }

    private void complement() {
        word0 = ~word0;
        word1 = ~word1;
        word2 = ~word2;
        word3 = ~word3;
        growBy(1);
    }

    /** Writes a row of a vector that {@link #load} reads, dropping the bits that it has no room for. */
    public void store(Vector vector, int row) {
        if (vector.layout() == Layout.LONG) {
            vector.setLong(row, low());
        } else if (vector.layout() == Layout.INT128) {
            Wide.set(vector.slot(row), low(), negative ? negatedHigh(word0, word1) : word1);
        } else if (negative) {
            complement();
            BigDecimals.set(vector, row, word0, word1, word2, word3);
            complement();
        } else {
            BigDecimals.set(vector, row, word0, word1, word2, word3);
        }
    }

    private void setMagnitude(long low, long high) {
        word0 = low;
        word1 = high;
        word2 = 0;
        word3 = 0;
    }

    private static long negatedHigh(long low, long high) {
        return low == 0 ? -high : ~high;
    }

    /** The low 64 bits, in two's complement. */
    public long low() {
        return negative ? -word0 : word0;
    }

    public boolean isZero() {
        return (word0 | word1 | word2 | word3) == 0;
    }

    public boolean isNegative() {
        return negative && !isZero();
    }

    /** Whether the magnitude is below 2^63. */
    public boolean fitsLong() {
        return (word0 >>> 63 | word1 | word2 | word3) == 0;
    }

    public void negate() {
        negative = !negative;
    }

    public int compareMagnitude(WideNumber other) {
        int order = Unsigned.compare(word2, word3, other.word2, other.word3);
        return order != 0 ? order : Unsigned.compare(word0, word1, other.word0, other.word1);
    }

    public void add(WideNumber other) {
        if (negative == other.negative) {
            addWords(other.word0, other.word1, other.word2, other.word3, 0);
            return;
        }
        boolean changesSign = compareMagnitude(other) < 0;
        addWords(~other.word0, ~other.word1, ~other.word2, ~other.word3, 1);
        if (changesSign) {
            complement();
            negate();
        }
    }

    /** Adds an unsigned word to the magnitude. */
    public void growBy(long amount) {
        addWords(amount, 0, 0, 0, 0);
    }

    private void addWords(long add0, long add1, long add2, long add3, long carryIn) {
        long sum0 = word0 + add0 + carryIn;
        long sum1 = word1 + add1 + carry(word0, add0, sum0);
        long sum2 = word2 + add2 + carry(word1, add1, sum1);
        word3 += add3 + carry(word2, add2, sum2);
        word0 = sum0;
        word1 = sum1;
        word2 = sum2;
    }

    private static long carry(long a, long b, long sum) {
        return ((a & b) | ((a | b) & ~sum)) >>> 63;
    }

    /** Multiplies by a power of ten. */
    public void scaleUp(int digits) {
        for (int left = digits; left > 0; left -= SqlType.LONG_DIGITS) {
            multiplyMagnitude(Powers.ten(Math.min(left, SqlType.LONG_DIGITS)));
        }
    }

    public void multiply(WideNumber other) {
        if ((word2 | word3 | other.word2 | other.word3) != 0) {
            HugeNumber product = asHuge();
            product.multiply(operand(other));
            product.copyTo(this);
            return;
        }
        long low = word0;
        long high = word1;
        negative ^= other.negative;
        multiplyMagnitude(other.word0);
        if (other.word1 != 0) {
            addWords(0, low * other.word1, Unsigned.multiplyHigh(low, other.word1), 0, 0);
            addWords(0, 0, high * other.word1, Unsigned.multiplyHigh(high, other.word1), 0);
        }
    }

    private void multiplyMagnitude(long factor) {
        if ((word1 | word2 | word3) == 0) {
            setMagnitude(word0 * factor, Unsigned.multiplyHigh(word0, factor));
            return;
        }
        long high0 = Unsigned.multiplyHigh(word0, factor);
        long high1 = Unsigned.multiplyHigh(word1, factor);
        long high2 = Unsigned.multiplyHigh(word2, factor);
        long top = word3 * factor;
        boolean overflows = Unsigned.multiplyHigh(word3, factor) != 0;
        word0 *= factor;
        word1 *= factor;
        word2 *= factor;
        word3 = 0;
        addWords(0, high0, high1, high2, 0);
        word3 += top;
        if (overflows || word3 < 0 || Unsigned.less(word3, top)) {
            setMagnitude(0, 0);
            word3 = -1;
        }
    }

    /** Divides by a number that is not zero, and tells whether nothing was left over. */
    public boolean divide(WideNumber divisor, Rounding rounding) {
        if ((divisor.word2 | divisor.word3) != 0) {
            HugeNumber quotient = asHuge();
            boolean exact = quotient.divide(operand(divisor), rounding);
            quotient.copyTo(this);
            return exact;
        }
        negative ^= divisor.negative;
        divideMagnitude(divisor.word0, divisor.word1);
        if ((remainderLow | remainderHigh) == 0) {
            return true;
        }
        long restLow = divisor.word0 - remainderLow;
        long restHigh = divisor.word1 - remainderHigh - (Unsigned.less(divisor.word0, remainderLow) ? 1 : 0);
        int half = Unsigned.compare(remainderLow, remainderHigh, restLow, restHigh);
        if (rounding.roundsAway(negative, (word0 & 1) != 0, half)) {
            growBy(1);
        }
        return false;
    }

    /** Keeps the remainder, with this number's sign. One of the two numbers must fit 128 bits. */
    public void remainder(WideNumber divisor) {
        if (compareMagnitude(divisor) >= 0) {
            divideMagnitude(divisor.word0, divisor.word1);
            setMagnitude(remainderLow, remainderHigh);
        }
    }

    private HugeNumber asHuge() {
        if (huge == null) {
            huge = new HugeNumber();
        }
        huge.set(this);
        return huge;
    }

    private HugeNumber operand(WideNumber other) {
        if (hugeOperand == null) {
            hugeOperand = new HugeNumber();
        }
        hugeOperand.set(other);
        return hugeOperand;
    }

    /** Drops the last 18 digits, and returns their magnitude. */
    public long removeLongDigits() {
        divideMagnitude(Powers.ten(SqlType.LONG_DIGITS), 0);
        return remainderLow;
    }

    private void divideMagnitude(long low, long high) {
        remainderLow = 0;
        remainderHigh = 0;
        if (high == 0) {
            word3 = divideStep(word3, low);
            word2 = divideStep(word2, low);
            word1 = divideStep(word1, low);
            word0 = divideStep(word0, low);
        } else {
            word3 = divideStep(word3, low, high);
            word2 = divideStep(word2, low, high);
            word1 = divideStep(word1, low, high);
            word0 = divideStep(word0, low, high);
        }
    }

    private long divideStep(long next, long divisor) {
        if (remainderLow == 0 && Unsigned.less(next, divisor)) {
            remainderLow = next;
            return 0;
        }
        long quotient = Unsigned.divide(next, remainderLow, divisor);
        remainderLow = next - quotient * divisor;
        return quotient;
    }

    /** One step of Knuth's algorithm D: the estimate from the divisor's top 64 bits is at most two too high. */
    private long divideStep(long next, long low, long high) {
        int shift = Long.numberOfLeadingZeros(high);
        long divisorTop = Unsigned.shiftedHigh(low, high, shift);
        long top = Unsigned.shiftedHigh(remainderLow, remainderHigh, shift);
        long quotient = Unsigned.less(top, divisorTop)
                ? Unsigned.divide(Unsigned.shiftedHigh(next, remainderLow, shift), top, divisorTop)
                : -1;

        long product0 = quotient * low;
        long product1 = quotient * high + Unsigned.multiplyHigh(quotient, low);
        long product2 = Unsigned.multiplyHigh(quotient, high) + (Unsigned.less(product1, quotient * high) ? 1 : 0);
        long rest0 = next - product0;
        long rest1 = remainderLow + ~product1 + carry(next, ~product0, rest0);
        long rest2 = remainderHigh + ~product2 + carry(remainderLow, ~product1, rest1);
        while (rest2 != 0) {
            quotient--;
            long sum0 = rest0 + low;
            long sum1 = rest1 + high + carry(rest0, low, sum0);
            rest2 += carry(rest1, high, sum1);
            rest0 = sum0;
            rest1 = sum1;
        }
        remainderLow = rest0;
        remainderHigh = rest1;
        return quotient;
    }
}
