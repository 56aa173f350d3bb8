package io.sheafdb.engine.internal.window;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.vector.Vector;

/** One call over sorted rows, with whatever it has prepared for all workers. */
@FunctionalInterface
interface WindowFunction {
    Worker worker(Workspace workspace);

    @FunctionalInterface
    interface Worker {
        /** The results for a batch of rows, the first of which has the given place in the order. */
        Vector compute(int first, Batch rows);
    }
}
