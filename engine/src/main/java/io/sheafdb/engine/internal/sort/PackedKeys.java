package io.sheafdb.engine.internal.sort;

import io.sheafdb.engine.internal.rows.RowPages;
import io.sheafdb.planner.internal.plan.SortKey;
import io.sheafdb.types.internal.memory.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The first sort keys as one word, for as long as they are integers whose ranges fit side by side. Such a word is read
 * in the order of the pages, where a later key would cost a cache miss per row.
 */
final class PackedKeys {
    private static final int MOST_BITS = Long.SIZE - 1;

    private final RowPages rows;
    private final List<Field> fields = new ArrayList<>();
    private final byte[] keysAboveBit = new byte[Long.SIZE];
    private int bits;

    /** A value's code is its distance from {@code origin}, in the key's direction. */
    private record Field(SortKey key, int bits, long origin, boolean hasNulls, long nullCode) {}

    PackedKeys(RowPages rows, List<SortKey> keys) {
        this.rows = rows;
        for (SortKey key : keys) {
            if (fields.size() == MOST_BITS || !add(key)) {
                break;
            }
        }
        int below = bits;
        for (Field field : fields) {
            below -= field.bits;
            for (int bit = 0; bit < below; bit++) {
                keysAboveBit[bit]++;
            }
        }
    }

    private boolean add(SortKey key) {
        int column = key.column();
        long min = rows.min(column);
        long max = rows.max(column);
        boolean hasNulls = rows.hasNulls(column);
        long lastCode = max - min + (hasNulls ? 1 : 0);
        int width = Long.SIZE - Long.numberOfLeadingZeros(lastCode);
        if (!rows.holdsLongs(column) || min > max || max - min < 0 || bits + width > MOST_BITS) {
            return false;
        }
        int firstCode = hasNulls && key.nullsFirst() ? 1 : 0;
        long origin = key.descending() ? max + firstCode : min - firstCode;
        fields.add(new Field(key, width, origin, hasNulls, key.nullsFirst() ? 0 : lastCode));
        bits += width;
        return true;
    }

    /** How many keys the word holds. With none, every row's word is 0. */
    int keys() {
        return fields.size();
    }

    int bits() {
        return bits;
    }

    /** On how many keys two different words agree. */
    int tiedKeys(long left, long right) {
        return keysAboveBit[MOST_BITS - Long.numberOfLeadingZeros(left ^ right)];
    }

    void pack(int page, long[] words) {
        int count = rows.rowsIn(page);
        int first = rows.firstRow(page);
        Arrays.fill(words, 0, count, 0);
        for (Field field : fields) {
            int column = field.key.column();
            long values = rows.address(column, first);
            long stride = rows.layout(column).width();
            long direction = field.key.descending() ? -1 : 1;
            for (int i = 0; i < count; i++) {
                long code = field.hasNulls && rows.isNull(column, first + i)
                        ? field.nullCode
                        : (Memory.getLong(values + i * stride) - field.origin) * direction;
                words[i] = (words[i] << field.bits) | code;
            }
        }
    }
}
