package io.sheafdb.engine.internal.operator;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.eval.Selector;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Rows whose value in a column is NULL or not among the keys are not wanted. */
public record KeyFilter(int column, KeySet keys) {
    /** The filters in terms of an input's columns. Those that the mapping takes below zero are dropped. */
    public static List<KeyFilter> remap(List<KeyFilter> filters, IntUnaryOperator mapping) {
        return filters.stream()
                .map(filter -> new KeyFilter(mapping.applyAsInt(filter.column), filter.keys))
                .filter(filter -> filter.column >= 0)
                .toList();
    }

    /** A selector that stands aside for a while whenever it drops too few rows to pay for itself. */
    Selector selector() {
        return new Selector() {
            private static final int RESTING_BATCHES = 32;
            private int resting;

            @Override
            public int select(Batch batch, int[] rows) {
                int count = batch.rows();
                if (resting > 0) {
                    resting--;
                    for (int row = 0; row < count; row++) {
                        rows[row] = row;
                    }
                    return count;
                }
                int kept = keys.select(batch.column(column), count, rows);
                if (count >= Long.SIZE && kept > count - count / 16) {
                    resting = RESTING_BATCHES;
                }
                return kept;
            }
        };
    }
}
