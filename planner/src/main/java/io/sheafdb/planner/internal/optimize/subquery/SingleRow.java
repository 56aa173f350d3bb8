package io.sheafdb.planner.internal.optimize.subquery;

import io.sheafdb.planner.internal.optimize.algebra.Anchored;
import io.sheafdb.planner.internal.optimize.algebra.Expressions;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import java.util.List;

/** The rule that a subquery used as a value has at most one row. */
final class SingleRow {
    private static final String FAILURE = "too_many_rows";

    private SingleRow() {}

    /** The value if the plan had one row, NULL if it had none, and an error if it had more. */
    static Expr check(Expr rows, Expr value, Plan plan) {
        Expr present = value instanceof ColumnRef
                ? value
                : Expressions.onlyIf(new Compare(Compare.Op.EQUAL, rows, Expressions.bigint(1)), value);
        if (isCertain(plan)) {
            return present;
        }
        ScalarFunction failure = ScalarFunction.of(FAILURE, value.type(), () -> (arguments, count, out) -> {
            throw SqlState.CARDINALITY_VIOLATION.error("A subquery used as a value returned more than one row. "
                    + "Narrow it with WHERE, aggregate it, or add ORDER BY and LIMIT 1.");
        });
        Expr several = new Compare(Compare.Op.GREATER, rows, Expressions.bigint(1));
        return new Anchored(new Case(List.of(several, failure.call(rows), present)));
    }

    static boolean isChecked(Expr expr) {
        return Exprs.any(
                expr,
                part -> part instanceof Call call && call.function().name().equals(FAILURE));
    }

    private static boolean isCertain(Plan plan) {
        if (plan instanceof Plan.Limit limit
                && limit.count() instanceof Literal count
                && count.value() instanceof Long rows
                && rows <= 1) {
            return true;
        } else if (plan instanceof Plan.Aggregate aggregate) {
            return aggregate.keys().isEmpty();
        } else if (plan instanceof Plan.Values values) {
            return values.rows().size() <= 1;
        }
        boolean addsRows =
                plan instanceof Plan.Repeat || plan instanceof Plan.GroupingSets || plan instanceof Plan.Lateral;
        return !addsRows && plan.inputs().size() == 1 && isCertain(plan.inputs().get(0));
    }
}
