package io.sheafdb.types.internal.vector;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Kind;
import java.math.BigInteger;

/** The 32-byte strings of {@link Kind#BIG_DECIMAL}, which order as their numbers do. */
public final class BigDecimals {
    public static final int BYTES = 32;

    private BigDecimals() {}

    /** Word 0 is the least significant, and word 3 the signed most. */
    public static long word(long slot, int index) {
        long word = Long.reverseBytes(Memory.getLong(Views.address(slot) + 8L * (3 - index)));
        return index == 3 ? word ^ Long.MIN_VALUE : word;
    }

    public static void set(Vector vector, int row, long word0, long word1, long word2, long word3) {
        long bytes = vector.arena().peek(BYTES);
        Memory.putLong(bytes, Long.reverseBytes(word3 ^ Long.MIN_VALUE));
        Memory.putLong(bytes + 8, Long.reverseBytes(word2));
        Memory.putLong(bytes + 16, Long.reverseBytes(word1));
        Memory.putLong(bytes + 24, Long.reverseBytes(word0));
        Views.commit(vector, row, BYTES);
    }

    public static BigInteger get(long slot) {
        byte[] bytes = new byte[BYTES];
        Memory.copyOut(Views.address(slot), bytes, 0, BYTES);
        bytes[0] ^= Byte.MIN_VALUE;
        return new BigInteger(bytes);
    }

    public static void set(Vector vector, int row, BigInteger value) {
        set(
                vector,
                row,
                value.longValue(),
                value.shiftRight(64).longValue(),
                value.shiftRight(128).longValue(),
                value.shiftRight(192).longValue());
    }
}
