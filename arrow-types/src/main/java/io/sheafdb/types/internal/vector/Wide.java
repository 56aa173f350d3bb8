package io.sheafdb.types.internal.vector;

import io.sheafdb.types.internal.memory.Memory;
import java.math.BigInteger;

/** The 16-byte slots of {@link Layout#INT128}. */
public final class Wide {
    private static final BigInteger LOW_WORD = BigInteger.ONE.shiftLeft(64).subtract(BigInteger.ONE);

    private Wide() {}

    public static long low(long slot) {
        return Memory.getLong(slot);
    }

    public static long high(long slot) {
        return Memory.getLong(slot + 8);
    }

    public static void set(long slot, long low, long high) {
        Memory.putLong(slot, low);
        Memory.putLong(slot + 8, high);
    }

    public static void set(long slot, long value) {
        set(slot, value, value >> 63);
    }

    public static void set(long slot, BigInteger value) {
        set(slot, value.longValue(), value.shiftRight(64).longValue());
    }

    public static boolean fitsLong(long slot) {
        return high(slot) == low(slot) >> 63;
    }

    public static BigInteger get(long slot) {
        BigInteger low = BigInteger.valueOf(low(slot));
        return fitsLong(slot)
                ? low
                : BigInteger.valueOf(high(slot)).shiftLeft(64).or(low.and(LOW_WORD));
    }

    public static int compare(long a, long b) {
        int order = Long.compare(high(a), high(b));
        return order != 0 ? order : Long.compareUnsigned(low(a), low(b));
    }

    /** The carry, 0 or 1, out of the unsigned addition {@code a + b}. */
    public static long carry(long a, long b) {
        return ((a & b) | ((a | b) & ~(a + b))) >>> 63;
    }
}
