package io.sheafdb.engine.internal.storage;

import io.sheafdb.engine.internal.rows.RowPages;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.types.internal.arrow.ArrowColumn;
import io.sheafdb.types.internal.arrow.ArrowImport;
import io.sheafdb.types.internal.memory.Block;
import io.sheafdb.types.internal.memory.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.apache.arrow.vector.VectorSchemaRoot;

/** Immutable rows of a table. Its memory is freed when the last table or scan that holds it lets go. */
public final class Segment {
    /** The batches in a full segment. */
    static final int BATCHES = 32;

    private final int rows;
    private final List<SegmentColumn> columns = new ArrayList<>();
    private final List<Block> blocks = new ArrayList<>();
    private final AtomicInteger holders = new AtomicInteger(1);

    private Segment(int rows) {
        this.rows = rows;
    }

    /** Copies rows into their stored form. */
    static Segment encode(RowPages rows, Execution execution) {
        Segment segment = new Segment(rows.rowCount());
        try (Workspace scratch = new Workspace(execution.allocator(), execution.batchRows())) {
            ColumnEncoder encoder = new ColumnEncoder(rows, segment.blocks::add, scratch, execution);
            return segment.fill(rows.width(), encoder::encode);
        }
    }

    /** Shares the buffers of a caller's batch, which is not empty. */
    static Segment borrow(VectorSchemaRoot batch, long rowsBefore) {
        Segment segment = new Segment(batch.getRowCount());
        return segment.fill(batch.getFieldVectors().size(), column -> {
            ArrowColumn values = ArrowImport.borrow(batch.getVector(column), segment.rows, rowsBefore, segment.blocks::add);
            return new SegmentColumn(values, null, null);
        });
    }

    private Segment fill(int width, IntFunction<SegmentColumn> maker) {
        try {
            for (int column = 0; column < width; column++) {
                columns.add(maker.apply(column));
            }
            return this;
        } catch (RuntimeException | Error e) {
            release();
            throw e;
        }
    }

    int rows() {
        return rows;
    }

    SegmentColumn column(int index) {
        return columns.get(index);
    }

    long bytes() {
        return blocks.stream().mapToLong(Block::size).sum();
    }

    void retain() {
        holders.incrementAndGet();
    }

    void release() {
        if (holders.decrementAndGet() == 0) {
            blocks.forEach(Block::close);
        }
    }
}
