package io.sheafdb.engine.internal.eval;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.types.internal.vector.Vector;

/** Computes an expression for each row of a batch. */
@FunctionalInterface
public interface Evaluator {
    /** The result must not be written to. It is valid until the next call, and while the batch is. */
    Vector evaluate(Batch batch);
}
