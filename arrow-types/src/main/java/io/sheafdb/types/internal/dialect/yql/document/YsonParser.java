package io.sheafdb.types.internal.dialect.yql.document;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.json.JsonBuffer;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Trees;
import io.sheafdb.types.internal.vector.Views;

/** Reads YSON in text, binary or both into the tree that {@link YsonNodes} describes. */
final class YsonParser {
    static final int STRING = 1;
    static final int INT64 = 2;
    static final int DOUBLE = 3;
    static final int FALSE = 4;
    static final int TRUE = 5;
    static final int UINT64 = 6;

    private static final String TOO_DEEP = "too deep";
    private static final long MOST_BEFORE_A_DIGIT = Long.divideUnsigned(-1, 10);

    private final TreeBuilder tree = new TreeBuilder();
    private final JsonBuffer scratch = new JsonBuffer();
    private long start;
    private long at;
    private long end;
    private long varint;
    private String expected = "";

    /** Leaves the value of the bytes in a vector's slot in {@link #tree}. */
    boolean parse(long slot) {
        return parse(Views.address(slot), Views.length(slot));
    }

    boolean parse(long address, int length) {
        tree.clear();
        start = address;
        at = start;
        end = start + length;
        return node(0) && (next() < 0 || fail("the end of the document"));
    }

    TreeBuilder tree() {
        return tree;
    }

    /** Why the last document, which must still be in place, was refused. */
    SheafException error(String advice) {
        if (expected.equals(TOO_DEEP)) {
            return SqlState.TOO_COMPLEX.error("The YSON is nested more than " + Trees.MOST_DEPTH
                    + " levels deep at offset " + (at - start) + ". Flatten it.");
        }
        String text =
                scratch.clear().append(start, (int) Math.min(end - start, 1024)).toString();
        return SqlState.INVALID_TEXT.error("Cannot read " + Messages.value(text) + " as YSON: expected " + expected
                + " at offset " + (at - start) + ". " + advice);
    }

    private boolean node(int depth) {
        if (next() != '<') {
            return value(depth);
        }
        tree.open(Tag.ARRAY).add(Tag.ABSENT);
        if (!container('>', depth) || !value(depth)) {
            return false;
        }
        tree.close();
        return true;
    }

    private boolean value(int depth) {
        int first = next();
        if (first == '[' || first == '{') {
            return container(first == '[' ? ']' : '}', depth);
        }
        if (first == '-' || first == '+' || isDigit(first)) {
            return number();
        }
        if (first == '#' || first == '%' || (first >= INT64 && first <= UINT64)) {
            at++;
            return first == '%' ? keyword() : marked(first);
        }
        return string("a value");
    }

    private boolean container(int closer, int depth) {
        if (depth == Trees.MOST_DEPTH) {
            return fail(TOO_DEEP);
        }
        at++;
        tree.open(closer == ']' ? Tag.ARRAY : Tag.OBJECT);
        while (next() != closer) {
            if (closer != ']' && !(string("a key") && (accept('=') || fail("'='")))) {
                return false;
            }
            if (!node(depth + 1)) {
                return false;
            }
            if (!accept(';') && next() != closer) {
                return fail(closer == ']' ? "';' or ']'" : closer == '}' ? "';' or '}'" : "';' or '>'");
            }
        }
        at++;
        tree.close();
        return true;
    }

    private boolean marked(int marker) {
        if (marker == DOUBLE) {
            if (end - at < Double.BYTES) {
                return fail("the 8 bytes of a double");
            }
            tree.addDouble(Memory.getDouble(at));
            at += Double.BYTES;
        } else if (marker != INT64 && marker != UINT64) {
            tree.add(marker == FALSE ? Tag.FALSE : marker == TRUE ? Tag.TRUE : Tag.NULL);
        } else if (!readVarint()) {
            return false;
        } else if (marker == INT64) {
            tree.addLong(unzigzag(varint));
        } else {
            YsonNodes.addUnsigned(varint, scratch, tree);
        }
        return true;
    }

    private boolean readVarint() {
        varint = 0;
        for (int shift = 0; at < end; shift += 7) {
            int next = peek();
            if (shift == 63 && next > 1) {
                break;
            }
            at++;
            varint |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return true;
            }
        }
        return fail("a varint of up to 64 bits");
    }

    private static long unzigzag(long value) {
        return (value >>> 1) ^ -(value & 1);
    }

    private boolean keyword() {
        if (word("true")) {
            tree.add(Tag.TRUE);
        } else if (word("false")) {
            tree.add(Tag.FALSE);
        } else if (word("nan")) {
            tree.addDouble(Double.NaN);
        } else if (word("inf") || word("+inf")) {
            tree.addDouble(Double.POSITIVE_INFINITY);
        } else if (word("-inf")) {
            tree.addDouble(Double.NEGATIVE_INFINITY);
        } else {
            return fail("true, false, nan, inf or -inf");
        }
        return true;
    }

    private boolean word(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (at + i == end || Memory.getByte(at + i) != word.charAt(i)) {
                return false;
            }
        }
        at += word.length();
        return true;
    }

    private boolean number() {
        long from = at;
        boolean negative = word("-");
        boolean signed = negative || word("+");
        long magnitude = 0;
        boolean fits = true;
        for (; isDigit(peek()); at++) {
            long grown = magnitude * 10 + (peek() - '0');
            fits &= magnitude >= 0 && magnitude <= MOST_BEFORE_A_DIGIT && Long.compareUnsigned(grown, magnitude) >= 0;
            magnitude = grown;
        }
        if (at == (signed ? from + 1 : from)) {
            return fail("a digit");
        }
        if (peek() == '.' || (peek() | 0x20) == 'e') {
            return fraction(from);
        }
        if (fits && !negative && word("u")) {
            YsonNodes.addUnsigned(magnitude, scratch, tree);
        } else if (fits && (magnitude >= 0 || (negative && magnitude == Long.MIN_VALUE))) {
            tree.addLong(negative ? -magnitude : magnitude);
        } else {
            at = from;
            return fail("an integer that fits its 64 bits");
        }
        return true;
    }

    private boolean fraction(long from) {
        if (word(".")) {
            skipDigits();
        }
        if (word("e") || word("E")) {
            at += peek() == '+' || peek() == '-' ? 1 : 0;
            if (!isDigit(peek())) {
                return fail("a digit");
            }
            skipDigits();
        }
        scratch.clear().append(from, (int) (at - from));
        double value = JavaDoubleParser.parseDouble(scratch.bytes(), 0, scratch.length());
        tree.addDouble(value);
        return Double.isFinite(value) || fail("a number within the range of a double to end");
    }

    private void skipDigits() {
        while (isDigit(peek())) {
            at++;
        }
    }

    private boolean string(String what) {
        int first = next();
        if (first == '"') {
            return quoted();
        }
        long from = at;
        if (first == STRING) {
            at++;
            if (!readVarint()) {
                return false;
            }
            long length = unzigzag(varint);
            if (length < 0 || length > end - at) {
                return fail("as many bytes as the string's length says");
            }
            from = at;
            at += length;
        } else if (isLetter(first)) {
            while (isLetter(peek()) || isDigit(peek()) || peek() == '-' || peek() == '.' || peek() == '%') {
                at++;
            }
        } else {
            return fail(what);
        }
        tree.addBytes(Tag.TEXT, from, (int) (at - from));
        return true;
    }

    private boolean quoted() {
        scratch.clear();
        for (at++; peek() != '"'; ) {
            if (at == end) {
                return fail("a closing quote");
            }
            int next = Memory.getByte(at++);
            if (next != '\\') {
                scratch.append(next);
            } else if (!escape()) {
                return fail("a C escape");
            }
        }
        at++;
        tree.addBytes(Tag.TEXT, scratch.bytes(), 0, scratch.length());
        return true;
    }

    private boolean escape() {
        int known = "abfnrtv\\\"'?/".indexOf(peek());
        if (known >= 0) {
            at++;
            scratch.append("\7\b\f\n\r\t\13\\\"'?/".charAt(known));
            return true;
        }
        int size = word("u") ? 4 : word("U") ? 8 : 0;
        if (size > 0) {
            long code = digits(16, size, size);
            boolean valid = code >= 0
                    && code <= Character.MAX_CODE_POINT
                    && Character.getType((int) code) != Character.SURROGATE;
            scratch.appendCodePoint(valid ? (int) code : 0);
            return valid;
        }
        long code = word("x") ? digits(16, 1, 2) : digits(8, 1, 3);
        scratch.append((int) code);
        return code >= 0 && code <= 0xFF;
    }

    private long digits(int radix, int least, int most) {
        long value = 0;
        int count = 0;
        for (; count < most && Character.digit(peek(), radix) >= 0; count++, at++) {
            value = value * radix + Character.digit(peek(), radix);
        }
        return count < least ? -1 : value;
    }

    private static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }

    private static boolean isLetter(int character) {
        return character == '_' || ((character | 0x20) >= 'a' && (character | 0x20) <= 'z');
    }

    private int peek() {
        return at < end ? Memory.getByte(at) & 0xFF : -1;
    }

    /** The first byte of the next token. */
    private int next() {
        while (peek() == ' ' || (peek() >= '\t' && peek() <= '\r')) {
            at++;
        }
        return peek();
    }

    private boolean accept(char symbol) {
        boolean found = next() == symbol;
        at += found ? 1 : 0;
        return found;
    }

    private boolean fail(String what) {
        expected = what;
        return false;
    }
}
