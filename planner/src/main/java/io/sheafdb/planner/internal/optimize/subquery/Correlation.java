package io.sheafdb.planner.internal.optimize.subquery;

import io.sheafdb.planner.internal.optimize.algebra.Anchored;
import io.sheafdb.planner.internal.optimize.algebra.Expressions;
import io.sheafdb.planner.internal.optimize.algebra.Plans;
import io.sheafdb.planner.internal.plan.AggregateCall;
import io.sheafdb.planner.internal.plan.JoinKind;
import io.sheafdb.planner.internal.plan.OuterValue;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A subquery in the form that a join needs: for each outer row, it is the outputs over those rows of the plan that
 * pass the predicates. The plan reads none of the subquery's outer values; outputs and predicates may.
 */
record Correlation(Plan plan, List<Expr> outputs, List<Expr> predicates) {
    static boolean isCorrelated(Plan plan) {
        return Plans.anyExpression(plan, Expressions::isCorrelated);
    }

    /**
     * The form that any subquery has: it is computed for each distinct captured value, and looked up by that.
     *
     * @param domain of the captured values and their {@link Spellings}
     */
    static Correlation byDomain(Plan inner, Plan domain, List<Expr> captured) {
        Plan plan = Decorrelator.decorrelate(new DomainPushdown(domain).push(inner));
        List<Expr> columns = Plans.columns(plan);
        int width = Plans.width(inner);
        List<Expr> outer = new ArrayList<>();
        captured.forEach(value -> outer.add(new OuterValue(outer.size(), value.type(), value.nullable())));
        List<Expr> predicates = new ArrayList<>();
        for (Expr value : Spellings.addTo(outer)) {
            predicates.add(Expressions.same(columns.get(width + predicates.size()), value));
        }
        return new Correlation(plan, columns.subList(0, width), predicates);
    }

    /**
     * Lifts the correlated predicates to the top, which needs no second pass over the outer rows. Returns null if a
     * step is in the way, or if it would show new rows to an expression that may fail.
     */
    static @Nullable Correlation lift(Plan plan) {
        if (!isCorrelated(plan)) {
            return new Correlation(plan, Plans.columns(plan), List.of());
        }
        Correlation input = plan.inputs().isEmpty() ? null : lift(plan.inputs().get(0));
        if (input == null) {
            return null;
        } else if (plan instanceof Plan.Sort) {
            return input;
        } else if (plan instanceof Plan.Filter filter) {
            return input.filter(filter.condition());
        } else if (plan instanceof Plan.Project project
                && project.exprs().stream().noneMatch(Expressions::isVolatile)) {
            return new Correlation(
                    input.plan, Expressions.substitute(project.exprs(), input.outputs), input.predicates);
        } else if (plan instanceof Plan.Aggregate aggregate && !aggregate.keys().isEmpty()) {
            return input.group(aggregate);
        } else if (plan instanceof Plan.Join join && !join.kind().keepsUnmatchedRight()) {
            return input.join(join);
        }
        return null;
    }

    boolean hasHarmlessOutputs() {
        return outputs.stream().allMatch(Expressions::isHarmless);
    }

    /** Rewrites outputs and predicates for a join that has the outer columns on its left. */
    Correlation seenFrom(int outerWidth, List<Expr> captured) {
        UnaryOperator<Expr> move = expr -> Expressions.resolve(Expressions.shift(expr, outerWidth), captured);
        return new Correlation(
                plan,
                outputs.stream().map(move).toList(),
                predicates.stream().map(move).toList());
    }

    private @Nullable Correlation filter(Expr condition) {
        List<Expr> lifted = new ArrayList<>(predicates);
        List<Expr> local = new ArrayList<>();
        for (Expr conjunct : Exprs.conjuncts(Expressions.substitute(condition, outputs))) {
            boolean correlated = Expressions.isCorrelated(conjunct);
            if (Exprs.any(conjunct, Anchored.class::isInstance)
                    || (!correlated && !predicates.isEmpty() && Exprs.mayFail(conjunct))) {
                return null;
            }
            (correlated ? lifted : local).add(conjunct);
        }
        return new Correlation(Plans.filter(plan, local), outputs, lifted);
    }

    private @Nullable Correlation join(Plan.Join join) {
        Correlation right = join.kind() == JoinKind.INNER || !isCorrelated(join.right()) ? lift(join.right()) : null;
        if (right == null) {
            return null;
        }
        int width = Plans.width(plan);
        UnaryOperator<Expr> shift = expr -> Expressions.shift(expr, width);
        List<Expr> both =
                Plans.concat(outputs, right.outputs.stream().map(shift).toList());
        if (join.kind() == JoinKind.INNER) {
            List<Expr> lifted = Plans.concat(
                    predicates, right.predicates.stream().map(shift).toList());
            return new Correlation(Plans.join(JoinKind.INNER, plan, right.plan, List.of()), both, lifted)
                    .filter(join.condition());
        }
        Expr condition = Expressions.substitute(join.condition(), both);
        if (Expressions.isCorrelated(condition) || !Expressions.isHarmless(condition)) {
            return null;
        }
        Plan joined = Plans.join(join.kind(), plan, right.plan, List.of(condition));
        List<Expr> columns = Plans.columns(joined);
        return new Correlation(joined, Plans.concat(outputs, columns.subList(width, columns.size())), predicates);
    }

    /**
     * Applies the aggregate to all outer rows at once, by grouping also on what the predicates equate with outer
     * values. Returns null if they do more than that. An outer row that matches nothing finds no group.
     */
    @Nullable
    Correlation group(Plan.Aggregate aggregate) {
        List<Expr> exprs = new ArrayList<>();
        aggregate.keys().forEach(key -> exprs.add(outputs.get(key)));
        List<Expr> lookups = new ArrayList<>();
        BitSet matchKeys = new BitSet();
        for (Expr predicate : predicates) {
            if (!Expressions.readsColumns(predicate)) {
                lookups.add(predicate);
                continue;
            }
            Compare equality = Expressions.equality(predicate);
            if (equality == null) {
                return null;
            }
            boolean innerFirst = Expressions.readsColumns(equality.left());
            Expr inner = innerFirst ? equality.left() : equality.right();
            Expr outer = innerFirst ? equality.right() : equality.left();
            if (Expressions.readsColumns(outer) || Expressions.isVolatile(predicate)) {
                return null;
            }
            lookups.add(new Compare(equality.op(), new ColumnRef(exprs.size(), inner.type(), inner.nullable()), outer));
            matchKeys.set(exprs.size());
            exprs.add(inner);
        }
        int keys = exprs.size();
        List<AggregateCall> calls = new ArrayList<>();
        for (AggregateCall call : aggregate.calls()) {
            int first = exprs.size();
            call.arguments().forEach(argument -> exprs.add(outputs.get(argument)));
            calls.add(new AggregateCall(call.function(), Plans.range(first, exprs.size()), call.distinct()));
        }
        for (int i = 0; i < exprs.size(); i++) {
            if (Expressions.isCorrelated(exprs.get(i))
                    || (!matchKeys.get(i) && !Expressions.isHarmless(exprs.get(i)))) {
                return null;
            }
        }
        Plan grouped = new Plan.Aggregate(Plans.project(plan, exprs), Plans.range(0, keys), calls);
        List<Expr> columns = Plans.columns(grouped);
        return new Correlation(
                grouped,
                Plans.concat(columns.subList(0, aggregate.keys().size()), columns.subList(keys, columns.size())),
                lookups);
    }
}
