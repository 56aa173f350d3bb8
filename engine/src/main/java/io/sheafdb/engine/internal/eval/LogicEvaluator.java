package io.sheafdb.engine.internal.eval;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.types.internal.expr.Logic;
import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import java.util.List;

/** Three-valued AND and OR. */
final class LogicEvaluator implements Evaluator {
    /** The value of an operand that settles the result. */
    private final long decisive;

    private final List<Evaluator> operands;
    private final Undecided undecided;
    private final int[] places;
    private final Vector out;

    LogicEvaluator(Logic logic, Workspace workspace) {
        decisive = logic.op() == Logic.Op.OR ? 1 : 0;
        operands = logic.operands().stream()
                .map(operand -> Evaluators.compile(operand, workspace))
                .toList();
        undecided = new Undecided(workspace);
        places = new int[workspace.batchRows()];
        out = new Vector(workspace);
    }

    @Override
    public Vector evaluate(Batch batch) {
        out.reset(Layout.LONG);
        out.bound(0, 1);
        for (int row = 0; row < batch.rows(); row++) {
            out.setLong(row, decisive ^ 1);
        }
        undecided.reset(batch.rows());
        for (int operand = 0; operand < operands.size() && undecided.count() > 0; operand++) {
            Vector value = operands.get(operand).evaluate(undecided.of(batch));
            int settled = 0;
            for (int i = 0; i < undecided.count(); i++) {
                if (value.isNull(i)) {
                    out.setNull(undecided.rows()[i]);
                } else {
                    places[settled] = i;
                    settled += (int) (value.getLong(i) ^ decisive ^ 1);
                }
            }
            undecided.settle(places, settled);
            for (int i = 0; i < settled; i++) {
                out.setLong(places[i], decisive);
                if (out.mayHaveNulls()) {
                    Bits.set(out.validity(), places[i]);
                }
            }
        }
        return out;
    }
}
