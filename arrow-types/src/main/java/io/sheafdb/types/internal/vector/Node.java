package io.sheafdb.types.internal.vector;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A cursor on a value of {@link Layout#TREE}, the one indexed binary form of all nested and untyped values. {@link Tag}
 * describes it. A node owns one child cursor, which each call that steps down moves and returns, so walking a tree
 * allocates only per level.
 */
public final class Node {
    private long start;
    private int length;
    private @Nullable Node child;

    /** Moves to the value in a vector's slot. */
    public Node at(long slot) {
        return at(Views.address(slot), Views.length(slot));
    }

    public Node at(long address, int size) {
        start = address;
        length = size;
        return this;
    }

    /** Where the whole node lies. These bytes are a tree of their own. */
    public long start() {
        return start;
    }

    public int length() {
        return length;
    }

    public Tag tag() {
        return Tag.of(Memory.getByte(start));
    }

    /** Where the bytes of a text or binary lie, or the slot of an interval, zoned moment or 16-byte integer. */
    public long bytes() {
        return start + 1;
    }

    public int byteCount() {
        return length - 1;
    }

    public String getString() {
        byte[] text = new byte[byteCount()];
        Memory.copyOut(bytes(), text, 0, text.length);
        return new String(text, UTF_8);
    }

    /** For an integer or duration. */
    public boolean fitsLong() {
        return byteCount() <= Long.BYTES;
    }

    /** An integer or duration that {@link #fitsLong}. */
    public long getLong() {
        return switch (byteCount()) {
            case 1 -> Memory.getByte(bytes());
            case 2 -> Memory.getShort(bytes());
            case 4 -> Memory.getInt(bytes());
            default -> Memory.getLong(bytes());
        };
    }

    /** The double nearest to any number. */
    public double getDouble() {
        if (tag() == Tag.DOUBLE) {
            return Memory.getDouble(bytes());
        }
        return tag() != Tag.DECIMAL && fitsLong()
                ? (double) getLong()
                : getDecimal().doubleValue();
    }

    /** Any finite number, exactly. */
    public BigDecimal getDecimal() {
        if (tag() == Tag.DOUBLE) {
            return new BigDecimal(getDouble());
        }
        if (tag() == Tag.DECIMAL) {
            BigInteger unscaled =
                    new BigInteger(Bytes.at(bytes() + 1, byteCount() - 1).toArray());
            return new BigDecimal(unscaled, Memory.getByte(bytes()));
        }
        return fitsLong() ? BigDecimal.valueOf(getLong()) : new BigDecimal(Wide.get(bytes()));
    }

    /** The elements of an array, or the pairs of an object. */
    public int size() {
        int width = width();
        return number(start + length - 1 - width, width);
    }

    /** An array's element, from 0. */
    public Node element(int index) {
        int width = width();
        int size = size();
        long ends = start + length - 1 - width - (long) width * size * (tag() == Tag.OBJECT ? 3 : 1);
        int from = index == 0 ? 0 : number(ends + (long) width * (index - 1), width);
        return child(bytes() + from, number(ends + (long) width * index, width) - from);
    }

    private Node child(long address, int size) {
        if (child == null) {
            child = new Node();
        }
        return child.at(address, size);
    }

    /** The key of an object's pair, counted from 0 in the order written. */
    public Node key(int pair) {
        return element(2 * pair);
    }

    public Node value(int pair) {
        return element(2 * pair + 1);
    }

    /** The pair whose key has this place in byte order. */
    public int pairInOrder(int place) {
        int width = width();
        return number(start + length - 1 - (long) width * (1 + size() - place), width);
    }

    /** An object's value for a key. */
    public @Nullable Node find(long key, int keyLength) {
        int width = width();
        int size = size();
        long sorted = start + length - 1 - (long) width * (1 + size);
        long ends = sorted - 2L * width * size;
        int lead = keyLength == 0 ? -1 : Memory.getByte(key) & 0xFF;
        int low = 0;
        int high = size - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int pair = number(sorted + (long) width * middle, width);
            long keyEnd = ends + 2L * width * pair;
            int from = 1 + (pair == 0 ? 0 : number(keyEnd - width, width));
            int to = number(keyEnd, width);
            // Most keys differ in their first byte.
            int order = (to == from ? -1 : Memory.getByte(bytes() + from) & 0xFF) - lead;
            order = order != 0 ? order : Views.compareBytes(bytes() + from, to - from, key, keyLength);
            if (order == 0) {
                return child(bytes() + to, number(keyEnd + width, width) - to);
            }
            if (order < 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return null;
    }

    /**
     * Writes a member of a typed array, struct or map to a row of a vector that was reset to its type's layout; or any
     * node to a vector of trees. The row may refer to this tree's memory.
     */
    public void copyTo(Vector out, int row) {
        Tag tag = tag();
        if (tag == Tag.ABSENT) {
            out.setNull(row);
            return;
        }
        switch (out.layout()) {
            case LONG -> out.setLong(row, tag == Tag.FALSE ? 0 : tag == Tag.TRUE ? 1 : getLong());
            case DOUBLE -> out.setDouble(row, getDouble());
            case BYTES -> Views.set(out.slot(row), bytes(), byteCount());
            case TREE -> Views.set(out.slot(row), start, length);
            default -> {
                if (fitsLong()) {
                    Wide.set(out.slot(row), getLong());
                } else {
                    Vectors.copySlot(bytes(), out.slot(row));
                }
            }
        }
    }

    private int width() {
        return Memory.getByte(start + length - 1);
    }

    static int number(long address, int width) {
        if (width == 1) {
            return Memory.getByte(address) & 0xFF;
        }
        return width == 2 ? Memory.getShort(address) & 0xFFFF : Memory.getInt(address);
    }
}
