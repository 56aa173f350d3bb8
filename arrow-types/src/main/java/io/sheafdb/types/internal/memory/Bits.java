package io.sheafdb.types.internal.memory;

/** Bitmaps in Arrow's order: bit 0 is the lowest bit of the first byte. */
public final class Bits {
    private Bits() {}

    /** The size of a bitmap, in whole 64-bit words. */
    public static long bytesFor(long bits) {
        return ((bits + 63) >>> 6) << 3;
    }

    public static boolean get(long bitmap, long index) {
        return bit(bitmap, index) != 0;
    }

    /** The bit as 0 or 1, for loops that avoid a branch. */
    public static int bit(long bitmap, long index) {
        return (Memory.getByte(bitmap + (index >>> 3)) >>> (index & 7)) & 1;
    }

    public static void set(long bitmap, long index) {
        long address = bitmap + (index >>> 3);
        Memory.putByte(address, (byte) (Memory.getByte(address) | (1 << (index & 7))));
    }

    public static void clear(long bitmap, long index) {
        long address = bitmap + (index >>> 3);
        Memory.putByte(address, (byte) (Memory.getByte(address) & ~(1 << (index & 7))));
    }

    /** Clears each bit of the target that is clear in the other. Both are bitmaps of whole words. */
    public static void and(long target, long other, int count) {
        for (long i = 0; i < bytesFor(count); i += 8) {
            Memory.putLong(target + i, Memory.getLong(target + i) & Memory.getLong(other + i));
        }
    }

    /** Flips a bitmap of whole words. */
    public static void invert(long bitmap, int count) {
        for (long i = 0; i < bytesFor(count); i += 8) {
            Memory.putLong(bitmap + i, ~Memory.getLong(bitmap + i));
        }
    }

    /** Lists the set bits among the first {@code count} of a bitmap of whole words, and returns how many. */
    public static int positions(long bitmap, int count, int[] positions) {
        int found = 0;
        for (int base = 0; base < count; base += 64) {
            long word = Memory.getLong(bitmap + (base >>> 3));
            if (count - base < 64) {
                word &= (1L << (count - base)) - 1;
            }
            int end = found + Long.bitCount(word);
            for (; found < end; found++) {
                positions[found] = base + Long.numberOfTrailingZeros(word);
                word &= word - 1;
            }
        }
        return found;
    }
}
