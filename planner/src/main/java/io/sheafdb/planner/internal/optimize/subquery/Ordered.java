package io.sheafdb.planner.internal.optimize.subquery;

import io.sheafdb.planner.internal.optimize.algebra.Plans;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.plan.SortKey;
import io.sheafdb.types.internal.expr.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A plan with another's columns first, and the keys of that one's order, which may be further columns. */
record Ordered(Plan plan, List<SortKey> keys) {
    static Ordered of(Plan plan) {
        if (plan instanceof Plan.Sort sort) {
            return new Ordered(sort, sort.keys());
        } else if (plan instanceof Plan.Filter || plan instanceof Plan.Limit) {
            Ordered input = of(plan.inputs().get(0));
            return new Ordered(Plans.rebuild(plan, List.of(input.plan()), UnaryOperator.identity()), input.keys());
        } else if (plan instanceof Plan.Project project) {
            Ordered input = of(project.input());
            List<Expr> columns = Plans.columns(input.plan());
            List<Expr> exprs = new ArrayList<>(project.exprs());
            List<SortKey> keys = new ArrayList<>();
            for (SortKey key : input.keys()) {
                keys.add(new SortKey(exprs.size(), key.descending(), key.nullsFirst()));
                exprs.add(columns.get(key.column()));
            }
            return new Ordered(Plans.project(input.plan(), exprs), keys);
        }
        return new Ordered(plan, List.of());
    }

    /** Puts rows with this plan's columns back in its order, which joins do not keep. */
    Plan restore(Plan rows) {
        return keys.isEmpty() ? rows : new Plan.Sort(rows, keys);
    }

    /** Swaps a limit with the projection below it, whose expressions then see only the rows that it keeps. */
    static Plan limitFirst(Plan.Limit limit, Plan.Project project) {
        return new Plan.Project(
                new Plan.Limit(project.input(), limit.offset(), limit.count()), project.exprs(), project.names());
    }
}
