package io.sheafdb.types.internal.vector;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.SqlType;

/**
 * The order of trees. Numbers compare by exact value whatever their tags, text and binary by bytes, arrays element by
 * element, and objects pair by pair in the order of their keys.
 */
public final class Trees {
    /** How deep containers may nest in a value that comes from outside. */
    public static final int MOST_DEPTH = 256;

    private static final long MIXER = 0x9E3779B97F4A7C15L;
    private static final long EXACT_DOUBLES = 1L << 53;

    private Trees() {}

    public static int compare(Node a, Node b) {
        Tag tag = a.tag();
        if (tag.rank() != b.tag().rank()) {
            return Integer.compare(tag.rank(), b.tag().rank());
        }
        return switch (tag) {
            case NULL, FALSE, TRUE, ABSENT -> 0;
            case INTEGER, DOUBLE, DECIMAL, DURATION -> compareNumbers(a, b);
            case TEXT, BINARY -> Views.compareBytes(a.bytes(), a.byteCount(), b.bytes(), b.byteCount());
            case INTERVAL -> Intervals.compare(a.bytes(), b.bytes());
            case ZONED -> Zoned.compare(a.bytes(), b.bytes());
            case ARRAY, OBJECT -> compareContainers(a, b, tag == Tag.OBJECT);
        };
    }

    private static int compareNumbers(Node a, Node b) {
        if (isLong(a) && isLong(b)) {
            return Long.compare(a.getLong(), b.getLong());
        }
        double x = a.getDouble();
        int order = Long.compare(Order.sortable(x), Order.sortable(b.getDouble()));
        boolean bothDoubles = a.tag() == Tag.DOUBLE && b.tag() == Tag.DOUBLE;
        boolean noDecimal = a.tag() != Tag.DECIMAL && b.tag() != Tag.DECIMAL;
        return order != 0 || bothDoubles || (noDecimal && Math.abs(x) < EXACT_DOUBLES)
                ? order
                : a.getDecimal().compareTo(b.getDecimal());
    }

    private static boolean isLong(Node node) {
        return (node.tag() == Tag.INTEGER || node.tag() == Tag.DURATION) && node.fitsLong();
    }

    private static int compareContainers(Node a, Node b, boolean objects) {
        int order = 0;
        for (int i = 0, common = Math.min(a.size(), b.size()); order == 0 && i < common; i++) {
            if (objects) {
                order = compare(a.key(a.pairInOrder(i)), b.key(b.pairInOrder(i)));
                order = order != 0 ? order : compare(a.value(a.pairInOrder(i)), b.value(b.pairInOrder(i)));
            } else {
                order = compare(a.element(i), b.element(i));
            }
        }
        return order != 0 ? order : Integer.compare(a.size(), b.size());
    }

    /** The same for trees that compare equal. */
    public static long hash(Node node) {
        Tag tag = node.tag();
        long hash = tag.rank();
        switch (tag) {
            case INTEGER, DOUBLE, DECIMAL, DURATION -> hash = mix(hash, Order.sortable(node.getDouble()));
            case INTERVAL -> hash = mix(Intervals.wholeDays(node.bytes()), Intervals.nanosOfDay(node.bytes()));
            case ZONED -> hash = mix(Zoned.seconds(node.bytes()), Zoned.nanos(node.bytes()));
            case TEXT, BINARY -> {
                for (int i = 0; i < node.byteCount(); i++) {
                    hash = mix(hash, Memory.getByte(node.bytes() + i));
                }
            }
            case ARRAY -> {
                for (int i = 0, size = node.size(); i < size; i++) {
                    hash = mix(hash, hash(node.element(i)));
                }
            }
            case OBJECT -> {
                for (int i = 0, size = node.size(); i < size; i++) {
                    hash += mix(hash(node.key(i)), hash(node.value(i)));
                }
            }
            default -> {}
        }
        return hash;
    }

    private static long mix(long hash, long word) {
        long product = (Long.rotateLeft(hash, 23) + word + 1) * MIXER;
        return product ^ (product >>> 32);
    }

    /** Whether bytes from outside are a well-formed value of a VARIANT, so that a {@link Node} may read them. */
    public static boolean isVariant(long address, int length) {
        return isVariant(new Node().at(address, length), 0);
    }

    private static boolean isVariant(Node node, int depth) {
        if (node.length() < 1 || (Memory.getByte(node.start()) & 0xFF) > Tag.OBJECT.ordinal()) {
            return false;
        }
        int bytes = node.byteCount();
        return switch (node.tag()) {
            case INTEGER -> Integer.bitCount(bytes) == 1 && bytes <= 16;
            case DURATION -> Integer.bitCount(bytes) == 1 && bytes <= 8;
            case DOUBLE -> bytes == 8;
            case DECIMAL -> bytes >= 2 && bytes <= 33 && (Memory.getByte(node.bytes()) & 0xFF) <= SqlType.INT256_DIGITS;
            case TEXT -> Utf8.firstInvalid(node.bytes(), bytes) < 0;
            case BINARY -> true;
            case ARRAY, OBJECT -> depth < MOST_DEPTH && isContainer(node, depth);
            default -> bytes == 0;
        };
    }

    private static boolean isContainer(Node node, int depth) {
        int width = node.length() < 3 ? 0 : Memory.getByte(node.start() + node.length() - 1);
        if ((width != 1 && width != 2 && width != 4) || node.length() < 2 + width) {
            return false;
        }
        boolean object = node.tag() == Tag.OBJECT;
        int size = node.size();
        long dataEnd = node.start() + node.length() - 1 - width - (long) width * size * (object ? 3 : 1);
        if (size < 0 || dataEnd < node.bytes()) {
            return false;
        }
        for (int i = 0; i < (object ? 2 * size : size); i++) {
            Node child = node.element(i);
            if (child.length() < 1
                    || child.start() + child.length() > dataEnd
                    || !isVariant(child, depth + 1)
                    || (object && i % 2 == 0 && child.tag() != Tag.TEXT)) {
                return false;
            }
        }
        Node previous = new Node();
        for (int i = 0; object && i < size; i++) {
            int pair = node.pairInOrder(i);
            if (pair < 0 || pair >= size || (i > 0 && compare(previous, node.key(pair)) >= 0)) {
                return false;
            }
            previous.at(node.key(pair).start(), node.key(pair).length());
        }
        return true;
    }
}
