package io.sheafdb.engine.internal.storage;

import static java.util.Objects.requireNonNull;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.rows.RowPages;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.Source;
import io.sheafdb.planner.internal.catalog.Index;
import io.sheafdb.planner.internal.catalog.Statistics;
import io.sheafdb.planner.internal.catalog.Table;
import io.sheafdb.planner.internal.catalog.TableRules;
import io.sheafdb.types.internal.arrow.ArrowFields;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Attribute;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** A table whose rows the database holds, or borrows from a caller. Any thread may use it. */
public final class StoredTable implements Table {
    private static final long SMALL_SEGMENT_BYTES = 1 << 25;

    private final String name;
    private final List<Attribute> columns;
    private final TableRules rules;
    private final boolean writable;

    /** Held through a whole append, so that readers, who lock the table itself, wait only for its last step. */
    private final Object appending = new Object();

    private final WriterQueue writers = new WriterQueue();

    private List<Segment> segments = List.of();
    private List<Index> indexes;
    private long rows;
    private boolean dropped;
    private @Nullable Statistics statistics;

    public StoredTable(String name, List<Attribute> columns, TableRules rules, List<Index> keys) {
        this(name, columns, rules, keys, true);
    }

    private StoredTable(String name, List<Attribute> columns, TableRules rules, List<Index> keys, boolean writable) {
        this.rules = rules;
        this.indexes = List.copyOf(keys);
        this.name = name;
        this.columns = List.copyOf(columns);
        this.writable = writable;
    }

    /** A read-only table over the buffers of a caller's batches. */
    public static StoredTable borrow(String name, List<VectorSchemaRoot> batches) {
        if (batches.isEmpty() || batches.get(0).getFieldVectors().isEmpty()) {
            throw SqlState.INVALID_PARAMETER_VALUE.error("The Arrow data for " + Messages.name(name)
                    + " has no columns. Pass at least one batch with a column; it need not have rows.");
        }
        StoredTable table = new StoredTable(name, attributesOf(batches.get(0)), TableRules.NONE, List.of(), false);
        List<Segment> segments = new ArrayList<>();
        try {
            long rows = 0;
            for (VectorSchemaRoot batch : batches) {
                if (!attributesOf(batch).equals(table.columns)) {
                    throw SqlState.TYPE_MISMATCH.error("The batches for " + Messages.name(name) + " differ in schema: "
                            + Messages.printable(batches.get(0).getSchema() + " and " + batch.getSchema())
                            + ". Give them all the same fields.");
                }
                if (batch.getRowCount() > 0) {
                    segments.add(Segment.borrow(batch, rows));
                    rows += batch.getRowCount();
                }
            }
            table.publish(segments);
            return table;
        } finally {
            segments.forEach(Segment::release);
        }
    }

    private static List<Attribute> attributesOf(VectorSchemaRoot batch) {
        return batch.getFieldVectors().stream()
                .map(vector -> ArrowFields.attribute(vector.getField()))
                .toList();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Attribute> attributes() {
        return columns;
    }

    @Override
    public boolean isWritable() {
        return writable;
    }

    @Override
    public TableRules rules() {
        return rules;
    }

    @Override
    public synchronized List<Index> indexes() {
        return indexes;
    }

    public synchronized void addIndex(Index index) {
        indexes = Stream.concat(indexes.stream(), Stream.of(index)).toList();
    }

    public synchronized void dropIndex(Index index) {
        indexes = indexes.stream().filter(other -> !other.equals(index)).toList();
    }

    public synchronized long rows() {
        return rows;
    }

    @Override
    public synchronized Statistics statistics() {
        if (statistics == null) {
            statistics = SegmentStatistics.of(columns, segments, rows);
        }
        return statistics;
    }

    /** Whoever changes the table takes a turn here: alone, unless it only adds rows. */
    public WriterQueue writers() {
        return writers;
    }

    /** Whether it was dropped, replaced or altered, and so is no longer in the database. */
    public synchronized boolean isDropped() {
        return dropped;
    }

    /** The rows as they are now, or null if the table was dropped. */
    public synchronized @Nullable Snapshot snapshot() {
        return dropped ? null : new Snapshot(this, segments);
    }

    /**
     * Adds all that was written, or on a failure nothing, and returns how many rows that is.
     *
     * @param commits locked while the rows become visible
     */
    public long append(SegmentWriter written, Object commits, Execution execution) {
        List<Segment> added = written.checkedSegments();
        List<Segment> merged = new ArrayList<>();
        synchronized (appending) {
            try (Snapshot before = snapshot()) {
                List<Segment> all = new ArrayList<>(before == null ? List.of() : before.segments());
                for (Segment segment : added) {
                    all.add(segment);
                    mergeTail(all, merged, execution);
                }
                commit(all, commits, execution);
            } finally {
                merged.forEach(Segment::release);
            }
        }
        return added.stream().mapToLong(Segment::rows).sum();
    }

    /** Merges small segments of like size, so that many small inserts copy each row only a few times. */
    private void mergeTail(List<Segment> all, List<Segment> merged, Execution execution) {
        while (all.size() > 1) {
            List<Segment> pair = all.subList(all.size() - 2, all.size());
            Segment older = pair.get(0);
            Segment newer = pair.get(1);
            if (older.rows() > 2L * newer.rows()
                    || older.rows() + newer.rows() > Segment.BATCHES / 2 * execution.batchRows()
                    || older.bytes() + newer.bytes() > SMALL_SEGMENT_BYTES) {
                return;
            }
            Segment both = concatenate(pair, execution);
            pair.stream().filter(merged::remove).forEach(Segment::release);
            merged.add(both);
            pair.clear();
            all.add(both);
        }
    }

    private Segment concatenate(List<Segment> parts, Execution execution) {
        List<Integer> everyColumn = IntStream.range(0, columns.size()).boxed().toList();
        Source source = new SegmentScan(parts, everyColumn, Literal.TRUE, execution.batchRows());
        try (RowPages staged = new RowPages(RowPages.layoutsOf(columns), execution);
                Workspace scratch = new Workspace(execution.allocator(), execution.batchRows())) {
            RowPages.Appender appender = staged.appender();
            Source.Reader reader = source.reader(scratch);
            for (int morsel = 0; morsel < source.morselCount(); morsel++) {
                reader.start(morsel);
                for (Batch batch = reader.next(); batch != null; batch = reader.next()) {
                    appender.append(batch);
                }
            }
            return Segment.encode(staged, execution);
        }
    }

    /** A sink for changes to the rows as they are now. The caller has the table to itself until it has applied them. */
    public synchronized RowChanges newChanges(List<Attribute> values, Execution execution) {
        checkNotDropped();
        return new RowChanges(new Snapshot(this, segments), values, execution);
    }

    /** Removes all the named rows, or on a failure none, and returns how many they are. */
    public long delete(RowChanges changes, Object commits, Execution execution) {
        try (Revision revision = new Revision(changes, execution)) {
            commit(revision.deleting(columns), commits, execution);
            return revision.changedRows();
        }
    }

    /** Gives all the named rows their new values in these columns, or on a failure none, and returns how many they are. */
    public long update(RowChanges changes, List<Integer> assigned, Object commits, Execution execution) {
        return rewrite(changes, IntStream.range(0, columns.size()).boxed().toList(), assigned, commits, execution);
    }

    /**
     * As {@link #update}, where the changed rows may be those of the table that this one succeeds.
     *
     * @param sources for each column, the one that it continues; any number if the changes have all its values
     */
    public long rewrite(
            RowChanges changes, List<Integer> sources, List<Integer> assigned, Object commits, Execution execution) {
        try (Revision revision = new Revision(changes, execution)) {
            List<Segment> next = revision.updating(sources, assigned);
            checkNotNull(next, "would have NULL there. Give it a value, or let the column allow NULL.");
            commit(next, commits, execution);
            return revision.changedRows();
        }
    }

    /** Returns how many rows there were. */
    public synchronized long truncate() {
        long before = rows;
        publish(List.of());
        return before;
    }

    /** @param ending of the message, after the row's number */
    void checkNotNull(List<Segment> checked, String ending) {
        long rowsBefore = 0;
        for (Segment segment : checked) {
            for (int i = 0; i < columns.size(); i++) {
                SegmentColumn.Summary summary = requireNonNull(segment.column(i).summary());
                if (summary.nulls() > 0 && !columns.get(i).nullable()) {
                    throw SqlState.NOT_NULL_VIOLATION.error(
                            "Column " + Messages.name(columns.get(i).name()) + " of table " + Messages.name(name)
                                    + " is NOT NULL, but row " + (rowsBefore + summary.firstNull() + 1) + " " + ending);
                }
            }
            rowsBefore += segment.rows();
        }
    }

    private void commit(List<Segment> next, Object commits, Execution execution) {
        execution.checkCancelled();
        synchronized (commits) {
            publish(next);
        }
    }

    public synchronized void checkNotDropped() {
        if (dropped) {
            throw SqlState.UNDEFINED_TABLE.error("Table " + Messages.name(name)
                    + " was dropped or replaced while it was being changed. Run the statement again.");
        }
    }

    private synchronized void publish(List<Segment> next) {
        checkNotDropped();
        next.forEach(Segment::retain);
        segments.forEach(Segment::release);
        segments = List.copyOf(next);
        rows = next.stream().mapToLong(Segment::rows).sum();
        statistics = null;
    }

    /** Lets go of the rows. Safe to call twice. */
    public synchronized void drop() {
        if (!dropped) {
            publish(List.of());
            dropped = true;
        }
    }
}
