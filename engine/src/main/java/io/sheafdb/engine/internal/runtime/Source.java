package io.sheafdb.engine.internal.runtime;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.types.internal.memory.Workspace;
import org.jspecify.annotations.Nullable;

/** The start of a pipeline: rows in numbered morsels, which workers take one at a time. Morsel order is row order. */
public interface Source {
    /** The batches in a morsel, where a source is free to choose. */
    int MORSEL_BATCHES = 16;

    int morselCount();

    /** A reader for one worker, whose memory comes from the workspace. */
    Reader reader(Workspace workspace);

    interface Reader {
        /** Moves to a morsel, whether or not the last one was read to its end. */
        void start(int morsel);

        /** The morsel's next batch, which is not empty and is valid until the next call; or null at its end. */
        @Nullable
        Batch next();
    }
}
