package io.sheafdb.engine.internal.storage;

import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.ScannableTable;
import io.sheafdb.engine.internal.runtime.Source;
import io.sheafdb.planner.internal.catalog.NumberedTable;
import io.sheafdb.planner.internal.catalog.Statistics;
import io.sheafdb.planner.internal.catalog.Table;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.Attribute;
import java.util.List;

/** A table's rows at one moment. They stay in memory until this is closed, whatever becomes of the table. */
public final class Snapshot implements ScannableTable, AutoCloseable {
    private final Table table;
    private final List<Segment> segments;
    private boolean closed;

    /** Takes a hold of its own on each segment. */
    Snapshot(Table table, List<Segment> segments) {
        this.table = table;
        this.segments = List.copyOf(segments);
        segments.forEach(Segment::retain);
    }

    /** The same rows with their positions, under a hold of its own. */
    public Snapshot numbered() {
        return new Snapshot(new NumberedTable(table), segments);
    }

    List<Segment> segments() {
        return segments;
    }

    @Override
    public String name() {
        return table.name();
    }

    @Override
    public List<Attribute> attributes() {
        return table.attributes();
    }

    @Override
    public Statistics statistics() {
        return table.statistics();
    }

    @Override
    public Source scan(List<Integer> columns, Expr filter, Execution execution) {
        return new SegmentScan(segments, columns, filter, execution.batchRows());
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            segments.forEach(Segment::release);
        }
    }
}
