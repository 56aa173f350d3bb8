package io.sheafdb.engine.internal.storage;

import io.sheafdb.engine.internal.rows.RowPages;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The segments that a table is to have after a change. It holds them, and all made on the way, until it is closed. */
final class Revision implements AutoCloseable {
    private final RowChanges changes;
    private final Execution execution;
    private final List<Segment> made = Collections.synchronizedList(new ArrayList<>());
    private final int[] counts;

    Revision(RowChanges changes, Execution execution) {
        this.changes = changes;
        this.execution = execution;
        changes.sortBySegment();
        counts = new int[changes.segments().size()];
        int[] touched =
                IntStream.range(0, counts.length).filter(changes::touches).toArray();
        execution.parallel(touched.length, scratch -> i -> counts[touched[i]] = changes.countIn(touched[i]));
    }

    long changedRows() {
        return Arrays.stream(counts).asLongStream().sum();
    }

    /** The segments without the changed rows. */
    List<Segment> deleting(List<Attribute> columns) {
        List<Segment> old = changes.segments();
        List<Layout> layouts = RowPages.layoutsOf(columns);
        Segment[][] parts = rewrite(
                segment -> counts[segment] > 0
                        && counts[segment] < old.get(segment).rows(),
                layouts.size(),
                (rewriter, segment, column) -> rewriter.without(segment, column, layouts.get(column)));
        List<Segment> next = new ArrayList<>();
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] == 0) {
                next.add(old.get(i));
            } else if (counts[i] < old.get(i).rows()) {
                Segment[] remains = parts[i];
                next.add(hold(Segment.sharing(layouts.size(), column -> remains[column], column -> 0)));
            }
        }
        return next;
    }

    /**
     * The segments with new values in the changed rows. All other columns are shared with the old segments.
     *
     * @param sources for each column of the result, the old one that it continues
     * @param computed the columns of the result that the changes have values for, in their order
     */
    List<Segment> updating(List<Integer> sources, List<Integer> computed) {
        Segment[][] parts = rewrite(
                changes::touches,
                computed.size(),
                (rewriter, segment, value) -> rewriter.patched(segment, sources.get(computed.get(value)), value));
        int[] values = new int[sources.size()];
        Arrays.setAll(values, computed::indexOf);
        List<Segment> next = new ArrayList<>();
        for (Segment old : changes.segments()) {
            Segment[] fresh = parts[next.size()];
            IntPredicate isFresh = column -> values[column] >= 0 && fresh.length > 0;
            next.add(hold(Segment.sharing(
                    sources.size(),
                    column -> isFresh.test(column) ? fresh[values[column]] : old,
                    column -> isFresh.test(column) ? 0 : sources.get(column))));
        }
        return next;
    }

    private interface ColumnTask {
        Segment run(SegmentRewriter rewriter, int segment, int column);
    }

    /** For each chosen segment, {@code width} new ones of one column; for the others none. */
    private Segment[][] rewrite(IntPredicate chosen, int width, ColumnTask task) {
        int[] segments = IntStream.range(0, counts.length).filter(chosen).toArray();
        Segment[][] parts = new Segment[counts.length][];
        Arrays.setAll(parts, segment -> new Segment[chosen.test(segment) ? width : 0]);
        execution.parallel(Math.multiplyExact(segments.length, width), scratch -> {
            SegmentRewriter rewriter = new SegmentRewriter(changes, scratch, execution);
            return number -> {
                int segment = segments[number / width];
                parts[segment][number % width] = hold(task.run(rewriter, segment, number % width));
            };
        });
        return parts;
    }

    private Segment hold(Segment segment) {
        made.add(segment);
        return segment;
    }

    @Override
    public void close() {
        made.forEach(Segment::release);
    }
}
