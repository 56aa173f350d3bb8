package io.sheafdb.types.internal.vector;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import java.math.BigDecimal;
import java.util.Arrays;

/** Writes one tree at a time, in document order. Inside an object, keys (as texts) and values alternate. */
public final class TreeBuilder {
    private static final int MOST_BYTES = 1 << 30;

    private byte[] buffer = new byte[256];
    private int size;

    /** Where each finished child of the open containers ends. */
    private int[] ends = new int[32];

    private int endCount;

    /** Per open container: where it starts, and its first entry in {@link #ends}. */
    private int[] open = new int[16];

    private int depth;
    private int[] order = new int[16];
    private int[] spare = new int[16];

    /** Drops a tree that was begun. */
    public TreeBuilder clear() {
        size = 0;
        endCount = 0;
        depth = 0;
        return this;
    }

    /** How many containers are open. */
    public int depth() {
        return depth;
    }

    /** NULL, FALSE, TRUE or ABSENT. */
    public TreeBuilder add(Tag tag) {
        begin(tag, 0);
        return ended();
    }

    public TreeBuilder addBoolean(boolean value) {
        return add(value ? Tag.TRUE : Tag.FALSE);
    }

    public TreeBuilder addLong(long value) {
        return addLong(Tag.INTEGER, value);
    }

    /** @param tag INTEGER or DURATION */
    public TreeBuilder addLong(Tag tag, long value) {
        begin(tag, Long.BYTES);
        put(value, value == (byte) value ? 1 : value == (short) value ? 2 : value == (int) value ? 4 : 8);
        return ended();
    }

    public TreeBuilder addWide(long low, long high) {
        if (high == low >> 63) {
            return addLong(low);
        }
        begin(Tag.INTEGER, 2 * Long.BYTES);
        put(low, Long.BYTES);
        put(high, Long.BYTES);
        return ended();
    }

    public TreeBuilder addDouble(double value) {
        begin(Tag.DOUBLE, Long.BYTES);
        put(Double.doubleToLongBits(value), Long.BYTES);
        return ended();
    }

    /** @param value with a scale from 0 to 76 */
    public TreeBuilder addDecimal(BigDecimal value) {
        byte[] unscaled = value.unscaledValue().toByteArray();
        begin(Tag.DECIMAL, 1L + unscaled.length);
        put(value.scale(), 1);
        return append(unscaled, 0, unscaled.length);
    }

    public TreeBuilder addDecimal(long unscaled, int scale) {
        int bytes = (Long.SIZE - Long.numberOfLeadingZeros(unscaled ^ (unscaled >> 63))) / 8 + 1;
        begin(Tag.DECIMAL, 1L + bytes);
        put(scale, 1);
        put(Long.reverseBytes(unscaled << (Long.SIZE - 8 * bytes)), bytes);
        return ended();
    }

    public TreeBuilder addText(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return addBytes(Tag.TEXT, bytes, 0, bytes.length);
    }

    /** @param tag TEXT or BINARY */
    public TreeBuilder addBytes(Tag tag, byte[] bytes, int offset, int length) {
        begin(tag, length);
        return append(bytes, offset, length);
    }

    public TreeBuilder addBytes(Tag tag, long address, int length) {
        begin(tag, length);
        return append(address, length);
    }

    public TreeBuilder add(Node node) {
        return append(node.start(), node.length());
    }

    /** Adds a row as a member of a typed array, struct or map. {@link Node#copyTo} reads it back. */
    public TreeBuilder addMember(Vector in, int row, SqlType type) {
        if (in.isNull(row)) {
            return add(Tag.ABSENT);
        }
        long slot = in.slot(row);
        return switch (in.layout()) {
            case LONG -> type.kind() == Kind.BOOLEAN ? addBoolean(in.getLong(row) != 0) : addLong(in.getLong(row));
            case DOUBLE -> addDouble(in.getDouble(row));
            case INT128 -> addWide(Wide.low(slot), Wide.high(slot));
            case INTERVAL -> addBytes(Tag.INTERVAL, slot, 16);
            case ZONED -> addBytes(Tag.ZONED, slot, 16);
            case BYTES ->
                addBytes(type.kind() == Kind.TEXT ? Tag.TEXT : Tag.BINARY, Views.address(slot), Views.length(slot));
            case TREE -> append(Views.address(slot), Views.length(slot));
        };
    }

    /** Opens an ARRAY or OBJECT. */
    public TreeBuilder open(Tag tag) {
        if (2 * depth == open.length) {
            open = Arrays.copyOf(open, 2 * open.length);
        }
        open[2 * depth] = size;
        open[2 * depth++ + 1] = endCount;
        begin(tag, 0);
        return this;
    }

    /** Closes the innermost container. Of an object's pairs with one key, the last is kept. */
    public TreeBuilder close() {
        int data = open[2 * --depth] + 1;
        int first = open[2 * depth + 1];
        boolean object = buffer[data - 1] == Tag.OBJECT.ordinal();
        if (object) {
            sortKeys(data, first);
            if (dropRepeats(data, first)) {
                sortKeys(data, first);
            }
        }
        int children = endCount - first;
        int width = size - data <= 0xFF ? 1 : size - data <= 0xFFFF ? 2 : 4;
        reserve((2L * children + 1) * width + 1);
        for (int i = first; i < endCount; i++) {
            put(ends[i] - data, width);
        }
        for (int i = 0; object && i < children / 2; i++) {
            put(order[i], width);
        }
        put(object ? children / 2 : children, width);
        put(width, 1);
        endCount = first;
        return ended();
    }

    /** Moves the finished tree to a row, and starts afresh. */
    public void finish(Vector out, int row) {
        Views.setBytes(out, row, buffer, size);
        clear();
    }

    public Bytes finish() {
        Bytes tree = Bytes.copyOf(Arrays.copyOf(buffer, size));
        clear();
        return tree;
    }

    /** A stable merge sort, bottom up, of the pairs' numbers. */
    private void sortKeys(int data, int first) {
        int pairs = (endCount - first) / 2;
        if (order.length < pairs) {
            order = new int[2 * pairs];
            spare = new int[2 * pairs];
        }
        for (int i = 0; i < pairs; i++) {
            order[i] = i;
        }
        for (int run = 1; run < pairs; run *= 2) {
            for (int from = 0; from < pairs; from += 2 * run) {
                int middle = Math.min(pairs, from + run);
                int to = Math.min(pairs, middle + run);
                int left = from;
                int right = middle;
                for (int i = from; i < to; i++) {
                    boolean takesLeft =
                            right == to || (left < middle && compareKeys(data, first, order[left], order[right]) <= 0);
                    spare[i] = order[takesLeft ? left++ : right++];
                }
            }
            int[] sorted = spare;
            spare = order;
            order = sorted;
        }
    }

    private boolean dropRepeats(int data, int first) {
        int pairs = (endCount - first) / 2;
        boolean any = false;
        for (int i = 0; i < pairs; i++) {
            boolean repeated = i + 1 < pairs && compareKeys(data, first, order[i], order[i + 1]) == 0;
            spare[order[i]] = repeated ? 1 : 0;
            any |= repeated;
        }
        if (!any) {
            return false;
        }
        int from = data;
        size = data;
        endCount = first;
        for (int pair = 0; pair < pairs; pair++) {
            int keyEnd = ends[first + 2 * pair];
            int end = ends[first + 2 * pair + 1];
            if (spare[pair] == 0) {
                System.arraycopy(buffer, from, buffer, size, end - from);
                ends[endCount++] = size + keyEnd - from;
                size += end - from;
                ends[endCount++] = size;
            }
            from = end;
        }
        return true;
    }

    private int compareKeys(int data, int first, int a, int b) {
        int fromA = a == 0 ? data : ends[first + 2 * a - 1];
        int fromB = b == 0 ? data : ends[first + 2 * b - 1];
        return Arrays.compareUnsigned(buffer, fromA + 1, ends[first + 2 * a], buffer, fromB + 1, ends[first + 2 * b]);
    }

    private void begin(Tag tag, long payload) {
        reserve(1 + payload);
        buffer[size++] = (byte) tag.ordinal();
    }

    private TreeBuilder append(byte[] bytes, int offset, int length) {
        System.arraycopy(bytes, offset, buffer, size, length);
        size += length;
        return ended();
    }

    private TreeBuilder append(long address, int length) {
        reserve(length);
        Memory.copyOut(address, buffer, size, length);
        size += length;
        return ended();
    }

    private void put(long value, int width) {
        for (int i = 0; i < width; i++) {
            buffer[size++] = (byte) (value >>> (8 * i));
        }
    }

    private TreeBuilder ended() {
        if (endCount == ends.length) {
            ends = Arrays.copyOf(ends, 2 * endCount);
        }
        ends[endCount++] = size;
        return this;
    }

    private void reserve(long more) {
        if (size + more > MOST_BYTES) {
            throw SqlState.LIMIT_EXCEEDED.error("A nested value would take over 1 GiB. Spread it over several rows.");
        }
        if (size + more > buffer.length) {
            buffer = Arrays.copyOf(buffer, (int) Math.min(MOST_BYTES, 2 * (size + more)));
        }
    }
}
