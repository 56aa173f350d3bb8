package io.sheafdb.engine.internal.runtime;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.types.internal.memory.Workspace;

/** One worker's instance of a pipeline step. */
@FunctionalInterface
public interface Stage {
    /** Takes a batch, which is not empty and is valid only during the call. */
    void push(Batch batch);

    /** Makes a worker's stage, which passes what it produces on to {@code next}. */
    @FunctionalInterface
    interface Factory {
        Stage create(Workspace workspace, Stage next);
    }
}
