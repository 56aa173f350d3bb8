package io.sheafdb.planner.internal.optimize;

import io.sheafdb.planner.internal.optimize.algebra.ColumnSteps;
import io.sheafdb.planner.internal.optimize.algebra.Expressions;
import io.sheafdb.planner.internal.optimize.algebra.Plans;
import io.sheafdb.planner.internal.plan.AggregateCall;
import io.sheafdb.planner.internal.plan.JoinKind;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Drops the columns that nothing reads, from a plan of the common steps that has no other need of Calcite. */
final class ColumnPruner {
    private ColumnPruner() {}

    /** @param kept the columns of the original step that the plan still has, in their order */
    private record Pruned(Plan plan, BitSet kept) {
        IntUnaryOperator positions() {
            return ranks(kept);
        }
    }

    static boolean supports(Plan plan) {
        return !Plans.any(
                plan,
                step -> step instanceof Plan.Window || step instanceof Plan.Recursive || step instanceof Plan.Shared);
    }

    static Plan prune(Plan plan) {
        return prune(plan, all(plan)).plan();
    }

    private static Pruned prune(Plan plan, BitSet used) {
        if (plan instanceof Plan.Scan scan) {
            return new Pruned(new Plan.Scan(scan.table(), pick(scan.columns(), used)), used);
        } else if (plan instanceof Plan.Filter filter) {
            Pruned input = prune(filter.input(), union(used, Exprs.columns(filter.condition())));
            return new Pruned(
                    new Plan.Filter(input.plan(), Exprs.remap(filter.condition(), input.positions())), input.kept());
        } else if (plan instanceof Plan.Project project) {
            List<Expr> exprs = pick(project.exprs(), used);
            Pruned input = prune(project.input(), Expressions.columns(exprs));
            IntUnaryOperator positions = input.positions();
            exprs.replaceAll(expr -> Exprs.remap(expr, positions));
            return new Pruned(new Plan.Project(input.plan(), List.copyOf(exprs), pick(project.names(), used)), used);
        } else if (plan instanceof Plan.Aggregate aggregate) {
            return aggregate(aggregate, used);
        } else if (plan instanceof Plan.Join join) {
            return join(join, used);
        } else if (plan instanceof Plan.Sort || plan instanceof Plan.Repeat) {
            return passing(plan, used);
        } else if (plan instanceof Plan.GroupingSets) {
            return new Pruned(grouping(plan), all(plan));
        } else if (plan instanceof Plan.Limit limit) {
            Pruned input = prune(limit.input(), used);
            return new Pruned(new Plan.Limit(input.plan(), limit.offset(), limit.count()), input.kept());
        } else if (plan instanceof Plan.UnionAll union) {
            return new Pruned(
                    new Plan.UnionAll(union.inputs().stream()
                            .map(input -> exactly(input, used))
                            .toList()),
                    used);
        }
        return new Pruned(plan, all(plan));
    }

    /** For the input of a step that would store or copy any further column. */
    private static Plan exactly(Plan plan, BitSet used) {
        Pruned pruned = prune(plan, used);
        return pruned.kept().equals(used)
                ? pruned.plan()
                : Plans.select(
                        pruned.plan(),
                        used.stream().map(pruned.positions()).boxed().toList());
    }

    private static Pruned aggregate(Plan.Aggregate aggregate, BitSet used) {
        int keys = aggregate.keys().size();
        List<AggregateCall> calls = pick(aggregate.calls(), used.get(keys, Plans.width(aggregate)));
        if (keys == 0 && calls.isEmpty()) {
            return new Pruned(new Plan.Values(List.of(), List.of(List.of())), used);
        }
        BitSet kept = (BitSet) used.clone();
        kept.set(0, keys);
        return new Pruned(grouping(new Plan.Aggregate(aggregate.input(), aggregate.keys(), calls)), kept);
    }

    private static Plan grouping(Plan step) {
        BitSet read = new BitSet();
        ColumnSteps.read(step).forEach(read::set);
        Pruned input = prune(step.inputs().get(0), read);
        return ColumnSteps.remap(step, input.plan(), input.positions());
    }

    private static Pruned join(Plan.Join join, BitSet used) {
        int left = Plans.width(join.left());
        BitSet read = union(Exprs.columns(join.condition()), join.kind().producesRight() ? used : used.get(0, left));
        Plan pruned = new Plan.Join(
                join.kind(),
                exactly(join.left(), read.get(0, left)),
                exactly(join.right(), read.get(left, Math.max(left, read.length()))),
                Exprs.remap(join.condition(), ranks(read)),
                join.buildsLeft());
        BitSet kept = join.kind().producesRight() ? read : read.get(0, left);
        if (join.kind() == JoinKind.MARK) {
            kept.set(left);
        }
        return new Pruned(pruned, kept);
    }

    /** A step that passes on its input's columns, and may add its own. */
    private static Pruned passing(Plan step, BitSet used) {
        Plan input = step.inputs().get(0);
        int width = Plans.width(input);
        BitSet kept = used.get(0, width);
        ColumnSteps.read(step).forEach(kept::set);
        Plan pruned = ColumnSteps.remap(step, exactly(input, (BitSet) kept.clone()), ranks(kept));
        kept.set(width, Plans.width(step));
        return new Pruned(pruned, kept);
    }

    /** Gives each member of the set its place among the members. */
    private static IntUnaryOperator ranks(BitSet columns) {
        int[] ranks = new int[columns.length()];
        int rank = 0;
        for (int column = columns.nextSetBit(0); column >= 0; column = columns.nextSetBit(column + 1)) {
            ranks[column] = rank++;
        }
        return column -> ranks[column];
    }

    private static <T> List<T> pick(List<T> items, BitSet positions) {
        List<T> picked = new ArrayList<>(positions.cardinality());
        for (int position = positions.nextSetBit(0); position >= 0; position = positions.nextSetBit(position + 1)) {
            picked.add(items.get(position));
        }
        return picked;
    }

    private static BitSet union(BitSet first, BitSet second) {
        BitSet both = (BitSet) first.clone();
        both.or(second);
        return both;
    }

    private static BitSet all(Plan plan) {
        BitSet all = new BitSet();
        all.set(0, Plans.width(plan));
        return all;
    }
}
