package io.sheafdb.engine.internal.batch;

import io.sheafdb.types.internal.vector.Vector;

/**
 * The distinct values of a coded column, NULL among them if it occurs. Work done per value may be remembered by the
 * dictionary's identity.
 */
public interface Dictionary {
    int size();

    /** Refills {@code out} with the values of the codes from {@code first} on. */
    void read(int first, int count, Vector out);
}
