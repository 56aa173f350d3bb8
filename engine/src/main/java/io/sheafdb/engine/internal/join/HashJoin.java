package io.sheafdb.engine.internal.join;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.batch.Slicer;
import io.sheafdb.engine.internal.operator.KeyFilter;
import io.sheafdb.engine.internal.operator.Operator;
import io.sheafdb.engine.internal.rows.RowPages;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.Meter;
import io.sheafdb.engine.internal.runtime.NumberedBatches;
import io.sheafdb.engine.internal.runtime.Pipeline;
import io.sheafdb.engine.internal.runtime.Source;
import io.sheafdb.planner.internal.plan.JoinKind;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import java.util.ArrayList;
import java.util.List;

/** Keeps one input in a table, and streams the other past it. With no keys, every pair is a candidate. */
public final class HashJoin implements Operator {
    private final JoinShape shape;
    private final Operator left;
    private final Operator right;
    private final Meter meter;

    /** @param condition the join's, with the values of its parameters */
    public HashJoin(Plan.Join join, Expr condition, Operator left, Operator right, Meter meter) {
        this.shape = JoinShape.of(join, condition);
        this.left = left;
        this.right = right;
        this.meter = meter;
    }

    @Override
    public void run(Pipeline out, List<KeyFilter> filters) {
        Execution execution = out.execution();
        boolean buildsLeft = shape.buildsLeft();
        try (JoinTable table = new JoinTable(shape, execution)) {
            (buildsLeft ? left : right).run(Pipeline.into(table.sink(), execution), passedOn(filters, buildsLeft));
            if (table.isEmpty() && !shape.keepsUnmatchedProbe()) {
                return;
            }
            long start = System.nanoTime();
            List<KeyFilter> probeFilters = new ArrayList<>(passedOn(filters, !buildsLeft));
            probeFilters.addAll(table.index());
            meter.charge(start);
            (buildsLeft ? right : left)
                    .run(
                            out.after((workspace, next) -> new Probe(shape, table, execution, workspace, next)),
                            probeFilters);
            if (shape.tracksBuild()) {
                out.drain(remainder(table), meter);
            }
        }
    }

    /** The filters on the output that hold for one input, directly or through a key. */
    private List<KeyFilter> passedOn(List<KeyFilter> filters, boolean toLeft) {
        int leftWidth = shape.left().size();
        return KeyFilter.remap(filters, column -> {
            boolean onLeft = column < leftWidth;
            JoinKind kind = shape.kind();
            if (onLeft ? kind.keepsUnmatchedRight() : kind.keepsUnmatchedLeft() || !kind.producesRight()) {
                return -1;
            }
            int own = onLeft ? column : column - leftWidth;
            return onLeft == toLeft ? own : partner(own, onLeft == shape.buildsLeft());
        });
    }

    private int partner(int column, boolean onBuildSide) {
        for (JoinShape.Key key : shape.keys()) {
            if (key.isLong()
                    && !shape.nullAware()
                    && (onBuildSide ? key.build() : key.probe()) instanceof ColumnRef own
                    && own.index() == column
                    && (onBuildSide ? key.probe() : key.build()) instanceof ColumnRef other) {
                return other.index();
            }
        }
        return -1;
    }

    /** The build rows that are due once all probing is done. */
    private Source remainder(JoinTable table) {
        RowPages kept = table.rows();
        boolean wanted = shape.kind() == JoinKind.SEMI;
        return new NumberedBatches(kept.pageCount(), workspace -> {
            Batch all = table.buildColumns(workspace);
            Slicer slicer = new Slicer(workspace);
            int[] rows = new int[workspace.batchRows()];
            boolean padded = shape.kind().producesRight();
            Batch out = padded
                    ? Probe.padded(shape, shape.probe(), shape.probeOffset(), workspace)
                    : new Batch(all.width(), workspace);
            return page -> {
                int count = 0;
                for (int row = kept.firstRow(page), end = row + kept.rowsIn(page); row < end; row++) {
                    rows[count] = row;
                    count += table.isMatched(row) == wanted ? 1 : 0;
                }
                slicer.sliceInto(all, rows, count, out, shape.buildOffset());
                return out;
            };
        });
    }
}
