package io.sheafdb.types.internal.json;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Tag;

/** Steps through JSON text that is known to be valid. No byte at or past {@code limit} is read. */
public final class JsonSyntax {
    static final String ESCAPES = "\"\\/bfnrt";
    private static final String ESCAPED = "\"\\/\b\f\n\r\t";
    private static final long ONES = 0x0101_0101_0101_0101L;

    private JsonSyntax() {}

    public static long skipBlanks(long from, long limit) {
        long at = from;
        while (at < limit && isBlank(Memory.getByte(at))) {
            at++;
        }
        return at;
    }

    private static boolean isBlank(byte value) {
        return value <= ' ' && (value == ' ' || value == '\n' || value == '\r' || value == '\t');
    }

    /** The next quote, backslash or control character. */
    static long skipPlain(long from, long limit) {
        long at = from;
        for (; at + Long.BYTES <= limit; at += Long.BYTES) {
            long word = Memory.getLong(at);
            // A borrow can mark a wrong byte only above one that is marked rightly.
            long marks = ((word ^ '"' * ONES) - ONES) | ((word ^ '\\' * ONES) - ONES) | (word - ' ' * ONES);
            marks &= ~word & (ONES << 7);
            if (marks != 0) {
                return at + (Long.numberOfTrailingZeros(marks) >>> 3);
            }
        }
        for (; at < limit; at++) {
            int value = Memory.getByte(at) & 0xFF;
            if (value == '"' || value == '\\' || value < ' ') {
                break;
            }
        }
        return at;
    }

    /** The value of four hexadecimal digits, or a negative number. */
    static int hex(long at) {
        int unit = 0;
        for (int i = 0; i < 4; i++) {
            unit = unit << 4 | Character.digit(Memory.getByte(at + i) & 0xFF, 16);
        }
        return unit;
    }

    /** NULL, FALSE, TRUE, TEXT, ARRAY, OBJECT, or DOUBLE for every number. */
    public static Tag tag(long value) {
        return switch (Memory.getByte(value)) {
            case '"' -> Tag.TEXT;
            case '{' -> Tag.OBJECT;
            case '[' -> Tag.ARRAY;
            case 't' -> Tag.TRUE;
            case 'f' -> Tag.FALSE;
            case 'n' -> Tag.NULL;
            default -> Tag.DOUBLE;
        };
    }

    /** What JSON calls the values with a tag. */
    public static String typeName(Tag tag) {
        return switch (tag) {
            case NULL, ABSENT -> "null";
            case FALSE, TRUE -> "boolean";
            case INTEGER, DOUBLE, DECIMAL, DURATION -> "number";
            case TEXT, BINARY, INTERVAL, ZONED -> "string";
            case ARRAY -> "array";
            case OBJECT -> "object";
        };
    }

    /** Where a value ends. */
    public static long end(long value, long limit) {
        byte first = Memory.getByte(value);
        if (first == '"') {
            return endOfString(value, limit);
        }
        long at = value + 1;
        if (first != '{' && first != '[') {
            while (at < limit && !endsScalar(Memory.getByte(at))) {
                at++;
            }
            return at;
        }
        for (int depth = 1; depth > 0 && at < limit; ) {
            int next = Memory.getByte(at);
            if (next == '"') {
                at = endOfString(at, limit);
            } else {
                // Brackets and braces differ in this one bit.
                depth += (next | 0x20) == '{' ? 1 : (next | 0x20) == '}' ? -1 : 0;
                at++;
            }
        }
        return at;
    }

    private static boolean endsScalar(byte value) {
        return value == ',' || value <= ' ' || (value | 0x20) == '}';
    }

    private static long endOfString(long string, long limit) {
        long at = skipPlain(string + 1, limit);
        while (at < limit && Memory.getByte(at) != '"') {
            at = skipPlain(at + 2, limit);
        }
        return at + 1;
    }

    /** An array's first element or an object's first key; or 0 if it is empty. */
    public static long first(long container, long limit) {
        long at = skipBlanks(container + 1, limit);
        return (Memory.getByte(at) | 0x20) == '}' ? 0 : at;
    }

    /** The element, key or value that follows the one that ends here; or 0 at the container's end. */
    public static long next(long end, long limit) {
        long at = skipBlanks(end, limit);
        return (Memory.getByte(at) | 0x20) == '}' ? 0 : skipBlanks(at + 1, limit);
    }

    /** An array's element, from 0; or 0. */
    public static long element(long array, long limit, long index) {
        long at = index < 0 ? 0 : first(array, limit);
        for (long i = 0; i < index && at != 0; i++) {
            at = next(end(at, limit), limit);
        }
        return at;
    }

    /** The number of an array's elements. */
    public static int size(long array, long limit) {
        int size = 0;
        for (long at = first(array, limit); at != 0; at = next(end(at, limit), limit)) {
            size++;
        }
        return size;
    }

    /** Whether a string has no escape, so that its bytes are those between its quotes. */
    public static boolean isPlain(long string, long limit) {
        return Memory.getByte(skipPlain(string + 1, limit)) == '"';
    }

    /** Appends what a string spells, and tells where it ends. */
    public static long unquote(long string, long limit, JsonBuffer out) {
        long at = string + 1;
        while (true) {
            long stop = skipPlain(at, limit);
            out.append(at, (int) (stop - at));
            if (Memory.getByte(stop) == '"') {
                return stop + 1;
            }
            int letter = Memory.getByte(stop + 1);
            if (letter != 'u') {
                out.append(ESCAPED.charAt(ESCAPES.indexOf(letter)));
                at = stop + 2;
            } else if (Character.isHighSurrogate((char) hex(stop + 2))) {
                out.appendCodePoint(Character.toCodePoint((char) hex(stop + 2), (char) hex(stop + 8)));
                at = stop + 12;
            } else {
                out.appendCodePoint(hex(stop + 2));
                at = stop + 6;
            }
        }
    }
}
