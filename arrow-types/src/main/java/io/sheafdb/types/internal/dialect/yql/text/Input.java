package io.sheafdb.types.internal.dialect.yql.text;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.number.Powers;
import io.sheafdb.types.internal.vector.Views;

/** Walks the bytes of one string after another. */
public final class Input {
    private long position;
    private long end;

    /** Starts on the bytes of a view. */
    public void open(long slot) {
        position = Views.address(slot);
        end = position + Views.length(slot);
    }

    public long position() {
        return position;
    }

    public boolean atEnd() {
        return position == end;
    }

    /** The next byte, unsigned; or -1. */
    public int peek() {
        return position < end ? Memory.getByte(position) & 0xFF : -1;
    }

    /** Passes a byte and returns it, unsigned; or returns -1. */
    public int next() {
        return position < end ? Memory.getByte(position++) & 0xFF : -1;
    }

    public boolean accept(int character) {
        if (peek() != character) {
            return false;
        }
        position++;
        return true;
    }

    /** Passes the first letters of a word if they come next, in any case. */
    public boolean acceptLetters(String word, int count) {
        if (end - position < count) {
            return false;
        }
        for (int i = 0; i < count; i++) {
            if ((Memory.getByte(position + i) | 0x20) != (word.charAt(i) | 0x20)) {
                return false;
            }
        }
        position += count;
        return true;
    }

    /** Passes a sign, if there is one, and tells whether it was a minus. */
    public boolean acceptSign() {
        return !accept('+') && accept('-');
    }

    /** Passes a digit and returns it; or returns -1. */
    public int digit() {
        int digit = peek() - '0';
        if (digit < 0 || digit > 9) {
            return -1;
        }
        position++;
        return digit;
    }

    /** Passes up to {@code most} digits and returns their value, or {@code Long.MAX_VALUE} if that is less; or -1. */
    public long number(int most) {
        long value = digit();
        for (int count = 1; count < most && value >= 0; count++) {
            int digit = digit();
            if (digit < 0) {
                break;
            }
            value = value >= Long.MAX_VALUE / 10 ? Long.MAX_VALUE : value * 10 + digit;
        }
        return value;
    }

    /** Passes a point and its digits, if there is one, and returns them as millionths; or -1 if no digit follows. */
    public long millionths() {
        if (!accept('.')) {
            return 0;
        }
        long start = position;
        long value = number(6);
        if (value < 0) {
            return -1;
        }
        value *= Powers.ten(6 - (int) (position - start));
        number(Integer.MAX_VALUE);
        return value;
    }
}
