package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.plan.JoinKind;
import io.sheafdb.planner.internal.plan.OuterValue;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.plan.Subquery;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Not;
import java.util.List;

/** Plans a join whose right side reads the row on its left. */
final class LateralJoin {
    private LateralJoin() {}

    /**
     * @param condition over the columns of both sides
     * @param correlation what the right side captures
     */
    static Plan plan(JoinKind kind, Plan left, Plan right, Expr condition, Correlation correlation) {
        if (kind == JoinKind.INNER) {
            return filter(new Plan.Lateral(left, subquery(Subquery.Form.ROWS, right, correlation), false), condition);
        }
        int width = left.output().size();
        Plan matches = filter(right, Exprs.rewrite(condition, part -> {
            if (part instanceof ColumnRef column && column.index() >= width) {
                return new ColumnRef(column.index() - width, column.type(), column.nullable());
            }
            return part instanceof ColumnRef || part instanceof OuterValue
                    ? correlation.capture(correlation, part)
                    : part;
        }));
        if (kind == JoinKind.LEFT) {
            return new Plan.Lateral(left, subquery(Subquery.Form.ROWS, matches, correlation), true);
        }
        Expr found = subquery(Subquery.Form.EXISTS, matches, correlation);
        return new Plan.Filter(left, kind == JoinKind.SEMI ? found : new Not(found));
    }

    private static Subquery subquery(Subquery.Form form, Plan plan, Correlation correlation) {
        return new Subquery(form, plan, List.of(), Compare.Op.EQUAL, correlation.captured());
    }

    private static Plan filter(Plan input, Expr condition) {
        return condition.equals(Literal.TRUE) ? input : new Plan.Filter(input, condition);
    }
}
