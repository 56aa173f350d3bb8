package io.sheafdb.engine.internal.aggregate;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.planner.internal.plan.AggregateCall;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.vector.Vector;
import java.util.List;
import java.util.stream.IntStream;

/** One aggregate's states, for a caller that lays them out and combines them itself. Any thread may use it. */
public final class States {
    private final StateLayout layout;
    private final Accumulator[] accumulators;
    private final int[] offsets;

    /** @param call not DISTINCT. Its arguments are the columns of the batches, in order. */
    public States(AggregateCall call, List<Attribute> input) {
        List<Integer> columns =
                IntStream.range(0, call.arguments().size()).boxed().toList();
        layout = new StateLayout(List.of(call), input, unused -> columns);
        accumulators =
                layout.parts().stream().map(StateLayout.Part::accumulator).toArray(Accumulator[]::new);
        offsets = layout.parts().stream().mapToInt(StateLayout.Part::offset).toArray();
    }

    /** Bytes per state, a multiple of 8. A state of zeros has no rows. */
    public int width() {
        return layout.stride();
    }

    /** Adds each row to the state that {@code targets} numbers. */
    public void add(Batch batch, long states, int[] targets, Arena arena) {
        for (int i = 0; i < accumulators.length; i++) {
            accumulators[i].update(batch, states + offsets[i], layout.stride(), targets, arena);
        }
    }

    /** As if the rows of {@code from} came later. */
    public void merge(long from, long to, Arena arena) {
        for (int i = 0; i < accumulators.length; i++) {
            accumulators[i].merge(from + offsets[i], to + offsets[i], arena);
        }
    }

    public void clear(long state) {
        for (int i = 0; i < layout.stride(); i += Long.BYTES) {
            Memory.putLong(state + i, 0);
        }
    }

    /** Refills {@code out} with the results of consecutive states. */
    public void finish(long states, int count, Vector out) {
        layout.finish(0, states, count, out);
    }
}
