package io.sheafdb.planner.internal.catalog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A primary key or an index, as it was declared. Nothing is built for it, and uniqueness is not enforced.
 *
 * @param columns names, or in an open table paths
 * @param kind in upper case; null if none was asked for
 */
public record Index(
        String name,
        List<String> columns,
        boolean unique,
        boolean primary,
        @Nullable String kind) {
    public Index {
        columns = List.copyOf(columns);
    }

    public static Index primaryKey(List<String> columns) {
        return new Index("PRIMARY", columns, true, true, null);
    }
}
