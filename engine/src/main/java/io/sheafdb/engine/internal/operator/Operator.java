package io.sheafdb.engine.internal.operator;

import io.sheafdb.engine.internal.runtime.Pipeline;
import java.util.List;

/** A plan step, ready to run once. */
@FunctionalInterface
public interface Operator {
    /**
     * Pushes all rows into the pipeline, and returns when they have reached its sink. By then it has freed what it
     * built; after a failure, the execution frees the rest.
     *
     * @param filters tell of rows that a join further on will drop, and that the operator is free to leave out
     */
    void run(Pipeline out, List<KeyFilter> filters);
}
