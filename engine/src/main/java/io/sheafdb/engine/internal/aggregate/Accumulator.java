package io.sheafdb.engine.internal.aggregate;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.types.internal.memory.Arena;
import org.jspecify.annotations.Nullable;

/** A part of each group's state, which starts as zeros. States are given by their addresses. */
sealed interface Accumulator permits Counter, ExactSum, FloatSum, Extreme, Custom {
    /** Bytes of state. */
    int width();

    /**
     * Adds each row to its group.
     *
     * @param states the state of group 0; group {@code g}'s lies {@code g * stride} bytes on
     * @param groups null if all rows are of group 0
     * @param strings for what the state keeps beyond its width
     */
    void update(Batch batch, long states, int stride, int @Nullable [] groups, Arena strings);

    /** Adds one state to another, which may go on referring to its strings. */
    void merge(long from, long to, Arena strings);

    static long stateOf(long states, int stride, int @Nullable [] groups, int row) {
        return groups == null ? states : states + (long) groups[row] * stride;
    }
}
