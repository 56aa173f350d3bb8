package io.sheafdb.types.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.Vector;

/**
 * Writes the tree of a VARIANT as compact JSON. A duration becomes its nanoseconds, a binary a string in base 64, and a
 * double that JSON has no number for the string {@code "NaN"}, {@code "Infinity"} or {@code "-Infinity"}.
 */
public final class JsonWriter {
    /** The order of an object's pairs. */
    public enum Keys {
        SORTED,
        AS_WRITTEN
    }

    private static final String BASE_64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    private final boolean sorted;
    private final JsonBuffer text = new JsonBuffer();

    public JsonWriter(Keys keys) {
        sorted = keys == Keys.SORTED;
    }

    /** The text of a literal's or a result's tree. */
    public static String display(Bytes tree, Keys keys) {
        return Scratch.withVector(
                Types.VARIANT, tree, vector -> new JsonWriter(keys).toString(new Node().at(vector.slot(0))));
    }

    /** A text as a JSON string. */
    public static String quote(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return new JsonBuffer().appendQuoted(bytes, bytes.length).toString();
    }

    public String toString(Node node) {
        append(node, text.clear());
        return text.toString();
    }

    /** Sets a row of a {@code BYTES} vector. */
    public void write(Node node, Vector out, int row) {
        append(node, text.clear());
        text.finish(out, row);
    }

    public void append(Node node, JsonBuffer out) {
        switch (node.tag()) {
            case NULL, ABSENT -> out.appendAscii("null");
            case FALSE -> out.appendAscii("false");
            case TRUE -> out.appendAscii("true");
            case INTEGER, DURATION, DECIMAL -> appendExact(node, out);
            case DOUBLE -> appendDouble(node.getDouble(), out);
            case TEXT -> out.appendQuoted(node.bytes(), node.byteCount());
            case BINARY -> appendBase64(node.bytes(), node.byteCount(), out);
            case ARRAY, OBJECT -> appendContainer(node, node.tag() == Tag.OBJECT, out);
            case INTERVAL, ZONED -> throw new IllegalArgumentException("A VARIANT holds no " + node.tag());
        }
    }

    private void appendContainer(Node node, boolean object, JsonBuffer out) {
        out.append(object ? '{' : '[');
        for (int i = 0, size = node.size(); i < size; i++) {
            if (i > 0) {
                out.append(',');
            }
            if (object) {
                int pair = sorted ? node.pairInOrder(i) : i;
                append(node.key(pair), out);
                append(node.value(pair), out.append(':'));
            } else {
                append(node.element(i), out);
            }
        }
        out.append(object ? '}' : ']');
    }

    private static void appendExact(Node node, JsonBuffer out) {
        if (node.byteCount() > Long.BYTES) {
            out.appendAscii(node.getDecimal().toPlainString());
        } else if (node.tag() == Tag.DECIMAL) {
            long unscaled = Memory.getByte(node.bytes() + 1);
            for (int i = 2; i < node.byteCount(); i++) {
                unscaled = unscaled << 8 | (Memory.getByte(node.bytes() + i) & 0xFF);
            }
            out.appendDecimal(unscaled, Memory.getByte(node.bytes()));
        } else {
            out.appendLong(node.getLong());
        }
    }

    private static void appendDouble(double value, JsonBuffer out) {
        if (Double.isFinite(value)) {
            out.appendDouble(value);
        } else {
            out.appendAscii(Double.isNaN(value) ? "\"NaN\"" : value > 0 ? "\"Infinity\"" : "\"-Infinity\"");
        }
    }

    private static void appendBase64(long address, int length, JsonBuffer out) {
        out.append('"');
        for (int i = 0; i < length; i += 3) {
            int group = 0;
            for (int j = i; j < i + 3; j++) {
                group = group << 8 | (j < length ? Memory.getByte(address + j) & 0xFF : 0);
            }
            for (int j = 0; j < 4; j++) {
                out.append(i + j <= length ? BASE_64.charAt((group >> (18 - 6 * j)) & 63) : '=');
            }
        }
        out.append('"');
    }
}
