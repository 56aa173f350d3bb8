package io.sheafdb.engine.internal.operator;

import io.sheafdb.engine.internal.eval.Projection;
import io.sheafdb.engine.internal.runtime.Pipeline;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import java.util.List;

/** Computes columns. */
public record Project(Operator input, List<Expr> exprs) implements Operator {
    @Override
    public void run(Pipeline out, List<KeyFilter> filters) {
        input.run(
                out.after((workspace, next) -> {
                    Projection projection = new Projection(exprs, workspace);
                    return batch -> next.push(projection.apply(batch));
                }),
                KeyFilter.remap(filters, column -> exprs.get(column) instanceof ColumnRef ref ? ref.index() : -1));
    }
}
