package io.sheafdb.engine.internal.rows;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Order;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import io.sheafdb.types.internal.vector.Views;
import java.util.Arrays;

/** Tests candidate pairs of a batch's row and a kept row for equal keys. NULL equals NULL here. */
public final class KeyMatcher {
    private final RowPages kept;
    private final int keys;
    private final Vector candidates;
    private final Vector widened;
    private final boolean[] differs;

    /** The keys are the first columns, both of the kept rows and of the batches. */
    public KeyMatcher(RowPages kept, int keys, Workspace workspace) {
        this.kept = kept;
        this.keys = keys;
        candidates = new Vector(workspace);
        widened = new Vector(workspace);
        differs = new boolean[workspace.batchRows()];
    }

    /** Returns whether any pair differs; {@link #differs} then tells which. */
    public boolean anyDiffers(Batch batch, int[] rows, int[] keptRows, int count) {
        Arrays.fill(differs, 0, count, false);
        boolean any = false;
        for (int key = 0; key < keys; key++) {
            kept.gather(key, keptRows, count, candidates);
            Vector mine = batch.vector(key);
            Vector theirs = candidates;
            if (mine.layout() != theirs.layout()) {
                mine = Vectors.conform(mine, Layout.INT128, batch.rows(), widened);
                theirs = Vectors.conform(theirs, Layout.INT128, count, widened);
            }
            any |= compare(mine, rows, theirs, count);
        }
        return any;
    }

    public boolean differs(int pair) {
        return differs[pair];
    }

    private boolean compare(Vector mine, int[] rows, Vector theirs, int count) {
        boolean any = false;
        boolean nulls = mine.mayHaveNulls() || theirs.mayHaveNulls();
        Layout layout = mine.layout();
        if (!nulls && layout == Layout.LONG) {
            for (int i = 0; i < count; i++) {
                if (mine.getLong(rows[i]) != theirs.getLong(i)) {
                    differs[i] = true;
                    any = true;
                }
            }
            return any;
        }
        long width = layout.width();
        for (int i = 0; i < count; i++) {
            boolean same;
            if (nulls && (mine.isNull(rows[i]) || theirs.isNull(i))) {
                same = mine.isNull(rows[i]) == theirs.isNull(i);
            } else if (layout == Layout.BYTES) {
                same = Views.equal(mine.slot(rows[i]), theirs.slot(i));
            } else {
                same = Order.compare(layout, mine.address() + rows[i] * width, theirs.address() + i * width) == 0;
            }
            if (!same) {
                differs[i] = true;
                any = true;
            }
        }
        return any;
    }
}
