package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.plan.SortKey;
import io.sheafdb.planner.internal.plan.WindowCall;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.type.SqlType;
import java.util.List;

/**
 * Stands for a window function's result until {@link Windows} plans it.
 *
 * @param call whose columns, like those of the partition and order, are places among the operands
 */
record WindowValue(WindowCall call, List<Integer> partition, List<SortKey> order, List<Expr> operands) implements Expr {
    static boolean isIn(Expr expr) {
        return Exprs.any(expr, WindowValue.class::isInstance);
    }

    @Override
    public SqlType type() {
        return call.type();
    }

    @Override
    public boolean nullable() {
        return call.attribute().nullable();
    }

    @Override
    public List<Expr> children() {
        return operands;
    }

    @Override
    public Expr withChildren(List<Expr> children) {
        return new WindowValue(call, partition, order, List.copyOf(children));
    }
}
