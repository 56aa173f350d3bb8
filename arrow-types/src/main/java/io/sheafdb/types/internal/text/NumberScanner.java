package io.sheafdb.types.internal.text;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Views;

/** Splits the text of a number into sign, digits and exponent. */
final class NumberScanner {
    static final int NO_POINT = -1;

    private static final int LONGEST_PLAIN = 32;
    private static final int THREE_WORDS = 24;
    private static final long MOST_BEFORE_A_WORD = Long.MAX_VALUE / Digits.WORD_POWER - 1;
    // Past any count of digits that a text can have, so that a larger exponent changes nothing.
    private static final long EXPONENT_LIMIT = 1L << 40;

    private final Cursor cursor;
    private boolean negative;
    private int fractionDigits;
    private long start;
    private int wholeDigits;
    private long exponent;
    private boolean hasExponent;

    NumberScanner(TextFormat format) {
        cursor = new Cursor(format);
    }

    /**
     * Reads the usual form a word at a time: an optional minus, and digits with at most one point. Returns the value
     * of all the digits, or -1 for any other text and for a value near or past 2^63.
     */
    long scanPlain(long slot) {
        int length = Views.length(slot);
        if (length == 0 || length > LONGEST_PLAIN) {
            return -1;
        }
        if (length > Views.INLINE && length <= THREE_WORDS) {
            return scanThreeWords(Views.address(slot), length);
        }
        // Eight bytes can always be loaded here: a text that short lies in its slot.
        long address = Views.address(slot);
        long word = Memory.getLong(address);
        int minus = (int) ((((word & 0xFF) ^ '-') - 1) >>> 63);
        int done = ((length - 1) & 7) + 1;
        word = ((word + minus * (long) ('0' - '-')) ^ Digits.ZEROS) << (Long.SIZE - 8 * done);

        int fraction = NO_POINT;
        long value = 0;
        while (true) {
            long power = Digits.WORD_POWER;
            long others = Digits.nonDigits(word);
            if (others != 0) {
                int bit = Long.numberOfTrailingZeros(others) - 7;
                if (fraction != NO_POINT || (others & (others - 1)) != 0 || (word >>> bit & 0xFF) != ('.' ^ '0')) {
                    return -1;
                }
                fraction = length - done + 7 - (bit >> 3);
                word = (word & (-256L << bit)) | (word & ((1L << bit) - 1)) << 8;
                power /= 10;
            }
            value = value * power + Digits.value(word);
            if (done == length) {
                break;
            }
            if (value > MOST_BEFORE_A_WORD) {
                return -1;
            }
            word = Memory.getLong(address + done) ^ Digits.ZEROS;
            done += 8;
        }
        negative = minus != 0;
        fractionDigits = fraction;
        return length > minus + (fraction == NO_POINT ? 0 : 1) ? value : -1;
    }

    /**
     * The same for a longer text, set right-aligned into three words. It does not branch on the length or on where the
     * point is, since among printed doubles neither can be predicted.
     */
    private long scanThreeWords(long text, int textLength) {
        int minus = (((Memory.getByte(text) & 0xFF) ^ '-') - 1) >>> 31;
        long address = text + minus;
        int length = textLength - minus;
        long first = shifted(Memory.getLong(address) ^ Digits.ZEROS, Math.min(8, THREE_WORDS - length));
        long second = shifted(Memory.getLong(address + Math.max(0, length - 16)) ^ Digits.ZEROS, Math.max(0, 16 - length));
        long third = Memory.getLong(address + length - 8) ^ Digits.ZEROS;
        int others = Digits.nonDigitBits(first) | Digits.nonDigitBits(second) << 8 | Digits.nonDigitBits(third) << 16;
        int throughPoint = Integer.SIZE - Integer.numberOfLeadingZeros(others);
        if ((others & (others - 1)) != 0
                || (others != 0 && Memory.getByte(address + length - 1 - THREE_WORDS + throughPoint) != '.')) {
            return -1;
        }
        long leading = Digits.value(closeGap(first, 0, throughPoint));
        if (leading >= Long.MAX_VALUE / Digits.WORD_POWER / Digits.WORD_POWER) {
            return -1;
        }
        negative = minus != 0;
        fractionDigits = others == 0 ? NO_POINT : THREE_WORDS - throughPoint;
        return (leading * Digits.WORD_POWER + Digits.value(closeGap(second, first, throughPoint - 8))) * Digits.WORD_POWER
                + Digits.value(closeGap(third, second, throughPoint - 16));
    }

    /** Moves the first bytes of a word one place on, and lets in the last byte of the word before. */
    private static long closeGap(long word, long before, int bytes) {
        long kept = shifted(-1, Math.max(0, Math.min(8, bytes)));
        return (word & kept) | ((word << 8 | before >>> 56) & ~kept);
    }

    /** In two steps, because Java takes a shift by 64 for none. */
    private static long shifted(long word, int bytes) {
        return word << (4 * bytes) << (4 * bytes);
    }

    /** Reads any form, and tells whether it is a number. If it has no digits, the cursor is left after the sign. */
    boolean scan(long slot) {
        cursor.open(slot);
        negative = cursor.acceptSign();
        start = cursor.position();
        wholeDigits = skipDigits();
        fractionDigits = cursor.accept('.') ? skipDigits() : NO_POINT;
        if (digitCount() == 0) {
            return false;
        }
        exponent = 0;
        hasExponent = cursor.accept('e') || cursor.accept('E');
        return (!hasExponent || scanExponent()) && cursor.atEnd();
    }

    private int skipDigits() {
        int count = 0;
        while (cursor.digit() >= 0) {
            count++;
        }
        return count;
    }

    private boolean scanExponent() {
        boolean minus = cursor.acceptSign();
        long first = cursor.position();
        for (int digit = cursor.digit(); digit >= 0; digit = cursor.digit()) {
            exponent = Math.min(EXPONENT_LIMIT, exponent * 10 + digit);
        }
        exponent = minus ? -exponent : exponent;
        return cursor.position() > first;
    }

    boolean isNegative() {
        return negative;
    }

    /** The digits after the point, or {@link #NO_POINT}. */
    int fractionDigits() {
        return fractionDigits;
    }

    // The rest describes the last call of scan.

    boolean isPlainInteger() {
        return fractionDigits == NO_POINT && !hasExponent;
    }

    int digitCount() {
        return wholeDigits + Math.max(0, fractionDigits);
    }

    int digit(int index) {
        return Memory.getByte(start + index + (index < wholeDigits ? 0 : 1)) - '0';
    }

    /** The power of ten of the last digit. */
    long lastExponent() {
        return exponent - Math.max(0, fractionDigits);
    }

    /** Where the number lies, without its sign. */
    long address() {
        return start;
    }

    int length() {
        return (int) (cursor.position() - start);
    }

    /** The word that stood in place of the digits, or 0. */
    long word() {
        return length() == 0 ? cursor.restAsWord() : 0;
    }
}
