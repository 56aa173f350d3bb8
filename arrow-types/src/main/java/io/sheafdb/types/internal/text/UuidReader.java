package io.sheafdb.types.internal.text;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;

/**
 * Reads 8-4-4-4-12 hexadecimal digits in either case. A format that allows blanks around a value also allows braces,
 * and hyphens to be left out.
 */
public final class UuidReader {
    static final int DIGITS = 32;

    private final Cursor cursor;
    private final boolean lenient;

    public UuidReader(TextFormat format) {
        cursor = new Cursor(format);
        lenient = format.trimsBlanks();
    }

    static boolean followsHyphen(int digit) {
        return digit >= 8 && digit <= 20 && digit % 4 == 0;
    }

    /** Reads the text of a view into a row of a {@code BYTES} vector. */
    public Outcome read(long slot, Vector out, int row) {
        cursor.open(slot);
        boolean braced = lenient && cursor.accept('{');
        long bytes = out.arena().peek(DIGITS / 2);
        for (int digit = 0; digit < DIGITS; digit += 2) {
            if (followsHyphen(digit) && !cursor.accept('-') && !lenient) {
                return Outcome.MALFORMED;
            }
            int value = cursor.hexDigit() << 4 | cursor.hexDigit();
            if (value < 0) {
                return Outcome.MALFORMED;
            }
            Memory.putByte(bytes + digit / 2, (byte) value);
        }
        Views.commit(out, row, DIGITS / 2);
        return (!braced || cursor.accept('}')) && cursor.atEnd() ? Outcome.OK : Outcome.MALFORMED;
    }
}
