package io.sheafdb.engine.internal.operator;

import static java.util.Objects.requireNonNull;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.batch.Slicer;
import io.sheafdb.engine.internal.rows.GroupTable;
import io.sheafdb.engine.internal.rows.RowPages;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.Meter;
import io.sheafdb.engine.internal.runtime.NumberedBatches;
import io.sheafdb.engine.internal.runtime.Pipeline;
import io.sheafdb.engine.internal.runtime.ScannableTable;
import io.sheafdb.engine.internal.runtime.Sink;
import io.sheafdb.engine.internal.runtime.Source;
import io.sheafdb.planner.internal.catalog.Statistics;
import io.sheafdb.planner.internal.plan.WorkTable;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Layout;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a recursive query round by round, passing each round on before the next, so that a LIMIT can end it. */
public final class Recursion {
    private final WorkTable table;
    private final List<Layout> layouts;
    private @Nullable RowPages last;

    public Recursion(WorkTable table) {
        this.table = table;
        layouts = RowPages.layoutsOf(table.attributes());
    }

    /** What the step scans. */
    public ScannableTable lastRound() {
        return new ScannableTable() {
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
                return source(requireNonNull(last), columns);
            }
        };
    }

    static Source source(RowPages rows, List<Integer> columns) {
        return new NumberedBatches(rows.pageCount(), workspace -> {
            Batch batch = new Batch(columns.size(), workspace);
            return page -> {
                for (int i = 0; i < columns.size(); i++) {
                    rows.readPage(columns.get(i), page, batch.column(i).fill());
                }
                batch.setRows(rows.rowsIn(page));
                return batch;
            };
        });
    }

    public Operator operator(Operator seed, Operator step, boolean distinct, Meter meter) {
        List<Integer> all = IntStream.range(0, layouts.size()).boxed().toList();
        return (out, filters) -> {
            Execution execution = out.execution();
            try (GroupTable seen = distinct ? new GroupTable(layouts, 0, execution) : null) {
                RowPages round = advance(seed, seen, execution);
                while (round.pageCount() > 0) {
                    out.drain(source(round, all), meter);
                    if (out.isSatisfied()) {
                        break;
                    }
                    round = advance(step, seen, execution);
                }
            } finally {
                if (last != null) {
                    last.close();
                    last = null;
                }
            }
        };
    }

    private RowPages advance(Operator input, @Nullable GroupTable seen, Execution execution) {
        execution.checkCancelled();
        RowPages next = new RowPages(layouts, execution);
        // A round's leftovers end with it, or a million rounds would keep a million of them.
        int held = execution.ownedCount();
        try {
            input.run(
                    Pipeline.into(
                            (worker, scratch) -> seen == null ? next.appender()::append : unseen(seen, next, scratch),
                            execution),
                    List.of());
            execution.closeOwnedAfter(held);
        } catch (RuntimeException | Error e) {
            next.close();
            throw e;
        }
        if (last != null) {
            last.close();
        }
        last = next;
        return next;
    }

    private static Sink.Inlet unseen(GroupTable seen, RowPages next, Workspace scratch) {
        RowPages.Appender appender = next.appender();
        Slicer slicer = new Slicer(scratch);
        int[] rows = new int[scratch.batchRows()];
        return batch -> {
            int fresh;
            synchronized (seen) {
                seen.assign(batch, new int[batch.rows()]);
                fresh = seen.newRows(rows);
            }
            if (fresh > 0) {
                appender.append(slicer.slice(batch, rows, fresh));
            }
        };
    }
}
