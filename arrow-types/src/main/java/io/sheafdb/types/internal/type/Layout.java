package io.sheafdb.types.internal.type;

/** How a value lies in memory during a query. Kernels are written once per layout, not once per type. */
public enum Layout {
    /** A signed 64-bit integer: integers, 0 or 1 for booleans, days, microseconds, unscaled decimals. */
    LONG(8),
    /** An IEEE double. A 32-bit float is held as the double of the same value. */
    DOUBLE(8),
    /** An unscaled decimal as in Arrow's Decimal128: the low word, then the signed high word. */
    INT128(16),
    /** As in Arrow's month-day-nano interval: 32-bit months, 32-bit days, 64-bit nanoseconds. */
    INTERVAL(16),
    /** A view of a byte string, as in Arrow's Utf8View but with an address in place of buffer and offset. */
    BYTES(16),
    /** A moment and the label of its zone. */
    ZONED(16),
    /** A view, as for BYTES, of a nested or untyped value in its indexed binary form. It compares by structure. */
    TREE(16);

    private final int width;

    Layout(int width) {
        this.width = width;
    }

    /** Whether a slot may refer to bytes outside itself. */
    public boolean isView() {
        return this == BYTES || this == TREE;
    }

    /** Bytes per row. */
    public int width() {
        return width;
    }
}
