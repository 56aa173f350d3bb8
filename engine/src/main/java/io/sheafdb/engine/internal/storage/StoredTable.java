package io.sheafdb.engine.internal.storage;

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
                execution.checkCancelled();
                synchronized (commits) {
                    publish(all);
                }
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

    private synchronized void publish(List<Segment> next) {
        if (dropped) {
            throw SqlState.UNDEFINED_TABLE.error("Table " + Messages.name(name)
                    + " was dropped or replaced while rows were being added. Run the statement again.");
        }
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
