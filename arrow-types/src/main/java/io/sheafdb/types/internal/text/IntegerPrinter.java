package io.sheafdb.types.internal.text;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.number.Powers;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;

/** Writes integers straight into views, eight digits at a time. */
public final class IntegerPrinter {
    private static final int ROOM = 24;

    private IntegerPrinter() {}

    /** Sets a row of a {@code BYTES} vector. */
    public static void print(long value, Vector out, int row) {
        long upper = Math.abs(value / Digits.WORD_POWER);
        long last = Digits.characters(Math.abs(value % Digits.WORD_POWER));
        int minus = (int) (value >>> 63);
        int length = minus + (upper == 0 ? Powers.digits(Math.abs(value)) : 8 + Powers.digits(upper));
        // The sign takes the place of a leading zero.
        long sign = minus * (long) ('0' - '-');
        long slot = out.slot(row);
        if (length <= 8) {
            long text = (last >>> (Long.SIZE - 8 * length)) - sign;
            Memory.putLong(slot, length | text << 32);
            Memory.putLong(slot + 8, text >>> 32);
            return;
        }
        if (length <= Views.INLINE) {
            int headBits = 8 * (length - 8);
            long head = (Digits.characters(upper) >>> (Long.SIZE - headBits)) - sign;
            Memory.putLong(slot, length | (head | last << headBits) << 32);
            Memory.putLong(slot + 8, last >>> (32 - headBits));
            return;
        }
        long address = out.arena().allocate(ROOM);
        long first = Digits.characters(length <= 16 ? upper : upper / Digits.WORD_POWER);
        Memory.putLong(address, (first >>> (-length << 3)) - sign);
        if (length > 16) {
            Memory.putLong(address + length - 16, Digits.characters(upper % Digits.WORD_POWER));
        }
        Memory.putLong(address + length - 8, last);
        Views.set(slot, address, length);
    }
}
