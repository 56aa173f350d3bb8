package io.sheafdb.types.internal.expr;

import io.sheafdb.types.internal.vector.Vector;

/** Computes a function over one batch. An instance serves one thread, so it may keep scratch between batches. */
@FunctionalInterface
public interface Kernel {
    /**
     * Refills {@code out}, starting with its {@code reset} or {@code view}. The result may refer to the arguments'
     * memory. No argument row is NULL, unless the function's traits say otherwise. An argument or result that is a
     * wide decimal may be {@code LONG} in one batch and {@code INT128} in the next.
     *
     * @param rows at least 1
     */
    void apply(Vector[] arguments, int rows, Vector out);
}
