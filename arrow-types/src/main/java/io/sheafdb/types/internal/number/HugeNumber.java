package io.sheafdb.types.internal.number;

import io.sheafdb.types.internal.policy.Rounding;
import java.util.Arrays;

/**
 * A mutable integer for what lies between the operands and the result of arithmetic on 76 digits. It has room for 300
 * digits, and a dividend scaled for its quotient has at most 228.
 */
public final class HugeNumber {
    private static final int LIMBS = 34;
    private static final int WIDE_LIMBS = 8;
    private static final int LIMB_DIGITS = 9;
    private static final long MASK = 0xFFFF_FFFFL;

    // The magnitude in base 2^32, least significant first. Those from size on are zero.
    private int[] limbs = new int[LIMBS];
    private int[] spare = new int[LIMBS];
    private int size;
    private boolean negative;

    public void set(WideNumber number) {
        Arrays.fill(limbs, 0, size, 0);
        for (int i = 0; i < WIDE_LIMBS; i++) {
            limbs[i] = (int) (number.word(i >> 1) >>> (i % 2 * Integer.SIZE));
        }
        negative = number.isNegative();
        trim(WIDE_LIMBS);
    }

    /** A magnitude from 2^255 on becomes one that fits no type. */
    public void copyTo(WideNumber number) {
        if (size > WIDE_LIMBS || word(3) < 0) {
            number.set(negative, 0, 0, 0, -1);
        } else {
            number.set(negative, word(0), word(1), word(2), word(3));
        }
    }

    private long word(int index) {
        return limb(2 * index) | limb(2 * index + 1) << Integer.SIZE;
    }

    private long limb(int index) {
        return index < 0 ? 0 : limbs[index] & MASK;
    }

    private void trim(int most) {
        size = most;
        while (size > 0 && limbs[size - 1] == 0) {
            size--;
        }
    }

    public void negate() {
        negative = !negative;
    }

    /** Multiplies by a power of ten, if its exponent is positive. */
    public void scaleUp(int digits) {
        for (int left = digits; left > 0; left -= LIMB_DIGITS) {
            multiplyAdd(Powers.ten(Math.min(left, LIMB_DIGITS)), 0);
        }
    }

    private void multiplyAdd(long factor, long addend) {
        long carry = addend;
        for (int i = 0; i <= size; i++) {
            carry += limb(i) * factor;
            limbs[i] = (int) carry;
            carry >>>= Integer.SIZE;
        }
        trim(size + 1);
    }

    public void add(HugeNumber other) {
        int mine = 1;
        int theirs = 1;
        if (negative != other.negative) {
            mine = compareMagnitude(other, 1) < 0 ? -1 : 1;
            theirs = -mine;
            negative ^= mine < 0;
        }
        int count = Math.max(size, other.size) + 1;
        long carry = 0;
        for (int i = 0; i < count; i++) {
            carry += mine * limb(i) + theirs * other.limb(i);
            limbs[i] = (int) carry;
            carry >>= Integer.SIZE;
        }
        trim(count);
    }

    /** The sign of {@code factor * |this| - |other|}, for a small factor. */
    private int compareMagnitude(HugeNumber other, int factor) {
        long carry = 0;
        long bits = 0;
        for (int i = 0; i <= Math.max(size, other.size); i++) {
            carry += factor * limb(i) - other.limb(i);
            bits |= carry & MASK;
            carry >>= Integer.SIZE;
        }
        return carry < 0 ? -1 : Long.signum(bits);
    }

    public void multiply(HugeNumber other) {
        Arrays.fill(spare, 0);
        for (int i = 0; i < size; i++) {
            long carry = 0;
            for (int j = 0; j <= other.size; j++) {
                carry += limb(i) * other.limb(j) + (spare[i + j] & MASK);
                spare[i + j] = (int) carry;
                carry >>>= Integer.SIZE;
            }
        }
        negative ^= other.negative;
        takeSpare(size + other.size);
    }

    private void takeSpare(int most) {
        int[] old = limbs;
        limbs = spare;
        spare = old;
        trim(most);
    }

    /** Divides by a number that is not zero, and tells whether nothing was left over. */
    public boolean divide(HugeNumber divisor, Rounding rounding) {
        int most = size;
        remainder(divisor);
        boolean exact = size == 0;
        int half = compareMagnitude(divisor, 2);
        takeSpare(most);
        negative ^= divisor.negative;
        if (!exact && rounding.roundsAway(negative, (limbs[0] & 1) != 0, half)) {
            multiplyAdd(1, 1);
        }
        return exact;
    }

    /** Keeps the remainder, with this number's sign. Knuth's algorithm D leaves the quotient in the spare limbs. */
    public void remainder(HugeNumber divisor) {
        Arrays.fill(spare, 0);
        int count = divisor.size;
        int shift = Integer.numberOfLeadingZeros(divisor.limbs[count - 1]);
        long top = divisor.shiftedLimb(count - 1, shift);
        for (int place = size - count; place >= 0; place--) {
            long head = shiftedLimb(place + count, shift) << Integer.SIZE | shiftedLimb(place + count - 1, shift);
            // The estimate is at most two too high.
            long digit = Math.min(MASK, Long.divideUnsigned(head, top));
            long borrow = subtract(divisor, digit, place);
            while (borrow != 0) {
                digit--;
                borrow -= addBack(divisor, place);
            }
            spare[place] = (int) digit;
        }
        trim(size);
    }

    private long shiftedLimb(int index, int shift) {
        return (limb(index) << shift | limb(index - 1) >>> (Integer.SIZE - shift)) & MASK;
    }

    private long subtract(HugeNumber divisor, long times, int place) {
        long borrow = 0;
        for (int i = 0; i <= divisor.size; i++) {
            long product = divisor.limb(i) * times + borrow;
            long rest = limb(place + i) - (product & MASK);
            limbs[place + i] = (int) rest;
            borrow = (product >>> Integer.SIZE) + (rest >>> 63);
        }
        return borrow;
    }

    private long addBack(HugeNumber divisor, int place) {
        long carry = 0;
        for (int i = 0; i <= divisor.size; i++) {
            carry += limb(place + i) + divisor.limb(i);
            limbs[place + i] = (int) carry;
            carry >>>= Integer.SIZE;
        }
        return carry;
    }
}
