package io.sheafdb.planner.internal.optimize.join;

import io.sheafdb.planner.internal.optimize.algebra.Expressions;
import io.sheafdb.planner.internal.optimize.algebra.Plans;
import io.sheafdb.planner.internal.optimize.cost.Estimator;
import io.sheafdb.planner.internal.plan.AggregateCall;
import io.sheafdb.planner.internal.plan.JoinKind;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Attribute;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Aggregates one input of a join by the join's keys first, where the final grouping is about as fine. The big input is
 * then grouped once as before, but no longer joined row by row.
 */
public final class EagerAggregation {
    private static final double LEAST_REDUCTION = 4;

    private final Estimator estimator;

    public EagerAggregation(Estimator estimator) {
        this.estimator = estimator;
    }

    public Plan apply(Plan original) {
        Plan plan = Plans.mapInputs(original, this::apply);
        if (!(plan instanceof Plan.Aggregate aggregate)
                || aggregate.keys().isEmpty()
                || !aggregate.calls().stream().allMatch(EagerAggregation::hasPartialResults)) {
            return plan;
        }
        Plan input = aggregate.input();
        List<Expr> read = Plans.columns(input);
        while (input instanceof Plan.Project project
                && project.exprs().stream().allMatch(ColumnRef.class::isInstance)) {
            List<Expr> sources = project.exprs();
            read = Expressions.substitute(read, sources);
            input = project.input();
        }
        if (!(input instanceof Plan.Join join) || !Expressions.isHarmless(join.condition())) {
            return plan;
        }
        List<Integer> positions =
                read.stream().map(column -> ((ColumnRef) column).index()).toList();
        Plan eager = null;
        if (join.kind() == JoinKind.INNER || join.kind() == JoinKind.LEFT) {
            eager = onRight(aggregate, join, positions);
        }
        if (eager == null && join.kind() == JoinKind.INNER) {
            int left = Plans.width(join.left());
            int right = Plans.width(join.right());
            eager = onRight(
                    aggregate,
                    Plans.swap(join, JoinKind.INNER),
                    positions.stream()
                            .map(column -> column < left ? column + right : column - left)
                            .toList());
        }
        return eager == null ? plan : eager;
    }

    /**
     * A sum has none: a partial one could overflow, or round, for rows that the join drops. Nor has a kernel, whose
     * result says nothing of how to go on.
     */
    private static boolean hasPartialResults(AggregateCall call) {
        return switch (call.function().op()) {
            case COUNT, MIN, MAX, ANY_VALUE -> !call.distinct();
            case SUM, AVG, CUSTOM -> false;
        };
    }

    /** @param positions of the aggregate's input columns among the join's */
    private @Nullable Plan onRight(Plan.Aggregate aggregate, Plan.Join join, List<Integer> positions) {
        int left = Plans.width(join.left());
        List<AggregateCall> partials = new ArrayList<>();
        for (AggregateCall call : aggregate.calls()) {
            List<Integer> arguments = call.arguments().stream()
                    .map(argument -> positions.get(argument) - left)
                    .toList();
            if (arguments.stream().anyMatch(argument -> argument < 0)) {
                return null;
            }
            partials.add(new AggregateCall(call.function(), arguments, false));
        }
        BitSet kept = Exprs.columns(join.condition());
        aggregate.keys().forEach(key -> kept.set(positions.get(key)));
        List<Integer> keys = kept.stream()
                .filter(column -> column >= left)
                .mapToObj(column -> column - left)
                .toList();
        Plan grouped = new Plan.Aggregate(join.right(), keys, partials);
        double groups = rows(grouped);
        if (keys.isEmpty()
                || groups * LEAST_REDUCTION > rows(join.right())
                || groups > 2 * rows(aggregate)
                || 2 * rows(join) < rows(join.right())) {
            return null;
        }

        IntUnaryOperator moved = column -> column < left ? column : left + keys.indexOf(column - left);
        Plan joined = Plans.join(join.kind(), join.left(), grouped, List.of(Exprs.remap(join.condition(), moved)));
        List<Expr> columns = Plans.columns(joined);
        List<Expr> exprs = new ArrayList<>();
        aggregate.keys().forEach(key -> exprs.add(columns.get(moved.applyAsInt(positions.get(key)))));
        List<AggregateCall> totals = new ArrayList<>();
        for (AggregateCall call : partials) {
            Expr partial = columns.get(left + keys.size() + totals.size());
            AggregateFunction function = call.function();
            if (function.op() == AggregateFunction.Op.COUNT) {
                // A padded row counts as a row, but not as a value.
                partial = new Coalesce(List.of(
                        partial, new Literal(partial.type(), call.arguments().isEmpty() ? 1L : 0L)));
                function = new AggregateFunction(AggregateFunction.Op.SUM, function.resultType());
            }
            totals.add(new AggregateCall(function, List.of(exprs.size()), false));
            exprs.add(partial);
        }
        Plan total = new Plan.Aggregate(
                Plans.project(joined, exprs), Plans.range(0, aggregate.keys().size()), totals);
        List<Attribute> original = aggregate.output();
        // A count stays a column that is never NULL.
        List<Expr> results = Plans.columns(total);
        for (int i = aggregate.keys().size(); i < results.size(); i++) {
            if (!original.get(i).nullable()) {
                results.set(
                        i,
                        new Coalesce(List.of(
                                results.get(i), new Literal(original.get(i).type(), 0L))));
            }
        }
        return new Plan.Project(
                total, results, original.stream().map(Attribute::name).toList());
    }

    private double rows(Plan plan) {
        return estimator.of(plan).rows();
    }
}
