package io.sheafdb.engine.internal.sort;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.batch.Slicer;
import io.sheafdb.engine.internal.rows.RowPages;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.planner.internal.plan.SortKey;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import java.util.List;

/** One worker's candidates for the first rows. Now and then it keeps the best, and the last of those bars the rest. */
final class TopRows implements AutoCloseable {
    private final List<Layout> layouts;
    private final List<SortKey> keys;
    private final int limit;
    private final Execution execution;
    private final Slicer slicer;
    private final int[] numbers;
    private RowPages rows;
    private RowPages.Appender appender;
    private long threshold = Long.MAX_VALUE;

    TopRows(List<Layout> layouts, List<SortKey> keys, int limit, Workspace workspace, Execution execution) {
        this.layouts = layouts;
        this.keys = keys;
        this.limit = limit;
        this.execution = execution;
        slicer = new Slicer(workspace);
        numbers = new int[workspace.batchRows()];
        rows = new RowPages(layouts, execution);
        appender = rows.appender();
    }

    void add(Batch batch) {
        SortKey first = keys.get(0);
        Vector values = batch.vector(first.column());
        int count = 0;
        for (int row = 0; row < batch.rows(); row++) {
            if (SortWords.coarse(values, row, first) <= threshold) {
                numbers[count++] = row;
            }
        }
        if (count > 0) {
            appender.append(slicer.subset(batch, numbers, count));
        }
        if (rows.rowCount() >= 2L * limit + numbers.length / 2) {
            try (RowPages all = rows) {
                rows = new RowPages(layouts, execution);
                appender = rows.appender();
                copyBest(all, appender);
            }
        }
    }

    void moveBestTo(RowPages.Appender target) {
        copyBest(rows, target);
        close();
    }

    private void copyBest(RowPages from, RowPages.Appender to) {
        try (Workspace scratch = new Workspace(execution.allocator(), execution.batchRows());
                RowOrder order = new RowOrder(from, keys, limit, false, 1, execution)) {
            Batch all = from.all(scratch);
            for (int place = 0; place < order.size(); place += numbers.length) {
                Batch best = slicer.slice(all, numbers, order.read(place, numbers));
                to.append(best);
                threshold = SortWords.coarse(best.vector(keys.get(0).column()), best.rows() - 1, keys.get(0));
            }
        }
    }

    @Override
    public void close() {
        rows.close();
    }
}
