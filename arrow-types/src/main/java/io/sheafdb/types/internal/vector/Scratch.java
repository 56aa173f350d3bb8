package io.sheafdb.types.internal.vector;

import io.sheafdb.types.internal.memory.Allocators;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.SqlType;
import java.util.function.Function;
import org.apache.arrow.memory.BufferAllocator;
import org.jspecify.annotations.Nullable;

/** Memory for work on a single value outside any statement, such as converting a literal or showing a result. */
public final class Scratch {
    /** Dialects belong to no database. This starts on first use, and holds nothing between calls. */
    private static final BufferAllocator ALLOCATOR = Allocators.newRoot(Long.MAX_VALUE);

    private Scratch() {}

    /** A workspace for vectors of one row. The caller closes it. */
    public static Workspace workspace() {
        return new Workspace(ALLOCATOR, 1);
    }

    /** Lends out a vector whose only row is the value. */
    public static <T extends @Nullable Object> T withVector(SqlType type, Object value, Function<Vector, T> reader) {
        try (Workspace workspace = workspace()) {
            Vector vector = new Vector(workspace);
            vector.reset(type.layout());
            JavaValues.set(vector, 0, type, value);
            return reader.apply(vector);
        }
    }
}
