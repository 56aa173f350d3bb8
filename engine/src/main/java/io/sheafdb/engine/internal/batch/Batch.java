package io.sheafdb.engine.internal.batch;

import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.vector.Vector;
import java.util.Arrays;

/** Rows on their way through a pipeline. Its producer refills it, so it is valid only during the call that passes it. */
public final class Batch {
    private final Column[] columns;
    private int rows;

    /** A batch whose columns the producer fills. */
    public Batch(int width, Workspace workspace) {
        columns = new Column[width];
        Arrays.setAll(columns, i -> new Column(workspace));
    }

    public int width() {
        return columns.length;
    }

    public int rows() {
        return rows;
    }

    public void setRows(int rows) {
        this.rows = rows;
    }

    public Column column(int index) {
        return columns[index];
    }

    public Vector vector(int index) {
        return columns[index].vector();
    }

    /** Shares a column of another batch with the same rows, in place of this one's own. */
    public void share(int index, Column column) {
        columns[index] = column;
    }
}
