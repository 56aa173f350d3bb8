package io.sheafdb.types.internal.text;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;

/** The text form of any bytes: printable ASCII as it is, and all else, with quotes and the backslash, as {@code \xHH}. */
public final class BinaryText {
    private static final String HEX = "0123456789ABCDEF";

    private BinaryText() {}

    public static String escape(Bytes bytes) {
        StringBuilder text = new StringBuilder();
        for (byte value : bytes.toArray()) {
            if (isPlain(value)) {
                text.append((char) value);
            } else {
                text.append("\\x").append(HEX.charAt(value >> 4 & 15)).append(HEX.charAt(value & 15));
            }
        }
        return text.toString();
    }

    private static boolean isPlain(byte value) {
        return value >= ' ' && value <= '~' && value != '\\' && value != '\'' && value != '"';
    }

    /** Sets a row of a {@code BYTES} vector to the text of a view's bytes. */
    public static void escape(long slot, Vector out, int row) {
        long from = Views.address(slot);
        int count = Views.length(slot);
        long to = out.arena().peek(4L * count);
        long length = 0;
        for (int i = 0; i < count; i++) {
            byte value = Memory.getByte(from + i);
            if (isPlain(value)) {
                Memory.putByte(to + length++, value);
            } else {
                Memory.putInt(
                        to + length,
                        '\\' | 'x' << 8 | HEX.charAt(value >> 4 & 15) << 16 | HEX.charAt(value & 15) << 24);
                length += 4;
            }
        }
        if (length > Integer.MAX_VALUE) {
            throw SqlState.LIMIT_EXCEEDED.error("The text of a binary is longer than 2 GB. Convert it in parts.");
        }
        Views.commit(out, row, (int) length);
    }

    /** Reads the text of a view into a row. Any character but the backslash stands for its UTF-8 bytes. */
    public static Outcome unescape(long slot, Vector out, int row) {
        long from = Views.address(slot);
        long end = from + Views.length(slot);
        long to = out.arena().peek(end - from);
        int length = 0;
        while (from < end) {
            int value = Memory.getByte(from++) & 0xFF;
            if (value == '\\') {
                boolean whole = end - from >= 3 && Memory.getByte(from) == 'x';
                value = whole ? hexDigit(from + 1) << 4 | hexDigit(from + 2) : -1;
                if (value < 0) {
                    return Outcome.MALFORMED;
                }
                from += 3;
            }
            Memory.putByte(to + length++, (byte) value);
        }
        Views.commit(out, row, length);
        return Outcome.OK;
    }

    private static int hexDigit(long address) {
        return Character.digit(Memory.getByte(address) & 0xFF, 16);
    }
}
