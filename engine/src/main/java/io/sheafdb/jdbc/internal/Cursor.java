package io.sheafdb.jdbc.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows behind a result set. Columns count from 0, and failures are unchecked. */
interface Cursor {
    List<JdbcColumn> columns();

    boolean hasNext();

    /** Moves to the next row, if there is one. */
    boolean advance();

    @Nullable
    Object get(int column);

    @Nullable
    String getString(int column);

    /** Safe twice, and from any thread. */
    void close();
}
