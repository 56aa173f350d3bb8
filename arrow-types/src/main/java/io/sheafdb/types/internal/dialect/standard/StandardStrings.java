package io.sheafdb.types.internal.dialect.standard;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The strings with a prefix: {@code x'CAFE'} is a BLOB, and in {@code E'a\n'} a backslash starts an escape. */
final class StandardStrings {
    private static final String LETTERS = "bfnrt";
    private static final String CONTROLS = "\b\f\n\r\t";

    private final String sql;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private int position;

    private StandardStrings(String sql, int position) {
        this.sql = sql;
        this.position = position;
    }

    static Syntax.@Nullable Scanned scan(String sql, int start) {
        if (!sql.startsWith("'", start + 1)) {
            return null;
        }
        return switch (sql.charAt(start)) {
            case 'x', 'X' -> binary(sql, start + 2);
            case 'e', 'E' -> new StandardStrings(sql, start + 2).escaped();
            default -> null;
        };
    }

    private static Syntax.Scanned binary(String sql, int from) {
        int end = sql.indexOf('\'', from);
        if (end < 0) {
            throw unclosed();
        }
        String digits = sql.substring(from, end);
        if (digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw SqlState.INVALID_TEXT.error(
                    Messages.value(digits) + " is not a binary string. Write two hexadecimal digits for each byte.");
        }
        return Syntax.Scanned.other(
                end + 1,
                () -> new Literal(Types.BLOB, Bytes.copyOf(HexFormat.of().parseHex(digits))));
    }

    private static SheafException unclosed() {
        return SqlState.SYNTAX_ERROR.error("This string is never closed. End it with a quote.");
    }

    private Syntax.Scanned escaped() {
        for (int character = next(); character != '\'' || sql.startsWith("'", position); character = next()) {
            if (character == '\\') {
                escape();
            } else {
                append(character == '\'' ? next() : character);
            }
        }
        try {
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes.toByteArray()))
                    .toString();
            return Syntax.Scanned.string(position, text, () -> StandardLiterals.text(text));
        } catch (CharacterCodingException e) {
            throw SqlState.INVALID_ENCODING.error(
                    "The escapes in this string are not UTF-8. Write \\uXXXX for a character, or x'..' for bytes.", e);
        }
    }

    private int next() {
        if (position >= sql.length()) {
            throw unclosed();
        }
        int character = sql.codePointAt(position);
        position += Character.charCount(character);
        return character;
    }

    private void escape() {
        if (digit(8) >= 0) {
            bytes.write((int) number(8, 1, 3));
            return;
        }
        int letter = next();
        if (letter == 'x' && digit(16) >= 0) {
            bytes.write((int) number(16, 1, 2));
        } else if (letter == 'u' || letter == 'U') {
            long code = letter == 'u' ? number(16, 4, 4) : number(16, 8, 8);
            if (code >= Character.MIN_HIGH_SURROGATE
                    && code <= Character.MAX_HIGH_SURROGATE
                    && sql.startsWith("\\u", position)) {
                position += 2;
                char low = (char) number(16, 4, 4);
                code = Character.isLowSurrogate(low) ? Character.toCodePoint((char) code, low) : code;
            }
            append(code);
        } else {
            append(LETTERS.indexOf(letter) >= 0 ? CONTROLS.charAt(LETTERS.indexOf(letter)) : letter);
        }
    }

    private int digit(int radix) {
        return position < sql.length() && sql.charAt(position) < 0x80
                ? Character.digit(sql.charAt(position), radix)
                : -1;
    }

    private long number(int radix, int least, int most) {
        long value = 0;
        int count = 0;
        for (; count < most && digit(radix) >= 0; count++) {
            value = value * radix + digit(radix);
            position++;
        }
        if (count < least) {
            throw SqlState.INVALID_ESCAPE.error("An escape in this string is too short. Write \\uXXXX or \\UXXXXXXXX.");
        }
        return value;
    }

    private void append(long code) {
        if (code > Character.MAX_CODE_POINT || Character.getType((int) code) == Character.SURROGATE) {
            throw SqlState.INVALID_ENCODING.error("U+" + Long.toHexString(code).toUpperCase(Locale.ROOT)
                    + " is not a character. Remove it from the string.");
        }
        bytes.writeBytes(Character.toString((int) code).getBytes(StandardCharsets.UTF_8));
    }
}
