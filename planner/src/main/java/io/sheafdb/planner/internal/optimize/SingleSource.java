package io.sheafdb.planner.internal.optimize;

import io.sheafdb.planner.internal.optimize.algebra.ColumnSteps;
import io.sheafdb.planner.internal.optimize.algebra.Expressions;
import io.sheafdb.planner.internal.optimize.algebra.Plans;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.internal.expr.Exprs;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes a query over one source whose filters are in place and whose steps compute nothing in vain. Only its scan
 * can improve, so it is spared Calcite, which takes about a second to load.
 */
final class SingleSource {
    private SingleSource() {}

    /** The plan with its scan narrowed, or null if there may be more to gain. */
    static @Nullable Plan prune(Plan plan) {
        BitSet all = new BitSet();
        all.set(0, Plans.width(plan));
        return prune(plan, all);
    }

    private static @Nullable Plan prune(Plan plan, BitSet used) {
        if (plan.inputs().isEmpty()) {
            return plan instanceof Plan.Values || used.cardinality() == Plans.width(plan) ? plan : null;
        } else if (plan.inputs().size() > 1 || plan instanceof Plan.Window || plan instanceof Plan.Shared) {
            return null;
        }
        Plan input = plan.inputs().get(0);
        BitSet read = Expressions.columns(Plans.expressions(plan));
        if (plan instanceof Plan.Project || plan instanceof Plan.Aggregate || plan instanceof Plan.GroupingSets) {
            if (used.cardinality() < Plans.width(plan) && plan instanceof Plan.Project) {
                return null;
            }
        } else {
            read.or(used.get(0, Plans.width(input)));
        }
        if (plan instanceof Plan.Project project) {
            Plan narrowed = overScan(project);
            if (narrowed != null) {
                return narrowed;
            }
        } else if (plan instanceof Plan.Aggregate aggregate) {
            if (used.nextClearBit(aggregate.keys().size()) < Plans.width(plan)) {
                return null;
            }
            } else if (plan instanceof Plan.Filter filter && !isInPlace(filter)) {
            return null;
        }
        if (ColumnSteps.includes(plan)) {
            ColumnSteps.read(plan).forEach(read::set);
        }
        Plan pruned = prune(input, read);
        return pruned == null ? null : Plans.rebuild(plan, List.of(pruned), UnaryOperator.identity());
    }

    private static boolean isInPlace(Plan.Filter filter) {
        if (filter.input() instanceof Plan.Aggregate aggregate) {
            return Exprs.conjuncts(filter.condition()).stream()
                    .allMatch(conjunct ->
                            Exprs.columns(conjunct).length() > aggregate.keys().size());
        }
        return filter.input().inputs().isEmpty();
    }

    private static @Nullable Plan overScan(Plan.Project project) {
        BitSet read = Expressions.columns(project.exprs());
        Plan source = project.input();
        while (source instanceof Plan.Limit
                || source instanceof Plan.Sort
                || (source instanceof Plan.Filter filter && isInPlace(filter))) {
            read.or(Expressions.columns(Plans.expressions(source)));
            if (source instanceof Plan.Sort sort) {
                sort.keys().forEach(key -> read.set(key.column()));
            }
            source = source.inputs().get(0);
        }
        return source instanceof Plan.Scan
                ? narrow(project, read.stream().boxed().toList())
                : null;
    }

    /** @param read the scan's columns that stay, in order */
    private static Plan narrow(Plan plan, List<Integer> read) {
        if (plan instanceof Plan.Scan scan) {
            return new Plan.Scan(
                    scan.table(), read.stream().map(scan.columns()::get).toList());
        }
        Plan input = narrow(plan.inputs().get(0), read);
        IntUnaryOperator moved = column -> Collections.binarySearch(read, column);
        if (plan instanceof Plan.Project project) {
            return new Plan.Project(
                    input,
                    project.exprs().stream()
                            .map(expr -> Exprs.remap(expr, moved))
                            .toList(),
                    project.names());
        } else if (plan instanceof Plan.Filter filter) {
            return new Plan.Filter(input, Exprs.remap(filter.condition(), moved));
        } else if (plan instanceof Plan.Sort) {
            return ColumnSteps.remap(plan, input, moved);
        }
        return Plans.rebuild(plan, List.of(input), UnaryOperator.identity());
    }
}
