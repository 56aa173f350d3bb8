package io.sheafdb.engine.internal.window;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.planner.internal.plan.AggregateCall;
import io.sheafdb.planner.internal.plan.WindowCall;
import io.sheafdb.types.internal.aggregate.Tally;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.vector.Vector;
import java.util.Arrays;

/**
 * Computes quantiles, modes and distinct counts over frames. It counts each rank of the current frame in the leaves of a
 * binary tree, whose other nodes hold their children's sum or maximum, so a row that enters or leaves costs O(log n).
 */
final class FrameTally implements WindowFunction.Worker, Tally {
    /** Up to so many rows, going through a frame is quicker than ranking its partition. */
    private static final int SMALL_FRAME = 32;

    private final RankedValues values;
    private final SortedRows sorted;
    private final Tally.Reader reader;
    private final boolean maximal;
    private final AggregateCall call;
    private final Frames frames;
    private final long leaves;
    private final long tree;
    private final Vector[] arguments;
    private final Vector out;

    private int partition;
    private boolean hasArguments;
    private int from;
    private int to;
    private long count;
    private long distinct;

    FrameTally(RankedValues values, Tally.Reader reader, AggregateCall call, Frames frames, Workspace workspace) {
        this.values = values;
        this.reader = reader;
        this.call = call;
        this.frames = frames;
        sorted = values.sorted();
        maximal = reader.wantsFrequencies();
        leaves = Long.highestOneBit(2L * sorted.largestPartition() - 1);
        tree = workspace.zeroed(2 * leaves * Integer.BYTES).address();
        arguments = new Vector[call.arguments().size()];
        Arrays.setAll(arguments, unused -> new Vector(workspace));
        out = new Vector(workspace);
    }

    /** Whether the frames are single runs that may be large and differ from row to row. */
    static boolean suits(WindowCall.Frame frame, SortedRows sorted) {
        boolean whole = frame.start().edge() == WindowCall.Edge.UNBOUNDED_PRECEDING
                && frame.end().edge() == WindowCall.Edge.UNBOUNDED_FOLLOWING;
        if (whole || frame.exclusion() != WindowCall.Exclusion.NO_OTHERS || sorted.largestPartition() <= SMALL_FRAME) {
            return false;
        }
        return frame.unit() != WindowCall.Unit.ROWS || !isNear(frame.start(), sorted) || !isNear(frame.end(), sorted);
    }

    /** Judges by the first row's offset, which is nearly always that of all. */
    private static boolean isNear(WindowCall.Bound bound, SortedRows sorted) {
        if (bound.column() < 0) {
            return bound.edge() == WindowCall.Edge.CURRENT_ROW;
        }
        int row = sorted.order().rowAt(0);
        return Memory.getLong(sorted.rows().address(bound.column(), row)) <= SMALL_FRAME / 2;
    }

    @Override
    public Vector compute(int first, Batch rows) {
        frames.find(first, rows);
        out.reset(call.function().resultType().layout());
        for (int i = 0; i < rows.rows(); i++) {
            int start = sorted.partitionStart(first + i);
            if (start != partition) {
                moveTo(to, to);
                partition = start;
                hasArguments = false;
            }
            moveTo(frames.starts[i], frames.ends[i]);
            reader.read(this, arguments, out, i);
        }
        return out;
    }

    private void moveTo(int start, int end) {
        if (start >= to || end <= from) {
            while (from < to) {
                change(from++, -1);
            }
            from = start;
            to = start;
        }
        while (from > start) {
            change(--from, 1);
        }
        while (to < end) {
            change(to++, 1);
        }
        while (from < start) {
            change(from++, -1);
        }
        while (to > end) {
            change(--to, -1);
        }
    }

    private void change(int place, int step) {
        int rank = values.rankAt(place);
        if (rank < 0) {
            return;
        }
        if (!hasArguments) {
            int[] row = {sorted.order().rowAt(place)};
            for (int i = 0; i < arguments.length; i++) {
                sorted.rows().gather(call.arguments().get(i), row, 1, arguments[i]);
            }
            hasArguments = true;
        }
        long node = leaves + rank;
        int before = get(node);
        put(node, before + step);
        count += step;
        distinct += before == 0 || before + step == 0 ? step : 0;
        for (node >>= 1; node > 0; node >>= 1) {
            put(node, maximal ? Math.max(get(2 * node), get(2 * node + 1)) : get(node) + step);
        }
    }

    @Override
    public long count() {
        return count;
    }

    @Override
    public long distinctCount() {
        return distinct;
    }

    @Override
    public long valueAt(long place) {
        long node = 1;
        for (long left = place; node < leaves; ) {
            node *= 2;
            if (left >= get(node)) {
                left -= get(node++);
            }
        }
        return values.valueOf(partition, node - leaves);
    }

    @Override
    public long mostFrequent(boolean greatest) {
        long node = 1;
        while (node < leaves) {
            long preferred = 2 * node + (greatest ? 1 : 0);
            node = get(preferred) == get(node) ? preferred : preferred ^ 1;
        }
        return values.valueOf(partition, node - leaves);
    }

    private int get(long node) {
        return Memory.getInt(tree + node * Integer.BYTES);
    }

    private void put(long node, int value) {
        Memory.putInt(tree + node * Integer.BYTES, value);
    }
}
