package io.sheafdb.planner.internal.optimize.subquery;

import io.sheafdb.planner.internal.optimize.algebra.Expressions;
import io.sheafdb.planner.internal.optimize.algebra.Plans;
import io.sheafdb.planner.internal.plan.AggregateCall;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.plan.SortKey;
import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Whether, and how, two runs of a plan can be made to agree on the values of some of its columns. */
final class Repeatability {
    private Repeatability() {}

    static BitSet all(Plan plan) {
        BitSet columns = new BitSet();
        columns.set(0, Plans.width(plan));
        return columns;
    }

    static boolean holds(Plan plan, BitSet columns) {
        if (varies(plan, columns)) {
            return false;
        }
        List<BitSet> read = read(plan, columns);
        for (int i = 0; i < read.size(); i++) {
            if (!holds(plan.inputs().get(i), read.get(i))) {
                return false;
            }
        }
        return true;
    }

    /** Settles the choices that SQL leaves open: which of several tied rows a limit keeps, and which value is any. */
    static Plan improve(Plan original, BitSet columns) {
        Plan plan = varies(original, columns) ? settle(original, columns) : original;
        List<BitSet> read = read(plan, columns);
        List<Plan> inputs = new ArrayList<>();
        for (Plan input : plan.inputs()) {
            inputs.add(improve(input, read.get(inputs.size())));
        }
        return Plans.rebuild(plan, inputs, UnaryOperator.identity());
    }

    private static Plan settle(Plan plan, BitSet columns) {
        if (plan instanceof Plan.Aggregate aggregate) {
            List<AggregateCall> calls = aggregate.calls().stream()
                    .map(call -> call.function().op() == AggregateFunction.Op.ANY_VALUE
                            ? new AggregateCall(
                                    new AggregateFunction(
                                            AggregateFunction.Op.MIN,
                                            call.function().resultType()),
                                    call.arguments(),
                                    false)
                            : call)
                    .toList();
            return new Plan.Aggregate(aggregate.input(), aggregate.keys(), calls);
        } else if (plan instanceof Plan.RowNumber numbering) {
            List<SortKey> order = Plans.concat(numbering.order(), ascending(untied(numbering, columns)));
            return new Plan.RowNumber(numbering.input(), numbering.partition(), order);
        } else if (plan instanceof Plan.Limit limit) {
            if (limit.input() instanceof Plan.Project project) {
                return Ordered.limitFirst(limit, project);
            }
            Ordered ordered = Ordered.of(limit.input());
            Plan rows = ordered.plan() instanceof Plan.Sort sort ? sort.input() : ordered.plan();
            Plan sorted =
                    new Plan.Sort(rows, Plans.concat(ordered.keys(), ascending(without(columns, ordered.keys()))));
            return Plans.select(
                    new Plan.Limit(sorted, limit.offset(), limit.count()), Plans.range(0, Plans.width(limit)));
        }
        return plan;
    }

    /** Whether the step itself may give other values from the same input. */
    private static boolean varies(Plan plan, BitSet columns) {
        if (plan instanceof Plan.Aggregate aggregate) {
            List<Attribute> input = aggregate.input().output();
            // A sum of floats depends on the order in which the threads meet the rows.
            return calls(aggregate, columns).anyMatch(call -> switch (call.function()
                    .op()) {
                case ANY_VALUE -> true;
                case SUM, AVG -> input.get(call.arguments().get(0)).type().kind() == Kind.FLOAT;
                case COUNT, MIN, MAX, CUSTOM -> false;
            });
        } else if (plan instanceof Plan.Limit limit) {
            return !without(columns, limit.input() instanceof Plan.Sort sort ? sort.keys() : List.of())
                    .isEmpty();
        } else if (plan instanceof Plan.RowNumber numbering) {
            return columns.get(Plans.width(numbering.input()))
                    && !untied(numbering, columns).isEmpty();
        }
        return expressions(plan, columns).stream().anyMatch(Expressions::isVolatile);
    }

    /** For each input, the columns on which the step's given columns depend. */
    private static List<BitSet> read(Plan plan, BitSet columns) {
        BitSet read = Expressions.columns(expressions(plan, columns));
        if (plan instanceof Plan.Aggregate aggregate) {
            aggregate.keys().forEach(read::set);
            calls(aggregate, columns).forEach(call -> call.arguments().forEach(read::set));
        } else if (plan instanceof Plan.Join join) {
            int left = Plans.width(join.left());
            read.or(join.kind().producesRight() ? columns : columns.get(0, left));
            return List.of(read.get(0, left), read.get(left, Math.max(left, read.length())));
        } else if (!(plan instanceof Plan.Project)) {
            read.or(columns);
        }
        if (plan instanceof Plan.Sort sort) {
            sort.keys().forEach(key -> read.set(key.column()));
        } else if (plan instanceof Plan.RowNumber numbering) {
            numbering.partition().forEach(read::set);
            numbering.order().forEach(key -> read.set(key.column()));
            read.clear(Plans.width(numbering.input()));
        }
        return Collections.nCopies(plan.inputs().size(), read);
    }

    private static List<Expr> expressions(Plan plan, BitSet columns) {
        return plan instanceof Plan.Project project
                ? columns.stream().mapToObj(project.exprs()::get).toList()
                : Plans.expressions(plan);
    }

    private static Stream<AggregateCall> calls(Plan.Aggregate aggregate, BitSet columns) {
        int keys = aggregate.keys().size();
        return columns.stream()
                .filter(column -> column >= keys)
                .mapToObj(column -> aggregate.calls().get(column - keys));
    }

    /** The columns in which rows may differ that could get each other's number. */
    private static BitSet untied(Plan.RowNumber numbering, BitSet columns) {
        BitSet free = without(columns, numbering.order());
        numbering.partition().forEach(free::clear);
        free.clear(Plans.width(numbering.input()));
        return free;
    }

    private static BitSet without(BitSet columns, List<SortKey> keys) {
        BitSet rest = (BitSet) columns.clone();
        keys.forEach(key -> rest.clear(key.column()));
        return rest;
    }

    private static List<SortKey> ascending(BitSet columns) {
        return columns.stream()
                .mapToObj(column -> new SortKey(column, false, false))
                .toList();
    }
}
