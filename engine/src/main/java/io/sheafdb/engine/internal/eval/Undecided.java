package io.sheafdb.engine.internal.eval;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.batch.Slicer;
import io.sheafdb.types.internal.memory.Workspace;

/** The rows of a batch that the operands of a conditional expression have not settled yet. */
final class Undecided {
    private final Slicer slicer;
    private final int[] rows;
    private int count;

    Undecided(Workspace workspace) {
        slicer = new Slicer(workspace);
        rows = new int[workspace.batchRows()];
    }

    void reset(int all) {
        for (int row = 0; row < all; row++) {
            rows[row] = row;
        }
        count = all;
    }

    int count() {
        return count;
    }

    int[] rows() {
        return rows;
    }

    /** The undecided rows. The result must be read before any more are settled. */
    Batch of(Batch batch) {
        return slicer.subset(batch, rows, count);
    }

    /** Takes out the rows at the listed places, and replaces each place by its row's number in the batch. */
    void settle(int[] places, int settled) {
        for (int i = 0; i < settled; i++) {
            int place = places[i];
            places[i] = rows[place];
            rows[place] = -1;
        }
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int row = rows[i];
            rows[kept] = row;
            kept += ~row >>> 31;
        }
        count = kept;
    }
}
