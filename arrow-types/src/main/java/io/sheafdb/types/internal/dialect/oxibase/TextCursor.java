package io.sheafdb.types.internal.dialect.oxibase;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.number.Powers;
import io.sheafdb.types.internal.vector.Views;

/** Steps through a text, less the white space around it. */
final class TextCursor {
    private long at;
    private long end;
    private int digits;

    void open(long slot) {
        at = Views.address(slot);
        end = at + Views.length(slot);
        skipBlanks();
        while (at < end && isBlank(Memory.getByte(end - 1))) {
            end--;
        }
    }

    void skipBlanks() {
        while (isBlank(peek())) {
            at++;
        }
    }

    private static boolean isBlank(int c) {
        return c == ' ' || (c >= '\t' && c <= '\r');
    }

    boolean atEnd() {
        return at == end;
    }

    private int peek() {
        return at < end ? Memory.getByte(at) : -1;
    }

    boolean take(char wanted) {
        boolean found = peek() == wanted;
        at += found ? 1 : 0;
        return found;
    }

    /** Reads up to so many digits; -1 if there is none. */
    long number(int most) {
        long value = 0;
        for (digits = 0; digits < most && peek() >= '0' && peek() <= '9'; digits++) {
            value = value * 10 + (Memory.getByte(at++) - '0');
        }
        return digits == 0 ? -1 : value;
    }

    /** Reads the digits after a point as nanoseconds: 0 if there is no point, and -1 if no digit follows it. */
    long fraction() {
        if (!take('.')) {
            return 0;
        }
        long value = number(9);
        return value < 0 ? value : value * Powers.ten(9 - digits);
    }

    /** Steps over a word of lower-case letters, written in any case, if it stands here whole. */
    boolean takeWord(String word) {
        long start = at;
        int matched = 0;
        while (matched < word.length() && (peek() | 0x20) == word.charAt(matched)) {
            matched++;
            at++;
        }
        boolean found = matched == word.length() && ((peek() | 0x20) < 'a' || (peek() | 0x20) > 'z');
        at = found ? at : start;
        return found;
    }
}
