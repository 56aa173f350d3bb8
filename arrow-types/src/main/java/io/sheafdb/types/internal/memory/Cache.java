package io.sheafdb.types.internal.memory;

/**
 * Holds memory that it can do without, such as table columns that are also on disk. That memory does not count against
 * operators, and is asked back before an allocation fails.
 *
 * <p>Any thread that allocates may call these methods, with whatever locks it holds, the cache's own among them. So
 * they must not allocate, nor wait for a lock that anyone holds while allocating: use a lock that guards only the
 * bookkeeping, or {@code tryLock}.
 */
public interface Cache {
    /** About how much {@link #release} could free now. Operators ask once per batch, so keep it in a counter. */
    long spareBytes();

    /** Frees about so many bytes, the least useful first, and returns how many it did free. */
    long release(long bytes);
}
