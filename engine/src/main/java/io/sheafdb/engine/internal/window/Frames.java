package io.sheafdb.engine.internal.window;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.rows.RowPages;
import io.sheafdb.planner.internal.plan.SortKey;
import io.sheafdb.planner.internal.plan.WindowCall;
import io.sheafdb.planner.internal.plan.WindowCall.Edge;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Order;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import io.sheafdb.types.internal.vector.Wide;
import java.util.List;

/** Finds each row's frame, a batch at a time. With an exclusion, a frame falls into up to three runs of places. */
final class Frames {
    static final int MOST_RUNS = 3;

    final int[] starts;
    final int[] ends;
    private final WindowCall.Frame frame;
    private final List<SortKey> order;
    private final SortedRows sorted;
    private final Vector widened;

    Frames(WindowCall.Frame frame, List<SortKey> order, SortedRows sorted, Workspace workspace) {
        this.frame = frame;
        this.order = order;
        this.sorted = sorted;
        starts = new int[workspace.batchRows()];
        ends = new int[workspace.batchRows()];
        widened = new Vector(workspace);
    }

    void find(int first, Batch rows) {
        find(frame.start(), 0, first, rows, starts);
        find(frame.end(), 1, first, rows, ends);
        for (int i = 0; i < rows.rows(); i++) {
            ends[i] = Math.max(starts[i], ends[i]);
        }
    }

    boolean excludes() {
        return frame.exclusion() != WindowCall.Exclusion.NO_OTHERS;
    }

    /** Lists the start and end of each run of the batch's row {@code i}, in order, and returns how many runs. */
    int runs(int place, int i, int[] runs) {
        runs[0] = starts[i];
        runs[1] = ends[i];
        if (!excludes()) {
            return 1;
        }
        boolean peers = frame.exclusion() != WindowCall.Exclusion.CURRENT_ROW;
        int group = sorted.groupOf(place);
        runs[1] = clamp(peers ? sorted.groupStart(group) : place, starts[i], ends[i]);
        runs[2] = clamp(place, starts[i], ends[i]);
        runs[3] = frame.exclusion() == WindowCall.Exclusion.TIES ? clamp(place + 1, starts[i], ends[i]) : runs[2];
        runs[4] = clamp(peers ? sorted.groupStart(group + 1) : place + 1, starts[i], ends[i]);
        runs[5] = ends[i];
        return MOST_RUNS;
    }

    /** @param past 0 for where a frame starts, 1 for the place after its end */
    private void find(WindowCall.Bound bound, int past, int first, Batch rows, int[] out) {
        Edge edge = bound.edge();
        boolean moves = edge == Edge.PRECEDING || edge == Edge.FOLLOWING;
        if (moves && frame.unit() == WindowCall.Unit.RANGE) {
            findByValue(rows.vector(bound.column()), past, first, rows.rows(), out);
            return;
        }
        Vector offsets = moves ? rows.vector(bound.column()) : null;
        int from = 0;
        int to = 0;
        for (int i = 0; i < rows.rows(); i++) {
            int place = first + i;
            if (place >= to) {
                from = sorted.partitionStart(place);
                to = sorted.partitionEnd(place);
            }
            long step =
                    past + (offsets == null ? 0 : edge == Edge.PRECEDING ? -offset(offsets, i) : offset(offsets, i));
            if (edge == Edge.UNBOUNDED_PRECEDING || edge == Edge.UNBOUNDED_FOLLOWING) {
                out[i] = edge == Edge.UNBOUNDED_PRECEDING ? from : to;
            } else if (frame.unit() == WindowCall.Unit.ROWS) {
                out[i] = clamp(place + step, from, to);
            } else {
                int group = sorted.groupOf(place);
                out[i] = sorted.groupStart(clamp(group + step, sorted.firstGroup(group), sorted.endGroup(group)));
            }
        }
    }

    private static long offset(Vector offsets, int row) {
        if (offsets.isNull(row) || offsets.getLong(row) < 0) {
            throw (offsets.isNull(row) ? SqlState.NULL_NOT_ALLOWED : SqlState.INVALID_FRAME_OFFSET)
                    .error("A frame's offset is " + (offsets.isNull(row) ? "NULL" : offsets.getLong(row))
                            + ". Give 0 or more.");
        }
        return Math.min(Integer.MAX_VALUE, offsets.getLong(row));
    }

    /** Searches outwards from the answer for the row before, which is usually next to this row's. */
    private void findByValue(Vector bounds, int past, int first, int count, int[] out) {
        Layout layout = sorted.rows().layout(order.get(0).column());
        Vector values = layout == Layout.INT128 ? Vectors.conform(bounds, layout, count, widened) : bounds;
        for (int i = 0; i < count; i++) {
            int place = first + i;
            if (values.isNull(i)) {
                out[i] = sorted.groupStart(sorted.groupOf(place) + past);
                continue;
            }
            int low = sorted.partitionStart(place);
            int high = sorted.partitionEnd(place);
            int probe = clamp(i > 0 ? out[i - 1] : place, low, high - 1);
            for (long stride = 1; low < high; stride = Math.min(2 * stride, Integer.MAX_VALUE)) {
                if (compare(probe, values, i) < past) {
                    low = probe + 1;
                    probe = (int) Math.min(probe + stride, (low + high) >>> 1);
                } else {
                    high = probe;
                    probe = (int) Math.max(probe - stride, (low + high) >>> 1);
                }
            }
            out[i] = low;
        }
    }

    /** Negative if the key at the place sorts before the value, 0 if it is the value. */
    private int compare(int place, Vector values, int i) {
        SortKey key = order.get(0);
        RowPages rows = sorted.rows();
        int row = sorted.order().rowAt(place);
        if (rows.isNull(key.column(), row)) {
            return key.nullsFirst() ? -1 : 1;
        }
        long address = rows.address(key.column(), row);
        long value = values.address() + (long) i * values.layout().width();
        int sign;
        if (rows.layout(key.column()) == values.layout()) {
            sign = Integer.signum(Order.compare(values.layout(), address, value));
        } else {
            sign = Wide.fitsLong(value)
                    ? Long.compare(Memory.getLong(address), Wide.low(value))
                    : Wide.high(value) < 0 ? 1 : -1;
        }
        return key.descending() ? -sign : sign;
    }

    private static int clamp(long value, int min, int max) {
        return (int) Math.max(min, Math.min(max, value));
    }
}
