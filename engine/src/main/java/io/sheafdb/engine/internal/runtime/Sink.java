package io.sheafdb.engine.internal.runtime;

import io.sheafdb.types.internal.memory.Workspace;

/** The end of a pipeline. Rows reach it in one or more passes, each over the morsels of one source. */
public interface Sink {
    /**
     * Opens the inlet of one worker, for one pass. Workers are numbered from 0 in each pass.
     *
     * @param scratch is closed when the pass ends
     */
    Inlet inlet(int worker, Workspace scratch);

    /** True once no further row can change the outcome. */
    default boolean isSatisfied() {
        return false;
    }

    /** Says that a worker has failed, so that none of the others waits for its morsel. */
    default void onFailure() {}

    interface Inlet extends Stage {
        /** Morsels are numbered from 0 across all passes, in row order. */
        default void beginMorsel(int morsel) {}

        default void endMorsel() {}
    }

    /** Thrown by an inlet that needs no more of its morsel, to get out of the loops of the stages before it. */
    final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Enough() {
            super(null, null, false, false);
        }
    }
}
