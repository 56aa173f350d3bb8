package io.sheafdb.types.internal.expr;

import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.vector.Vector;

/**
 * An aggregate that brings its own arithmetic. It keeps nothing itself, since all workers share it: each group has a
 * state of {@link #width} bytes, given by its address, which starts as zeros.
 */
public interface AggregateKernel {
    /** What EXPLAIN shows. Kernels that compute the same should be equal, as records are. */
    String name();

    int width();

    /** Whether rows with a NULL argument are added too. */
    default boolean seesNulls() {
        return false;
    }

    /** For an aggregate that sorts its values itself, the one that sorts them the other way: WITHIN GROUP with DESC. */
    default AggregateKernel descending() {
        return this;
    }

    /** Comes before any row of a batch is added, with the same arguments and arena. */
    default void beginBatch(Vector[] arguments, int rows, Arena arena) {}

    /** Adds the rows from one up to another, in order. */
    default void addRange(long state, Vector[] arguments, int from, int to, Arena arena) {
        for (int row = from; row < to; row++) {
            add(state, arguments, row, arena);
        }
    }

    /** @param arena for what the state keeps beyond its width; it lasts until the results have been read */
    void add(long state, Vector[] arguments, int row, Arena arena);

    /**
     * Adds one state to another, as if its rows came later. The target may go on referring to what the source holds. The
     * source must stay as it is, since it may be merged again, and neither gets another {@link #add}.
     */
    void merge(long from, long to, Arena arena);

    /** Leaves the state as it is. Sets a row, or makes it NULL, in a vector that was reset to the layout of the result's type. */
    void finish(long state, Vector out, int row);
}
