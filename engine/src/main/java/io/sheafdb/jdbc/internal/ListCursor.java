package io.sheafdb.jdbc.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.jspecify.annotations.Nullable;

/** Rows of metadata, each a map from column name to value in which NULLs are left out. */
final class ListCursor implements Cursor {
    private final List<JdbcColumn> columns = new ArrayList<>();
    private final Iterator<Map<String, Object>> rows;
    private Map<String, Object> row = Map.of();

    /** @param header the columns' names, between spaces; those of integers start with {@code #} */
    ListCursor(String header, List<Map<String, Object>> rows) {
        for (String word : header.split(" ", -1)) {
            boolean integer = word.startsWith("#");
            String name = integer ? word.substring(1) : word;
            ArrowType type = integer ? new ArrowType.Int(32, true) : ArrowType.Utf8.INSTANCE;
            columns.add(new JdbcColumn(name, integer ? "INTEGER" : "VARCHAR", true, type));
        }
        this.rows = rows.iterator();
    }

    @Override
    public List<JdbcColumn> columns() {
        return columns;
    }

    @Override
    public boolean hasNext() {
        return rows.hasNext();
    }

    @Override
    public boolean advance() {
        if (!rows.hasNext()) {
            return false;
        }
        row = rows.next();
        return true;
    }

    @Override
    public @Nullable Object get(int column) {
        return row.get(columns.get(column).name());
    }

    @Override
    public @Nullable String getString(int column) {
        return Objects.toString(get(column), null);
    }

    @Override
    public void close() {}
}
