package io.sheafdb.engine.internal.runtime;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.types.internal.memory.Workspace;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A source whose batches can be made in any order.
 *
 * @param makers gives each worker its function from a batch's number to the batch, which may be empty
 */
public record NumberedBatches(int batches, Function<Workspace, IntFunction<Batch>> makers) implements Source {
    @Override
    public int morselCount() {
        return (batches + MORSEL_BATCHES - 1) / MORSEL_BATCHES;
    }

    @Override
    public Reader reader(Workspace workspace) {
        IntFunction<Batch> maker = makers.apply(workspace);
        return new Reader() {
            private int next;
            private int end;

            @Override
            public void start(int morsel) {
                next = morsel * MORSEL_BATCHES;
                end = Math.min(batches, next + MORSEL_BATCHES);
            }

            @Override
            public @Nullable Batch next() {
                while (next < end) {
                    Batch batch = maker.apply(next++);
                    if (batch.rows() > 0) {
                        return batch;
                    }
                }
                return null;
            }
        };
    }
}
