package io.sheafdb.engine.internal.storage;

import io.sheafdb.engine.internal.rows.RowPages;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.Sink;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Collects the rows that a statement changes, each as its new values and then its position, and sorts them by segment. Of
 * several with one position, one counts.
 */
public final class RowChanges implements Sink, AutoCloseable {
    /** Stands for a row that stays as it is. */
    static final int UNCHANGED = -1;

    private final Snapshot before;
    private final Execution execution;
    private final RowPages rows;
    private final Workspace memory;

    /** The position of each segment's first row, and last the number of rows. */
    private final long[] starts;

    /** For each segment, 0 or the address of an int per row: its number in {@link #rows}, or {@link #UNCHANGED}. */
    private final long[] maps;

    /** @param before holds the rows that the positions count, and is closed with this */
    RowChanges(Snapshot before, List<Attribute> values, Execution execution) {
        this.before = before;
        this.execution = execution;
        List<Layout> layouts = new ArrayList<>(RowPages.layoutsOf(values));
        layouts.add(Layout.LONG);
        rows = new RowPages(layouts, execution);
        memory = new Workspace(execution.allocator(), execution.batchRows());
        maps = new long[segments().size()];
        starts = new long[maps.length + 1];
        for (int i = 0; i < maps.length; i++) {
            starts[i + 1] = starts[i] + segments().get(i).rows();
        }
    }

    @Override
    public Inlet inlet(int worker, Workspace scratch) {
        return rows.appender()::append;
    }

    List<Segment> segments() {
        return before.segments();
    }

    RowPages values() {
        return rows;
    }

    /** Ends the collecting. */
    void sortBySegment() {
        execution.parallel(rows.pageCount(), scratch -> {
            Vector positions = new Vector(scratch);
            return page -> place(page, positions);
        });
    }

    private void place(int page, Vector positions) {
        rows.readPage(rows.width() - 1, page, positions);
        long start = 0;
        long end = 0;
        long map = 0;
        for (int i = 0, count = rows.rowsIn(page); i < count; i++) {
            long position = positions.getLong(i);
            if (position < start || position >= end) {
                int found = Arrays.binarySearch(starts, position);
                int segment = found >= 0 ? found : -found - 2;
                start = starts[segment];
                end = starts[segment + 1];
                map = mapOf(segment);
            }
            Memory.putInt(map + 4 * (position - start), rows.firstRow(page) + i);
        }
    }

    private synchronized long mapOf(int segment) {
        if (maps[segment] == 0) {
            long size = 4L * segments().get(segment).rows();
            maps[segment] = memory.allocate(size).address();
            Memory.fill(maps[segment], size, (byte) UNCHANGED);
        }
        return maps[segment];
    }

    boolean touches(int segment) {
        return maps[segment] != 0;
    }

    /** The number in {@link #values} of the change to a row of a touched segment, or {@link #UNCHANGED}. */
    int changeOf(int segment, int row) {
        return Memory.getInt(maps[segment] + 4L * row);
    }

    int countIn(int segment) {
        int count = 0;
        for (int row = 0, size = touches(segment) ? segments().get(segment).rows() : 0; row < size; row++) {
            count += changeOf(segment, row) == UNCHANGED ? 0 : 1;
        }
        return count;
    }

    @Override
    public void close() {
        rows.close();
        memory.close();
        before.close();
    }
}
