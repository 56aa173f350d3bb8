package io.sheafdb.types.internal.vector;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;

/** The one order of each layout, which comparisons, sorting, grouping and joins all follow. */
public final class Order {
    private Order() {}

    /** A long that orders as the double does in SQL: the two zeros are equal, and NaN is equal to itself and last. */
    public static long sortable(double value) {
        long bits = Double.doubleToLongBits(value + 0.0);
        return bits ^ ((bits >> 63) >>> 1);
    }

    /** Compares the values at two addresses. */
    public static int compare(Layout layout, long a, long b) {
        return switch (layout) {
            case LONG -> Long.compare(Memory.getLong(a), Memory.getLong(b));
            case DOUBLE -> Long.compare(sortable(Memory.getDouble(a)), sortable(Memory.getDouble(b)));
            case INT128 -> Wide.compare(a, b);
            case INTERVAL -> Intervals.compare(a, b);
            case BYTES -> Views.compare(a, b);
            case ZONED -> Zoned.compare(a, b);
            case TREE -> Trees.compare(new Node().at(a), new Node().at(b));
        };
    }
}
