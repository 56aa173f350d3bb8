package io.sheafdb.engine.internal.operator;

import io.sheafdb.engine.internal.batch.Slicer;
import io.sheafdb.engine.internal.eval.Selector;
import io.sheafdb.engine.internal.eval.Selectors;
import io.sheafdb.engine.internal.runtime.Pipeline;
import io.sheafdb.engine.internal.runtime.Stage;
import io.sheafdb.types.internal.expr.Expr;
import java.util.List;

/** Keeps the rows for which a condition is true, without moving them. */
public record Filter(Operator input, Expr condition) implements Operator {
    @Override
    public void run(Pipeline out, List<KeyFilter> filters) {
        input.run(out.after(stage(condition, List.of())), filters);
    }

    static Stage.Factory stage(Expr condition, List<KeyFilter> filters) {
        return (workspace, next) -> {
            Selector selector = Selectors.compile(
                    condition, filters.stream().map(KeyFilter::selector).toList(), workspace);
            Slicer slicer = new Slicer(workspace);
            int[] rows = new int[workspace.batchRows()];
            return batch -> {
                int count = selector.select(batch, rows);
                if (count > 0) {
                    next.push(slicer.subset(batch, rows, count));
                }
            };
        };
    }
}
