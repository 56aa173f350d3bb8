package io.sheafdb.engine.internal.storage;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.rows.RowPages;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import java.util.List;
import java.util.function.IntConsumer;

/** Makes the successors of touched segments, a column at a time. One worker uses it. */
final class SegmentRewriter {
    private final RowChanges changes;
    private final Execution execution;
    private final SegmentColumn.Window window;
    private final Batch batch;
    private final Vector part;
    private final Vector widened;

    // Of the current batch: the rows that stay, those that change, and the numbers of their changes.
    private final int[] kept;
    private final int[] changed;
    private final int[] numbers;
    private int keptCount;
    private int changedCount;

    SegmentRewriter(RowChanges changes, Workspace scratch, Execution execution) {
        this.changes = changes;
        this.execution = execution;
        window = new SegmentColumn.Window(scratch);
        batch = new Batch(1, scratch);
        part = new Vector(scratch);
        widened = new Vector(scratch);
        kept = new int[scratch.batchRows()];
        changed = new int[kept.length];
        numbers = new int[kept.length];
    }

    /** A segment of one column: the rows of the old one that no change names. There must be some. */
    Segment without(int segment, int column, Layout layout) {
        SegmentColumn old = changes.segments().get(segment).column(column);
        return rewrite(segment, layout, first -> {
            batch.setRows(keptCount);
            if (keptCount > 0) {
                window.at(old, first, 0)
                        .read(
                                changedCount == 0 ? null : kept,
                                keptCount,
                                batch.column(0).fill());
            }
        });
    }

    /**
     * A segment of one column: the old one with new values in the changed rows.
     *
     * @param column is not read if every row changes
     * @param value which of a change's values
     */
    Segment patched(int segment, int column, int value) {
        Layout layout = changes.values().layout(value);
        Segment old = changes.segments().get(segment);
        return rewrite(segment, layout, first -> {
            Vector out = batch.column(0).fill();
            batch.setRows(keptCount + changedCount);
            if (keptCount == 0) {
                changes.values().gather(value, numbers, changedCount, out);
            } else if (changedCount == 0) {
                window.at(old.column(column), first, 0).read(null, keptCount, out);
            } else {
                out.reset(layout);
                window.at(old.column(column), first, 0).read(kept, keptCount, part);
                Vectors.scatter(Vectors.conform(part, layout, keptCount, widened), kept, keptCount, out);
                changes.values().gather(value, numbers, changedCount, part);
                Vectors.scatter(Vectors.conform(part, layout, changedCount, widened), changed, changedCount, out);
            }
        });
    }

    /** @param filler fills the batch for the rows from the given one on */
    private Segment rewrite(int segment, Layout layout, IntConsumer filler) {
        int rows = changes.segments().get(segment).rows();
        try (RowPages staged = new RowPages(List.of(layout), execution)) {
            RowPages.Appender appender = staged.appender();
            for (int first = 0; first < rows; first += kept.length) {
                execution.checkCancelled();
                divide(segment, first, Math.min(kept.length, rows - first));
                filler.accept(first);
                appender.append(batch);
            }
            return Segment.encode(staged, execution);
        }
    }

    private void divide(int segment, int first, int count) {
        int stay = 0;
        int change = 0;
        for (int i = 0; i < count; i++) {
            int number = changes.changeOf(segment, first + i);
            if (number == RowChanges.UNCHANGED) {
                kept[stay++] = i;
            } else {
                changed[change] = i;
                numbers[change++] = number;
            }
        }
        keptCount = stay;
        changedCount = change;
    }
}
