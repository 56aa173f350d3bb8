package io.sheafdb.engine.internal.batch;

/** Traces rows back to the table, file or list that they were read from. Only errors ask, so it may be slow. */
@FunctionalInterface
public interface RowNumbers {
    long UNKNOWN = -1;

    /** The number of a row in its source, from 0; or {@link #UNKNOWN}. */
    long sourceRow(int row);
}
