package io.sheafdb.engine.internal.aggregate;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.vector.Vector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs an aggregate's own kernel. */
record Custom(AggregateKernel kernel, List<Integer> columns) implements Accumulator {
    @Override
    public int width() {
        return (kernel.width() + 7) & -8;
    }

    @Override
    public void update(Batch batch, long states, int stride, int @Nullable [] groups, Arena strings) {
        Vector[] arguments = columns.stream().map(batch::vector).toArray(Vector[]::new);
        Vector[] strict = Arrays.stream(arguments)
                .filter(argument -> argument.mayHaveNulls() && !kernel.seesNulls())
                .toArray(Vector[]::new);
        kernel.beginBatch(arguments, batch.rows(), strings);
        if (groups == null && strict.length == 0 && batch.rows() > 0) {
            kernel.addRange(states, arguments, 0, batch.rows(), strings);
            return;
        }
        for (int row = 0; row < batch.rows(); row++) {
            boolean present = true;
            for (Vector argument : strict) {
                present &= !argument.isNull(row);
            }
            if (present) {
                kernel.add(Accumulator.stateOf(states, stride, groups, row), arguments, row, strings);
            }
        }
    }

    @Override
    public void merge(long from, long to, Arena strings) {
        kernel.merge(from, to, strings);
    }
}
