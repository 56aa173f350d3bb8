package io.sheafdb.engine.internal.eval;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.batch.Slicer;
import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Workspace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Applies conditions one after another, each to the rows that are left. Ranges come first, since they cost almost
 * nothing. Then come those that cannot fail, cheapest per dropped row first, as measured; then the rest, as written.
 */
final class Conjunction implements Selector {
    private static final int BATCHES_PER_ORDER = 16;

    private final List<RangeTest> ranges;
    private final Step[] steps;
    private final int freeSteps;
    private final Slicer slicer;
    private final int[] places;
    private int batches;

    Conjunction(List<RangeTest> ranges, List<Selector> free, List<Selector> ordered, Workspace workspace) {
        this.ranges = ranges;
        steps = Stream.concat(free.stream(), ordered.stream()).map(Step::new).toArray(Step[]::new);
        freeSteps = free.size();
        slicer = new Slicer(workspace);
        places = new int[ranges.size() + steps.length > 1 ? workspace.batchRows() : 0];
    }

    @Override
    public int select(Batch batch, int[] rows) {
        int count = batch.rows();
        if (!ranges.isEmpty()) {
            long bitmap = ranges.get(0).truths(batch);
            for (int i = 1; i < ranges.size(); i++) {
                Bits.and(bitmap, ranges.get(i).truths(batch), count);
            }
            count = Bits.positions(bitmap, count, rows);
        } else if (steps.length == 0) {
            for (int row = 0; row < count; row++) {
                rows[row] = row;
            }
        }
        if (freeSteps > 1 && ++batches % BATCHES_PER_ORDER == 2) {
            Arrays.sort(steps, 0, freeSteps, Comparator.comparingDouble(step -> step.nanos / (step.dropped + 1)));
        }
        for (int i = 0; i < steps.length && count > 0; i++) {
            if (count == batch.rows()) {
                count = steps[i].select(batch, rows);
            } else {
                count = steps[i].select(slicer.slice(batch, rows, count), places);
                for (int place = 0; place < count; place++) {
                    rows[place] = rows[places[place]];
                }
            }
        }
        return count;
    }

    private static final class Step {
        /** How much of the past still counts after each batch. */
        private static final double MEMORY = 0.95;

        private final Selector selector;
        private double nanos;
        private double dropped;

        Step(Selector selector) {
            this.selector = selector;
        }

        int select(Batch batch, int[] rows) {
            long start = System.nanoTime();
            int count = selector.select(batch, rows);
            nanos = nanos * MEMORY + (double) (System.nanoTime() - start);
            dropped = dropped * MEMORY + (batch.rows() - count);
            return count;
        }
    }
}
