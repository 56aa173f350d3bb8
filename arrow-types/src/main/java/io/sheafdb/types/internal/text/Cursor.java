package io.sheafdb.types.internal.text;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Views;

/** Walks a text byte by byte, for the forms that are too rare to read a word at a time. */
final class Cursor {
    private static final int LONGEST_WORD = 8;

    private final boolean trimsBlanks;
    private long position;
    private long end;

    Cursor(TextFormat format) {
        trimsBlanks = format.trimsBlanks();
    }

    /** Starts on the text of a view. */
    void open(long slot) {
        position = Views.address(slot);
        end = position + Views.length(slot);
        if (trimsBlanks) {
            skipBlanks();
            while (position < end && isBlank(Memory.getByte(end - 1))) {
                end--;
            }
        }
    }

    private static boolean isBlank(int character) {
        return character == ' ' || (character >= '\t' && character <= '\r');
    }

    long position() {
        return position;
    }

    boolean atEnd() {
        return position == end;
    }

    /** Tells whether there were any. */
    boolean skipBlanks() {
        long start = position;
        while (position < end && isBlank(Memory.getByte(position))) {
            position++;
        }
        return position > start;
    }

    boolean accept(char character) {
        if (position < end && Memory.getByte(position) == character) {
            position++;
            return true;
        }
        return false;
    }

    /** Passes a sign, if there is one, and tells whether it was a minus. */
    boolean acceptSign() {
        return !accept('+') && accept('-');
    }

    /** Passes a digit and returns it; or returns -1. */
    int digit() {
        int digit = position < end ? Memory.getByte(position) - '0' : -1;
        if (digit < 0 || digit > 9) {
            return -1;
        }
        position++;
        return digit;
    }

    /** Passes a hexadecimal digit and returns it; or returns -1. */
    int hexDigit() {
        int digit = position < end ? Character.digit(Memory.getByte(position) & 0xFF, 16) : -1;
        position += digit < 0 ? 0 : 1;
        return digit;
    }

    /** Passes up to {@code most} digits and returns their value; or -1 if there are fewer than {@code least}. */
    int number(int least, int most) {
        int value = 0;
        for (int count = 0; count < most; count++) {
            int digit = digit();
            if (digit < 0) {
                return count < least ? -1 : value;
            }
            value = value * 10 + digit;
        }
        return value;
    }

    /** The rest of the text in lower case, packed as by {@link #word}; or 0 if it cannot be such a word. */
    long restAsWord() {
        if (end - position > LONGEST_WORD) {
            return 0;
        }
        long word = 0;
        for (long at = position; at < end; at++) {
            int character = Memory.getByte(at);
            if (character <= 0) {
                return 0;
            }
            word = word << 8 | (character >= 'A' && character <= 'Z' ? character | 0x20 : character);
        }
        return word;
    }

    /** Packs up to 8 ASCII characters. */
    static long word(String text) {
        if (text.isEmpty() || text.length() > LONGEST_WORD) {
            throw new IllegalArgumentException("Not a short word: " + text);
        }
        return text.chars().asLongStream().reduce(0, (word, character) -> word << 8 | character);
    }
}
