package io.sheafdb.engine.internal.operator;

import static java.util.Objects.requireNonNull;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.batch.Slicer;
import io.sheafdb.engine.internal.rows.RowPages;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.Meter;
import io.sheafdb.engine.internal.runtime.NumberedBatches;
import io.sheafdb.engine.internal.runtime.Pipeline;
import io.sheafdb.engine.internal.runtime.Sink;
import io.sheafdb.engine.internal.runtime.Source;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Skips and keeps rows in their order. The input runs in parallel, and stops once its first morsels hold enough.
 *
 * @param end the offset plus the count
 */
public record Limit(Operator input, List<Layout> layouts, long offset, long end, Meter meter) implements Operator {
    @Override
    public void run(Pipeline out, List<KeyFilter> filters) {
        if (end <= offset) {
            return;
        }
        Execution execution = out.execution();
        try (Collector collector = new Collector(execution)) {
            try {
                input.run(Pipeline.into(collector, execution), List.of());
            } catch (SheafException e) {
                // A worker may have run ahead into rows that are not wanted. Their errors are not the query's.
                execution.checkCancelled();
                if (!collector.isSatisfied()) {
                    throw e;
                }
            }
            out.drain(source(collector.parts.values()), meter);
        }
    }

    private record Piece(RowPages rows, int page, int from, int to) {}

    private Source source(Collection<RowPages> parts) {
        List<Piece> pieces = new ArrayList<>();
        long seen = 0;
        for (RowPages part : parts) {
            for (int page = 0; page < part.pageCount() && seen < end; page++) {
                int size = part.rowsIn(page);
                if (seen + size > offset) {
                    pieces.add(
                            new Piece(part, page, (int) Math.max(0, offset - seen), (int) Math.min(size, end - seen)));
                }
                seen += size;
            }
        }
        return new NumberedBatches(pieces.size(), workspace -> {
            Batch page = new Batch(layouts.size(), workspace);
            Slicer slicer = new Slicer(workspace);
            int[] rows = new int[workspace.batchRows()];
            return number -> {
                Piece piece = pieces.get(number);
                Arrays.setAll(rows, i -> piece.from + i);
                return slicer.subset(piece.rows.readPage(piece.page, page), rows, piece.to - piece.from);
            };
        });
    }

    private final class Collector implements Sink, AutoCloseable {
        private final Execution execution;
        private final Map<Integer, RowPages> parts = new TreeMap<>();
        private final Map<Integer, Long> ended = new HashMap<>();
        private int firstOpen;
        private long rowsBefore;
        private volatile boolean satisfied;

        Collector(Execution execution) {
            this.execution = execution;
        }

        @Override
        public Inlet inlet(int worker, Workspace scratch) {
            return new Inlet() {
                private RowPages.@Nullable Appender appender;
                private int morsel;
                private long rows;

                @Override
                public void beginMorsel(int number) {
                    morsel = number;
                    appender = null;
                    rows = 0;
                }

                @Override
                public void push(Batch batch) {
                    if (appender == null) {
                        appender = newPart(morsel).appender();
                    }
                    appender.append(batch);
                    rows += batch.rows();
                    if (isEnough(morsel, rows)) {
                        throw new Enough();
                    }
                }

                @Override
                public void endMorsel() {
                    ended(morsel, rows);
                }
            };
        }

        private synchronized RowPages newPart(int morsel) {
            RowPages part = new RowPages(layouts, execution);
            parts.put(morsel, part);
            return part;
        }

        private synchronized boolean isEnough(int morsel, long rows) {
            return morsel >= firstOpen && rowsBefore + rows >= end;
        }

        private synchronized void ended(int morsel, long rows) {
            ended.put(morsel, rows);
            while (ended.containsKey(firstOpen)) {
                rowsBefore += requireNonNull(ended.remove(firstOpen++));
            }
            satisfied = rowsBefore >= end;
        }

        @Override
        public boolean isSatisfied() {
            return satisfied;
        }

        @Override
        public void close() {
            parts.values().forEach(RowPages::close);
        }
    }
}
