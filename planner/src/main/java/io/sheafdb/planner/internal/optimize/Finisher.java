package io.sheafdb.planner.internal.optimize;

import io.sheafdb.planner.internal.optimize.algebra.Anchored;
import io.sheafdb.planner.internal.optimize.algebra.Expressions;
import io.sheafdb.planner.internal.optimize.algebra.Plans;
import io.sheafdb.planner.internal.optimize.algebra.Simplifier;
import io.sheafdb.planner.internal.optimize.cost.ConjunctOrder;
import io.sheafdb.planner.internal.optimize.cost.Estimator;
import io.sheafdb.planner.internal.plan.JoinKind;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Parameter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** The last step: merges neighbouring projections and filters, orders conjuncts, and picks each join's build side. */
final class Finisher {
    private final Simplifier simplifier;
    private final Estimator estimator;

    Finisher(Simplifier simplifier, Estimator estimator) {
        this.simplifier = simplifier;
        this.estimator = estimator;
    }

    Plan finish(Plan original) {
        List<Plan> inputs = new ArrayList<>();
        for (Plan input : original.inputs()) {
            inputs.add(finish(input));
        }
        Plan plan = Plans.rebuild(original, inputs, expr -> simplifier.simplify(Anchored.strip(expr)));
        if (plan instanceof Plan.Filter filter) {
            return filter(filter);
        } else if (plan instanceof Plan.Project project) {
            return project(project);
        } else if (plan instanceof Plan.Join join) {
            boolean buildsLeft = join.kind() != JoinKind.MARK
                    && estimator.of(join.left()).rows()
                            < estimator.of(join.right()).rows();
            return new Plan.Join(join.kind(), join.left(), join.right(), guardKeys(join), buildsLeft);
        }
        return plan;
    }

    /**
     * A join computes its keys for every row of an input, before it tests anything. A key that may fail therefore takes
     * in the earlier conjuncts on its input, which an outer join could not push down.
     */
    private static Expr guardKeys(Plan.Join join) {
        int leftWidth = Plans.width(join.left());
        List<Expr> conjuncts = new ArrayList<>();
        for (Expr conjunct : Exprs.conjuncts(join.condition())) {
            if (join.kind() != JoinKind.MARK && conjunct instanceof Compare key && key.op() == Compare.Op.EQUAL) {
                conjuncts.add(key.withChildren(key.children().stream()
                        .map(operand -> guard(operand, conjuncts, leftWidth))
                        .toList()));
            } else {
                conjuncts.add(conjunct);
            }
        }
        return Exprs.and(conjuncts);
    }

    private static Expr guard(Expr operand, List<Expr> earlier, int leftWidth) {
        if (!Exprs.mayFail(operand)) {
            return operand;
        }
        boolean onLeft = Exprs.columns(operand).length() <= leftWidth;
        List<Expr> guards = earlier.stream()
                .filter(conjunct -> !Expressions.isVolatile(conjunct)
                        && Exprs.columns(conjunct).stream().allMatch(column -> (column < leftWidth) == onLeft))
                .toList();
        return guards.isEmpty() ? operand : Expressions.onlyIf(Exprs.and(guards), operand);
    }

    private Plan filter(Plan.Filter filter) {
        Plan input = filter.input();
        List<Expr> conjuncts = Exprs.conjuncts(filter.condition());
        if (input instanceof Plan.Filter below) {
            conjuncts = Plans.concat(Exprs.conjuncts(below.condition()), conjuncts);
            input = below.input();
        }
        if (conjuncts.stream()
                .anyMatch(conjunct -> conjunct instanceof Literal literal && !Boolean.TRUE.equals(literal.value()))) {
            return new Plan.Values(input.output(), List.of());
        }
        return Plans.filter(input, ConjunctOrder.sort(conjuncts, estimator.of(input)));
    }

    static Plan project(Plan.Project project) {
        if (project.input() instanceof Plan.Project below && computesEachOnce(project, below)) {
            return project(new Plan.Project(
                    below.input(), Expressions.substitute(project.exprs(), below.exprs()), project.names()));
        }
        boolean changesNothing = project.exprs().equals(Plans.columns(project.input()))
                && project.output().equals(project.input().output());
        return changesNothing ? project.input() : project;
    }

    private static boolean computesEachOnce(Plan.Project top, Plan.Project below) {
        BitSet seen = new BitSet();
        Predicate<Expr> repeats = part -> {
            if (!(part instanceof ColumnRef column) || isPlain(below.exprs().get(column.index()))) {
                return false;
            }
            boolean again = seen.get(column.index());
            seen.set(column.index());
            return again;
        };
        return top.exprs().stream().noneMatch(expr -> Exprs.any(expr, repeats));
    }

    private static boolean isPlain(Expr expr) {
        return expr instanceof ColumnRef || expr instanceof Literal || expr instanceof Parameter;
    }
}
