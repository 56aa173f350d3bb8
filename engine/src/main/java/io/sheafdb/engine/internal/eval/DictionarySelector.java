package io.sheafdb.engine.internal.eval;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.batch.Column;
import io.sheafdb.engine.internal.batch.ColumnSource;
import io.sheafdb.engine.internal.batch.Dictionary;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.simd.Loops;
import org.jspecify.annotations.Nullable;

/** Tests a condition on one column once per dictionary value, and then picks rows by their codes. */
final class DictionarySelector implements Selector {
    private final int column;
    private final Selector plain;
    private final Workspace workspace;
    private final long bitmap;
    private @Nullable Batch dictionaryValues;
    private @Nullable Dictionary known;
    private boolean usable;
    private byte[] passes = new byte[0];
    private int passing;
    private int firstPassing;
    private int lastPassing;

    DictionarySelector(int column, Selector plain, Workspace workspace) {
        this.column = column;
        this.plain = plain;
        this.workspace = workspace;
        bitmap = workspace.allocate(Bits.bytesFor(workspace.batchRows())).address();
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public int select(Batch batch, int[] rows) {
        Column coded = batch.column(column);
        Dictionary dictionary = coded.dictionary();
        if (dictionary != null && dictionary != known) {
            learn(dictionary, valuesLike(batch), rows);
        }
        if (dictionary == null || !usable) {
            return plain.select(batch, rows);
        }
        if (passing == 0) {
            return 0;
        }
        int count = batch.rows();
        ColumnSource.Packed packed = coded.packed();
        if (packed != null && passing == lastPassing - firstPassing + 1) {
            Loops.best().between(packed.address(), packed.width(), count, firstPassing, lastPassing, bitmap);
            return Bits.positions(bitmap, count, rows);
        }
        long codes = coded.codes().address();
        int found = 0;
        for (int row = 0; row < count; row++) {
            rows[found] = row;
            found += passes[(int) Memory.getLong(codes + ((long) row << 3))];
        }
        return found;
    }

    /** The condition reads one column, but slices all and expects one width throughout; so each stands for that one. */
    private Batch valuesLike(Batch batch) {
        if (dictionaryValues == null) {
            dictionaryValues = new Batch(batch.width(), workspace);
            for (int i = 0; i < batch.width(); i++) {
                dictionaryValues.share(i, dictionaryValues.column(column));
            }
        }
        return dictionaryValues;
    }

    private void learn(Dictionary dictionary, Batch values, int[] rows) {
        known = dictionary;
        passes = new byte[dictionary.size()];
        passing = 0;
        try {
            for (int first = 0; first < passes.length; first += workspace.batchRows()) {
                values.setRows(Math.min(workspace.batchRows(), passes.length - first));
                dictionary.read(first, values.rows(), values.column(column).fill());
                int count = plain.select(values, rows);
                for (int i = 0; i < count; i++) {
                    lastPassing = first + rows[i];
                    firstPassing = passing++ == 0 ? lastPassing : firstPassing;
                    passes[lastPassing] = 1;
                }
            }
            usable = true;
        } catch (SheafException e) {
            // The bad value may belong only to rows that never come here, so the rows decide.
            usable = false;
        }
    }
}
