package io.sheafdb.types.internal.vector;

import io.sheafdb.types.internal.memory.Memory;

/** The 16-byte slots of {@link Layout#INTERVAL}. Intervals compare with a month as 30 days, and a day as 24 hours. */
public final class Intervals {
    public static final long NANOS_PER_DAY = 86_400_000_000_000L;

    private Intervals() {}

    public static int months(long slot) {
        return Memory.getInt(slot);
    }

    public static int days(long slot) {
        return Memory.getInt(slot + 4);
    }

    public static long nanos(long slot) {
        return Memory.getLong(slot + 8);
    }

    public static void set(long slot, int months, int days, long nanos) {
        Memory.putInt(slot, months);
        Memory.putInt(slot + 4, days);
        Memory.putLong(slot + 8, nanos);
    }

    /** The whole days of the interval's length, rounded down. */
    public static long wholeDays(long slot) {
        return months(slot) * 30L + days(slot) + Math.floorDiv(nanos(slot), NANOS_PER_DAY);
    }

    /** What {@link #wholeDays} leaves, never negative. */
    public static long nanosOfDay(long slot) {
        return Math.floorMod(nanos(slot), NANOS_PER_DAY);
    }

    public static int compare(long a, long b) {
        int order = Long.compare(wholeDays(a), wholeDays(b));
        return order != 0 ? order : Long.compare(nanosOfDay(a), nanosOfDay(b));
    }
}
