package io.sheafdb.engine.internal.eval;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import java.util.Arrays;
import java.util.List;

/** Runs a function's kernel, and keeps NULL arguments from it unless it can take them. */
final class CallEvaluator implements Evaluator {
    private final Kernel kernel;
    private final Layout resultLayout;
    private final boolean seesNulls;
    private final boolean runsOverNulls;
    private final boolean deterministic;
    private final Evaluator[] arguments;
    private final Vector[] values;
    private final Vector[] dense;
    private final Vector denseResult;
    private final Vector out;
    private int[] rows = new int[0];

    CallEvaluator(ScalarFunction function, List<Evaluator> arguments, Workspace workspace) {
        kernel = function.kernels().get();
        resultLayout = function.resultType().layout();
        seesNulls = function.has(Trait.SEES_NULLS);
        runsOverNulls = function.has(Trait.NEVER_FAILS) && function.has(Trait.TOLERATES_ANY_BITS);
        deterministic = !function.has(Trait.VOLATILE);
        this.arguments = arguments.toArray(new Evaluator[0]);
        values = new Vector[arguments.size()];
        dense = new Vector[arguments.size()];
        Arrays.setAll(dense, i -> new Vector(workspace));
        denseResult = new Vector(workspace);
        out = new Vector(workspace);
    }

    @Override
    public Vector evaluate(Batch batch) {
        int count = batch.rows();
        boolean nulls = false;
        boolean constant = deterministic;
        for (int i = 0; i < values.length; i++) {
            values[i] = arguments[i].evaluate(batch);
            nulls |= values[i].mayHaveNulls();
            constant &= values[i].isConstant();
        }
        if (!nulls || seesNulls) {
            kernel.apply(values, count, out);
        } else if (runsOverNulls) {
            kernel.apply(values, count, out);
            addNulls(count);
        } else {
            applyToValues(count);
        }
        if (constant) {
            out.markConstant();
        }
        return out;
    }

    private void applyToValues(int count) {
        if (rows.length == 0) {
            rows = new int[out.workspace().batchRows()];
        }
        out.reset(resultLayout);
        addNulls(count);
        int present = Bits.positions(out.validity(), count, rows);
        if (present == 0) {
            return;
        }
        for (int i = 0; i < values.length; i++) {
            Vectors.gather(values[i], rows, present, dense[i]);
            dense[i].dropValidity();
        }
        kernel.apply(dense, present, denseResult);
        out.reset(denseResult.layout());
        out.bound(denseResult.min(), denseResult.max());
        addNulls(count);
        Vectors.scatter(denseResult, rows, present, out);
    }

    private void addNulls(int count) {
        for (Vector value : values) {
            out.addNulls(value, count);
        }
    }
}
