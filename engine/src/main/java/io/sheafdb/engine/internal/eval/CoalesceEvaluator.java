package io.sheafdb.engine.internal.eval;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.batch.Slicer;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** COALESCE. Each operand sees only the rows that are still NULL. */
final class CoalesceEvaluator implements Evaluator {
    private final List<Evaluator> operands = new ArrayList<>();
    private final List<Slicer> slicers = new ArrayList<>();
    private final Patchwork out;
    private final int[] rows;

    CoalesceEvaluator(Coalesce coalesce, Workspace workspace) {
        for (Expr operand : coalesce.operands()) {
            operands.add(Evaluators.compile(operand, workspace));
            slicers.add(new Slicer(workspace));
        }
        out = new Patchwork(coalesce.type(), workspace);
        rows = new int[workspace.batchRows()];
    }

    @Override
    public Vector evaluate(Batch batch) {
        Vector part = operands.get(0).evaluate(batch);
        if (!part.mayHaveNulls()) {
            return part;
        }
        int count = batch.rows();
        Arrays.setAll(rows, row -> row);
        out.begin(count);
        for (int next = 1; ; next++) {
            out.add(part, rows, count);
            int missing = 0;
            for (int i = 0; i < count; i++) {
                if (part.isNull(i)) {
                    rows[missing++] = rows[i];
                }
            }
            if (missing == 0 || next == operands.size()) {
                return out.finish();
            }
            count = missing;
            long validity = out.finish().validity();
            for (int i = 0; i < count; i++) {
                Bits.set(validity, rows[i]);
            }
            part = operands.get(next).evaluate(slicers.get(next).subset(batch, rows, count));
        }
    }
}
