package io.sheafdb.types.internal.text;

import io.sheafdb.types.internal.number.Powers;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Room for the ASCII text of any one number, moment or interval. */
final class TextBuffer {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] bytes = new byte[128];
    private int length;

    byte[] bytes() {
        return bytes;
    }

    int length() {
        return length;
    }

    void clear() {
        length = 0;
    }

    void append(char character) {
        bytes[length++] = (byte) character;
    }

    void append(String text) {
        for (int i = 0; i < text.length(); i++) {
            append(text.charAt(i));
        }
    }

    /** Appends a value that is not negative, with leading zeros up to the width. */
    void appendNumber(long value, int width) {
        appendDigits(value, Math.max(width, Powers.digits(value)));
    }

    /** Appends just so many digits, at least one, of a value that has no more. */
    void appendDigits(long value, int count) {
        if (count > 8) {
            appendDigits(value / Digits.WORD_POWER, count - 8);
            appendWord(value % Digits.WORD_POWER, 8);
        } else {
            appendWord(value, count);
        }
    }

    private void appendWord(long value, int count) {
        WORDS.set(bytes, length, Digits.characters(value) >>> (Long.SIZE - 8 * count));
        length += count;
    }

    /** Puts a point before the last digits, if there are any. */
    void insertPoint(int fractionDigits) {
        if (fractionDigits > 0) {
            int point = length - fractionDigits;
            System.arraycopy(bytes, point, bytes, point + 1, fractionDigits);
            bytes[point] = '.';
            length++;
        }
    }

    /** Drops up to {@code most} zeros from the end of a fraction, and its point if no digit is left. */
    void trimFraction(int most) {
        for (int i = 0; i < most && bytes[length - 1] == '0'; i++) {
            length--;
        }
        if (bytes[length - 1] == '.') {
            length--;
        }
    }

    @Override
    public String toString() {
        return new String(bytes, 0, length, StandardCharsets.US_ASCII);
    }
}
