package io.sheafdb.engine.internal.sort;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.batch.Slicer;
import io.sheafdb.engine.internal.operator.KeyFilter;
import io.sheafdb.engine.internal.operator.Operator;
import io.sheafdb.engine.internal.rows.RowPages;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.Meter;
import io.sheafdb.engine.internal.runtime.NumberedBatches;
import io.sheafdb.engine.internal.runtime.Pipeline;
import io.sheafdb.engine.internal.runtime.Source;
import io.sheafdb.planner.internal.plan.SortKey;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Order;
import io.sheafdb.types.internal.vector.Vector;
import java.util.List;
import java.util.stream.Stream;

/** Numbers the rows of each partition, by sorting on the partition's columns first. */
public record RowNumber(Operator input, List<Layout> layouts, List<Integer> partition, List<SortKey> order, Meter meter)
        implements Operator {
    @Override
    public void run(Pipeline out, List<KeyFilter> filters) {
        Execution execution = out.execution();
        List<SortKey> keys = Stream.concat(
                        partition.stream().map(column -> new SortKey(column, false, false)), order.stream())
                .toList();
        new Sort(input, layouts, keys, Long.MAX_VALUE, meter).sorted(execution, List.of(), (rows, sorted) -> {
            int batchRows = execution.batchRows();
            Source source = new NumberedBatches((sorted.size() + batchRows - 1) / batchRows, workspace -> {
                Batch all = Sort.columns(rows.all(workspace), layouts.size(), workspace);
                Batch numbered = new Batch(layouts.size() + 1, workspace);
                Slicer slicer = new Slicer(workspace);
                int[] numbers = new int[batchRows];
                return batch -> {
                    slicer.sliceInto(all, numbers, sorted.read(batch * batchRows, numbers), numbered, 0);
                    number(rows, sorted, batch * batchRows, numbered);
                    return numbered;
                };
            });
            out.drain(source, meter);
        });
    }

    private void number(RowPages rows, RowOrder sorted, int first, Batch batch) {
        // The partition of the first row began at the least place that is in it.
        int start = 0;
        for (int high = first; start < high; ) {
            int middle = (start + high) >>> 1;
            if (together(rows, sorted.rowAt(middle), sorted.rowAt(first))) {
                high = middle;
            } else {
                start = middle + 1;
            }
        }
        Vector numbers = batch.column(layouts.size()).fill();
        numbers.reset(Layout.LONG);
        for (int i = 0; i < batch.rows(); i++) {
            if (!together(rows, sorted.rowAt(start), sorted.rowAt(first + i))) {
                start = first + i;
            }
            numbers.setLong(i, first + i - start + 1L);
        }
    }

    private boolean together(RowPages rows, int a, int b) {
        for (int column : partition) {
            if (rows.isNull(column, a) != rows.isNull(column, b)
                    || (!rows.isNull(column, a)
                            && Order.compare(rows.layout(column), rows.address(column, a), rows.address(column, b))
                                    != 0)) {
                return false;
            }
        }
        return true;
    }
}
