package io.sheafdb.types.cast;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.standalone.VectorCast;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;

/**
 * Casts an Arrow vector as a dialect's CAST would.
 *
 * <pre>{@code
 * try (FieldVector prices = Casts.cast(texts, "databend", "DECIMAL(8,2)", allocator)) { ... }
 * }</pre>
 *
 * <p>The source's type is the one in its field's metadata, if Sheaf wrote it, or else the dialect's nearest to its Arrow
 * type. The source is only read. The result has its name, comes from the given allocator, and is the caller's to close.
 */
public final class Casts {
    private Casts() {}

    /**
     * @param type as the dialect spells it
     * @throws SheafException if the dialect has no such cast, or refuses a value: the message gives its row, from 1
     */
    public static FieldVector cast(FieldVector source, String dialect, String type, BufferAllocator allocator) {
        return new VectorCast(source.getField(), dialect, type, Coercion.EXPLICIT).apply(source, allocator);
    }

    /** As {@link #cast}, but a value that does not convert becomes NULL. */
    public static FieldVector tryCast(FieldVector source, String dialect, String type, BufferAllocator allocator) {
        return new VectorCast(source.getField(), dialect, type, Coercion.TRY).apply(source, allocator);
    }
}
