package io.sheafdb.types.internal.json;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Node;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A key to look up, in JSON text or in a tree. */
public final class JsonKey {
    private final JsonBuffer key = new JsonBuffer();
    private final JsonBuffer scratch = new JsonBuffer();

    /** The documents of a column mostly have the same keys, so a search starts where the last one ended. */
    private int lastPlace;

    public JsonKey set(long address, int length) {
        key.clear().append(address, length);
        return this;
    }

    public JsonKey set(String text) {
        key.clear();
        text.codePoints().forEach(key::appendCodePoint);
        return this;
    }

    JsonBuffer buffer() {
        return key;
    }

    /** Where the value lies in an object of valid text; or 0. As in a tree, the last pair with the key counts. */
    public long find(long object, long limit) {
        long found = 0;
        for (long at = JsonSyntax.first(object, limit); at != 0; ) {
            long end = JsonSyntax.skipPlain(at + 1, limit) + 1;
            boolean same;
            if (Memory.getByte(end - 1) == '"') {
                same = end - at - 2 == key.length() && compareTo(at + 1, key.length()) == 0;
            } else {
                end = JsonSyntax.unquote(at, limit, scratch.clear());
                same = Arrays.equals(key.bytes(), 0, key.length(), scratch.bytes(), 0, scratch.length());
            }
            long value = JsonSyntax.next(end, limit);
            found = same ? value : found;
            at = JsonSyntax.next(JsonSyntax.end(value, limit), limit);
        }
        return found;
    }

    /** The value in an object of a tree. */
    public @Nullable Node find(Node object) {
        // Reads the index that Tag.OBJECT describes, so that a probe need not work out again where it lies.
        long last = object.start() + object.length() - 1;
        int width = Memory.getByte(last);
        int size = number(last, -1, width);
        long order = last - (size + 1L) * width;
        long ends = order - 2L * size * width;
        int low = 0;
        int high = size - 1;
        for (int middle = Math.min(lastPlace, high); low <= high; middle = (low + high) >>> 1) {
            int pair = number(order, middle, width);
            int text = 1 + (pair == 0 ? 0 : number(ends, 2 * pair - 1, width));
            int sign = compareTo(object.bytes() + text, number(ends, 2 * pair, width) - text);
            if (sign == 0) {
                lastPlace = middle;
                return object.value(pair);
            }
            if (sign > 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return null;
    }

    private static int number(long table, int index, int width) {
        long address = table + (long) index * width;
        if (width == 1) {
            return Memory.getByte(address) & 0xFF;
        }
        return width == 2 ? Memory.getShort(address) & 0xFFFF : Memory.getInt(address);
    }

    /** Orders this key and other bytes as trees order keys. */
    public int compareTo(long address, int length) {
        byte[] bytes = key.bytes();
        for (int i = 0, common = Math.min(length, key.length()); i < common; i++) {
            int order = Byte.compareUnsigned(bytes[i], Memory.getByte(address + i));
            if (order != 0) {
                return order;
            }
        }
        return key.length() - length;
    }
}
