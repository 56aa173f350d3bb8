package io.sheafdb.engine.internal.eval;

import io.sheafdb.engine.internal.batch.Batch;

/** Finds the rows for which a condition is true. */
@FunctionalInterface
public interface Selector {
    /** Lists the rows in ascending order, and returns how many there are. */
    int select(Batch batch, int[] rows);
}
