package io.sheafdb.planner.internal.catalog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A primary key, a UNIQUE constraint or an index, as it was declared. Nothing is built for it, and uniqueness is not enforced.
 *
 * @param columns names, or in an open table paths
 * @param constraint whether it is part of the table's definition, and so not for DROP INDEX
 * @param kind in upper case; null if none was asked for
 */
public record Index(
        String name,
        List<String> columns,
        boolean unique,
        boolean primary,
        boolean constraint,
        @Nullable String kind) {
    public Index {
        columns = List.copyOf(columns);
    }

    public static Index primaryKey(List<String> columns) {
        return new Index("PRIMARY", columns, true, true, true, null);
    }

    public static Index uniqueConstraint(String name, List<String> columns) {
        return new Index(name, columns, true, false, true, null);
    }

    public Index withColumns(List<String> others) {
        return new Index(name, others, unique, primary, constraint, kind);
    }
}
