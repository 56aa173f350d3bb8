package io.sheafdb.types.internal.dialect.yql;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.vector.Bytes;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** Reads one string literal: between quotes with C's escapes, or between two {@code @@} with none. */
final class QuotedString {
    private static final String ESCAPES = "abfnrtv\\'\"?`";
    private static final String ESCAPED = "\007\b\f\n\r\t\013\\'\"?`";
    private static final String RAW = "@@";

    private final String sql;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private int position;

    QuotedString(String sql, int start) {
        this.sql = sql;
        position = start;
    }

    /** Where the literal ended. */
    int end() {
        return position;
    }

    Bytes read() {
        boolean raw = sql.startsWith(RAW, position);
        String quote = raw ? RAW : sql.substring(position, position + 1);
        position += quote.length();
        while (position < sql.length()) {
            if (raw && accept(RAW + RAW)) {
                bytes.write('@');
                bytes.write('@');
            } else if (accept(quote)) {
                return Bytes.copyOf(bytes.toByteArray());
            } else if (!raw && position + 1 < sql.length() && accept("\\")) {
                readEscape();
            } else {
                writeCharacter(next());
            }
        }
        throw SqlState.SYNTAX_ERROR.error("The string never ends. Close it with " + quote + ".");
    }

    private boolean accept(String text) {
        boolean found = sql.startsWith(text, position);
        position += found ? text.length() : 0;
        return found;
    }

    private int next() {
        int point = sql.codePointAt(position);
        position += Character.charCount(point);
        return point;
    }

    private void readEscape() {
        char letter = sql.charAt(position);
        if (letter >= '0' && letter <= '7') {
            bytes.write((int) digits(8, 1, letter <= '3' ? 3 : 2));
        } else if (accept("x")) {
            bytes.write((int) digits(16, 2, 2));
        } else if (accept("u") || accept("U")) {
            writeCharacter(letter == 'u' ? digits(16, 4, 4) : digits(16, 8, 8));
        } else if (ESCAPES.indexOf(letter) >= 0) {
            bytes.write(ESCAPED.charAt(ESCAPES.indexOf(next())));
        } else {
            // As in C, an unknown escape stands for its character.
            writeCharacter(next());
        }
    }

    private long digits(int radix, int least, int most) {
        long value = 0;
        for (int count = 0; count < most; count++) {
            char character = position < sql.length() ? sql.charAt(position) : ' ';
            int digit = character < 0x80 ? Character.digit(character, radix) : -1;
            if (digit < 0 && count < least) {
                throw SqlState.SYNTAX_ERROR.error("An escape in the string needs " + least
                        + " hexadecimal digits. For a backslash itself, write two.");
            }
            if (digit < 0) {
                break;
            }
            value = value * radix + digit;
            position++;
        }
        return value;
    }

    private void writeCharacter(long point) {
        if (point < 0x80) {
            bytes.write((int) point);
        } else if (point > Character.MAX_CODE_POINT || Character.getType((int) point) == Character.SURROGATE) {
            throw SqlState.INVALID_ENCODING.error(String.format(
                    "The string holds U+%X, which is not a character. Write single bytes as \\xHH.", point));
        } else {
            bytes.writeBytes(Character.toString((int) point).getBytes(StandardCharsets.UTF_8));
        }
    }
}
