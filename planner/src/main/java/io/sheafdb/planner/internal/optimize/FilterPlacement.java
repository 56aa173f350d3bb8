package io.sheafdb.planner.internal.optimize;

import io.sheafdb.planner.internal.optimize.algebra.Expressions;
import io.sheafdb.planner.internal.optimize.algebra.Plans;
import io.sheafdb.planner.internal.plan.JoinKind;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import java.util.BitSet;
import java.util.List;

/**
 * Recognizes a plan whose conditions all stand where they belong. Such a plan is spared Calcite, which takes about a
 * second to load, and then longer for each plan than a query over a small table takes to run.
 */
final class FilterPlacement {
    private FilterPlacement() {}

    /** False if moving a condition might gain something. */
    static boolean isFinal(Plan plan) {
        return !Plans.any(plan, FilterPlacement::mayMove);
    }

    private static boolean mayMove(Plan plan) {
        if (plan instanceof Plan.Filter filter) {
            Plan input = filter.input();
            while (input instanceof Plan.Filter below) {
                input = below.input();
            }
            if (input.inputs().isEmpty()) {
                return false;
            }
            for (Expr conjunct : Exprs.conjuncts(filter.condition())) {
                if (!isStoppedBy(input, Exprs.columns(conjunct))) {
                    return true;
                }
            }
        } else if (plan instanceof Plan.Join join && join.kind() != JoinKind.MARK) {
            List<Expr> conjuncts = Exprs.conjuncts(join.condition());
            int left = conjuncts.isEmpty() ? 0 : Plans.width(join.left());
            for (Expr conjunct : conjuncts) {
                BitSet read = Exprs.columns(conjunct);
                if (read.length() <= left || read.nextSetBit(0) >= left) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether a condition on these columns can pass no more than a choice of columns. */
    private static boolean isStoppedBy(Plan input, BitSet read) {
        if (input instanceof Plan.Project project) {
            List<Expr> sources = read.stream().mapToObj(project.exprs()::get).toList();
            return sources.stream().allMatch(ColumnRef.class::isInstance)
                    && isStoppedBy(project.input(), Expressions.columns(sources));
        } else if (input instanceof Plan.Aggregate aggregate) {
            return aggregate.keys().isEmpty()
                    || read.length() > aggregate.keys().size();
        } else if (input instanceof Plan.Join join) {
            return join.kind() == JoinKind.MARK && read.get(Plans.width(join.left()));
        }
        return input instanceof Plan.Limit;
    }
}
