package io.sheafdb.engine.internal.window;

import io.sheafdb.planner.internal.plan.WindowCall;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;

/** The functions that depend only on where a row stands in its partition. */
record Ranking(WindowCall call, SortedRows sorted) implements WindowFunction {
    @Override
    public Worker worker(Workspace workspace) {
        Vector out = new Vector(workspace);
        return (first, rows) -> {
            out.reset(call.type().layout() == Layout.DOUBLE ? Layout.DOUBLE : Layout.LONG);
            out.bound(1, sorted.largestPartition());
            int start = 0;
            int end = 0;
            for (int i = 0; i < rows.rows(); i++) {
                int place = first + i;
                if (place >= end) {
                    start = sorted.partitionStart(place);
                    end = sorted.partitionEnd(place);
                }
                int group = sorted.groupOf(place);
                switch (call.function()) {
                    case ROW_NUMBER -> out.setLong(i, place - start + 1L);
                    case RANK -> out.setLong(i, sorted.groupStart(group) - start + 1L);
                    case DENSE_RANK -> out.setLong(i, group - sorted.firstGroup(group) + 1L);
                    case PERCENT_RANK ->
                        out.setDouble(i, (sorted.groupStart(group) - start) / Math.max(1, end - start - 1.0));
                    case CUME_DIST -> out.setDouble(i, (sorted.groupStart(group + 1) - start) / (double) (end - start));
                    default -> tile(rows.vector(call.arguments().get(0)), i, place - start, end - start, out);
                }
            }
            return out;
        };
    }

    /** The first buckets take one row more than the others. */
    private static void tile(Vector buckets, int i, long index, long size, Vector out) {
        if (buckets.isNull(i)) {
            out.setNull(i);
            return;
        }
        if (buckets.getLong(i) <= 0) {
            throw SqlState.INVALID_NTILE_ARGUMENT.error(
                    "ntile was given " + buckets.getLong(i) + " buckets. Give 1 or more.");
        }
        long count = Math.min(size, buckets.getLong(i));
        long each = size / count;
        long inLarger = size % count * (each + 1);
        out.setLong(i, 1 + (index < inLarger ? index / (each + 1) : size % count + (index - inLarger) / each));
    }
}
