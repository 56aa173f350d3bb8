package io.sheafdb.engine.internal.eval;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.batch.Slicer;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.vector.Vector;
import java.util.ArrayList;
import java.util.List;

/** CASE. Each branch sees only the rows that reach it. */
final class CaseEvaluator implements Evaluator {
    private final List<Selector> conditions = new ArrayList<>();
    private final List<Evaluator> results = new ArrayList<>();

    /** One per branch, because a result's strings may lie in its slice until the whole is used. */
    private final List<Slicer> slicers = new ArrayList<>();

    private final Undecided undecided;
    private final Patchwork out;
    private final int[] rows;

    CaseEvaluator(Case choice, Workspace workspace) {
        for (int branch = 0; branch <= choice.branches(); branch++) {
            boolean last = branch == choice.branches();
            conditions.add(Selectors.compile(last ? Literal.TRUE : choice.condition(branch), workspace));
            results.add(Evaluators.compile(last ? choice.otherwise() : choice.result(branch), workspace));
            slicers.add(new Slicer(workspace));
        }
        undecided = new Undecided(workspace);
        out = new Patchwork(choice.type(), workspace);
        rows = new int[workspace.batchRows()];
    }

    @Override
    public Vector evaluate(Batch batch) {
        undecided.reset(batch.rows());
        out.begin(batch.rows());
        for (int branch = 0; undecided.count() > 0; branch++) {
            int count = conditions.get(branch).select(undecided.of(batch), rows);
            if (count > 0) {
                undecided.settle(rows, count);
                Vector part = results.get(branch).evaluate(slicers.get(branch).subset(batch, rows, count));
                if (count == batch.rows()) {
                    return part;
                }
                out.add(part, rows, count);
            }
        }
        return out.finish();
    }
}
