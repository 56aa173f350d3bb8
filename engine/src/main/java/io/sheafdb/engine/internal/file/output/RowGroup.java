package io.sheafdb.engine.internal.file.output;

import io.sheafdb.engine.internal.batch.Batch;
import java.util.function.Consumer;

/** Consecutive rows of the file; at least one. */
public interface RowGroup {
    /** How many rows of the file come before. */
    long firstRow();

    int rows();

    /**
     * Passes the rows in order, in batches that are valid during the call. It may be called again, say once per column,
     * and a column costs nothing until its vector is asked for. Long strings stay in place until the group is written.
     */
    void forEach(Consumer<Batch> consumer);
}
