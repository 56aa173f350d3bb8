package io.sheafdb.types.internal.number;

import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;

/** A cursor that splits a timestamp of nanoseconds, which may need over 64 bits, into seconds and their fraction. */
public final class NanoMoment {
    public static final long NANOS_PER_SECOND = 1_000_000_000;

    // A second is 2^9 times this many nanoseconds, and a timestamp less its 9 low bits fits a long.
    private static final long ODD_FACTOR = 1_953_125;
    private static final int LOW_BITS = 9;

    private static final long FIRST_SECOND = Types.TIMESTAMP.min() / 1_000_000;
    private static final long LAST_SECOND = Types.TIMESTAMP.max() / 1_000_000;

    private long seconds;
    private int nanos;

    public NanoMoment load(Vector in, int row) {
        boolean wide = in.layout() == Layout.INT128;
        long low = wide ? Wide.low(in.slot(row)) : in.getLong(row);
        long high = wide ? Wide.high(in.slot(row)) : low >> 63;
        seconds = Math.floorDiv(high << (Long.SIZE - LOW_BITS) | low >>> LOW_BITS, ODD_FACTOR);
        nanos = (int) (low - seconds * NANOS_PER_SECOND);
        return this;
    }

    /** Since 1970, rounded down. */
    public long seconds() {
        return seconds;
    }

    public int nanos() {
        return nanos;
    }

    /**
     * Sets a row of an {@code INT128} vector. False, with nothing written, outside the years 1 to 9999.
     *
     * @param nanos of any sign and size
     */
    public static boolean store(long seconds, long nanos, Vector out, int row) {
        long whole = seconds + Math.floorDiv(nanos, NANOS_PER_SECOND);
        if (whole < FIRST_SECOND || whole > LAST_SECOND) {
            return false;
        }
        long product = whole * NANOS_PER_SECOND;
        long low = product + Math.floorMod(nanos, NANOS_PER_SECOND);
        long carry = Long.compareUnsigned(low, product) < 0 ? 1 : 0;
        Wide.set(out.slot(row), low, Math.multiplyHigh(whole, NANOS_PER_SECOND) + carry);
        return true;
    }
}
