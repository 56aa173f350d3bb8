package io.sheafdb.engine.internal.storage;

import io.sheafdb.engine.internal.rows.RowPages;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.types.internal.arrow.ArrowImport;
import io.sheafdb.types.internal.memory.Block;
import io.sheafdb.types.internal.memory.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.apache.arrow.vector.VectorSchemaRoot;

/**
 * Immutable rows of a table. Segments may share columns, whose memory is freed when the last table or scan that holds
 * them lets go.
 */
public final class Segment {
    /** The batches in a full segment. */
    static final int BATCHES = 32;

    private final int rows;
    private final List<Part> parts = new ArrayList<>();
    private final AtomicInteger holders = new AtomicInteger(1);

    /** A column with its memory, and the number of segments that have it. */
    private record Part(SegmentColumn column, List<Block> blocks, AtomicInteger segments) {}

    private Segment(int rows) {
        this.rows = rows;
    }

    /** Copies rows into their stored form. */
    static Segment encode(RowPages rows, Execution execution) {
        Segment segment = new Segment(rows.rowCount());
        try (Workspace scratch = new Workspace(execution.allocator(), execution.batchRows())) {
            List<Block> blocks = new ArrayList<>();
            ColumnEncoder encoder = new ColumnEncoder(rows, blocks::add, scratch, execution);
            return segment.fill(rows.width(), encoder::encode, blocks);
        }
    }

    /** Shares the buffers of a caller's batch, which is not empty. */
    static Segment borrow(VectorSchemaRoot batch, long rowsBefore) {
        Segment segment = new Segment(batch.getRowCount());
        List<Block> blocks = new ArrayList<>();
        IntFunction<SegmentColumn> maker = column -> new SegmentColumn(
                ArrowImport.borrow(batch.getVector(column), segment.rows, rowsBefore, blocks::add), null, null);
        return segment.fill(batch.getFieldVectors().size(), maker, blocks);
    }

    /** Puts a segment together from columns of others, which have equally many rows. */
    static Segment sharing(int width, IntFunction<Segment> owners, IntUnaryOperator columnInOwner) {
        Segment segment = new Segment(owners.apply(0).rows);
        for (int column = 0; column < width; column++) {
            Part part = owners.apply(column).parts.get(columnInOwner.applyAsInt(column));
            part.segments.incrementAndGet();
            segment.parts.add(part);
        }
        return segment;
    }

    /** @param blocks where the maker puts the memory that it takes */
    private Segment fill(int width, IntFunction<SegmentColumn> maker, List<Block> blocks) {
        try {
            for (int column = 0; column < width; column++) {
                SegmentColumn made = maker.apply(column);
                parts.add(new Part(made, List.copyOf(blocks), new AtomicInteger(1)));
                blocks.clear();
            }
            return this;
        } catch (RuntimeException | Error e) {
            blocks.forEach(Block::close);
            release();
            throw e;
        }
    }

    int width() {
        return parts.size();
    }

    int rows() {
        return rows;
    }

    SegmentColumn column(int index) {
        return parts.get(index).column;
    }

    long bytes() {
        return parts.stream()
                .flatMap(part -> part.blocks.stream())
                .mapToLong(Block::size)
                .sum();
    }

    void retain() {
        holders.incrementAndGet();
    }

    void release() {
        if (holders.decrementAndGet() == 0) {
            for (Part part : parts) {
                if (part.segments.decrementAndGet() == 0) {
                    part.blocks.forEach(Block::close);
                }
            }
        }
    }
}
