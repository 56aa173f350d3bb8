package io.sheafdb.engine.internal.sort;

import io.sheafdb.planner.internal.plan.SortKey;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Intervals;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Order;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import io.sheafdb.types.internal.vector.Wide;
import io.sheafdb.types.internal.vector.Zoned;

/**
 * Normalizes a sort key: a value becomes a series of 64-bit words that compare, as signed integers, in the order wanted.
 * Word 0 places NULL. A text gives seven bytes to a word, and in the eighth how many it had left, up to 8.
 */
final class SortWords {
    private static final int TEXT_BYTES = 7;

    private SortWords() {}

    /** @param index from 1 */
    static long word(Layout layout, long value, int index, SortKey key) {
        long word = switch (layout) {
            case LONG -> Memory.getLong(value);
            case DOUBLE -> Order.sortable(Memory.getDouble(value));
            case INT128 -> index == 1 ? Wide.high(value) : Wide.low(value) ^ Long.MIN_VALUE;
            case INTERVAL -> index == 1 ? Intervals.wholeDays(value) : Intervals.nanosOfDay(value);
            case ZONED -> index == 1 ? Zoned.seconds(value) : Zoned.nanos(value);
            case BYTES -> text(value, (index - 1) * TEXT_BYTES);
            // A tree's words only tell its rank. Those of one rank are then compared.
            case TREE -> new Node().at(value).tag().rank();
        };
        return key.descending() ? ~word : word;
    }

    static long nullWord(boolean isNull, SortKey key) {
        return isNull == key.nullsFirst() ? 0 : 1;
    }

    /** Whether values that agree up to this word may still differ. */
    static boolean goesOn(Layout layout, int index, long word, SortKey key) {
        if (index > 0 && layout == Layout.BYTES) {
            return ((key.descending() ? ~word : word) & 0xFF) > TEXT_BYTES;
        }
        return index < layout.width() / Long.BYTES;
    }

    /** One word that never orders two rows the wrong way round, though it may tie them. */
    static long coarse(Vector values, int row, SortKey key) {
        if (values.isNull(row)) {
            return key.nullsFirst() ? Long.MIN_VALUE : Long.MAX_VALUE;
        }
        long value = values.address() + (long) row * values.layout().width();
        if (values.layout() != Layout.INT128) {
            return word(values.layout(), value, 1, key);
        }
        // Clamped, so that a wide decimal gets the same word as when its batch is narrow.
        long word = Wide.fitsLong(value) ? Wide.low(value) : Wide.high(value) < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
        return key.descending() ? ~word : word;
    }

    private static long text(long slot, int offset) {
        int left = Views.length(slot) - offset;
        long bytes = Views.address(slot) + offset;
        long word;
        if (left > TEXT_BYTES) {
            word = (Long.reverseBytes(Memory.getLong(bytes)) & ~0xFFL) | (TEXT_BYTES + 1);
        } else {
            word = left;
            for (int i = 0; i < left; i++) {
                word |= (Memory.getByte(bytes + i) & 0xFFL) << (56 - 8 * i);
            }
        }
        return word ^ Long.MIN_VALUE;
    }
}
