package io.sheafdb.planner.internal.optimize.subquery;

import io.sheafdb.planner.internal.optimize.algebra.ColumnSteps;
import io.sheafdb.planner.internal.optimize.algebra.Expressions;
import io.sheafdb.planner.internal.optimize.algebra.Plans;
import io.sheafdb.planner.internal.plan.AggregateCall;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Whether two runs of a plan agree on the values of some of its columns. */
final class Repeatability {
    private Repeatability() {}

    static BitSet all(Plan plan) {
        BitSet columns = new BitSet();
        columns.set(0, Plans.width(plan));
        return columns;
    }

    /** The plan, computed only once if two runs could differ in these columns. */
    static Plan ensure(Plan plan, BitSet columns) {
        return holds(plan, columns) ? plan : new Plan.Shared(new Object(), plan);
    }

    private static boolean holds(Plan plan, BitSet columns) {
        if (plan instanceof Plan.Shared) {
            return true;
        }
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

    /** Whether the step itself may give other values from the same input. */
    private static boolean varies(Plan plan, BitSet columns) {
        if (plan instanceof Plan.Aggregate aggregate) {
            return varies(aggregate.input(), aggregate.calls(), aggregate.keys().size(), columns);
        } else if (plan instanceof Plan.GroupingSets sets) {
            return varies(sets.input(), sets.calls(), sets.keys().size(), columns);
        } else if (plan instanceof Plan.Window window) {
            // Rows that tie may change places.
            return columns.length() > Plans.width(window.input());
        } else if (plan instanceof Plan.Limit) {
            return !columns.isEmpty();
        }
        return expressions(plan, columns).stream().anyMatch(Expressions::isVolatile);
    }

    private static boolean varies(Plan input, List<AggregateCall> calls, int keys, BitSet columns) {
        List<Attribute> attributes = input.output();
        // A sum of floats depends on the order in which the threads meet the rows, and so may any custom aggregate.
        return IntStream.range(0, calls.size())
                .filter(call -> columns.get(keys + call))
                .mapToObj(calls::get)
                .anyMatch(call -> switch (call.function().op()) {
                    case ANY_VALUE, CUSTOM -> true;
                    case SUM, AVG ->
                        attributes.get(call.arguments().get(0)).type().kind() == Kind.FLOAT;
                    case COUNT, MIN, MAX -> false;
                });
    }

    /** For each input, the columns on which the step's given columns depend. */
    private static List<BitSet> read(Plan plan, BitSet columns) {
        BitSet read = Expressions.columns(expressions(plan, columns));
        if (plan instanceof Plan.Join join) {
            int left = Plans.width(join.left());
            read.or(join.kind().producesRight() ? columns : columns.get(0, left));
            return List.of(read.get(0, left), read.get(left, Math.max(left, read.length())));
        } else if (plan instanceof Plan.Recursive) {
            read.or(all(plan));
        } else if (!(plan instanceof Plan.Project
                || plan instanceof Plan.Aggregate
                || plan instanceof Plan.GroupingSets
                || plan.inputs().isEmpty())) {
            read.or(columns.get(0, Plans.width(plan.inputs().get(0))));
        }
        if (ColumnSteps.includes(plan)) {
            ColumnSteps.read(plan).forEach(read::set);
        }
        return Collections.nCopies(plan.inputs().size(), read);
    }

    private static List<Expr> expressions(Plan plan, BitSet columns) {
        return plan instanceof Plan.Project project
                ? columns.stream().mapToObj(project.exprs()::get).toList()
                : Plans.expressions(plan);
    }
}
