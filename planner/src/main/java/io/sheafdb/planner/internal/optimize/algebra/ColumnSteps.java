package io.sheafdb.planner.internal.optimize.algebra;

import io.sheafdb.planner.internal.plan.AggregateCall;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.plan.SortKey;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/** The steps that name their input's columns by number, and hold no expression. */
public final class ColumnSteps {
    private ColumnSteps() {}

    /** The columns that the step itself reads, each once. A window's partition comes first. */
    public static List<Integer> read(Plan step) {
        Set<Integer> read = new LinkedHashSet<>();
        remap(step, step.inputs().get(0), column -> {
            read.add(column);
            return column;
        });
        return List.copyOf(read);
    }

    public static boolean includes(Plan plan) {
        return plan instanceof Plan.Aggregate
                || plan instanceof Plan.GroupingSets
                || plan instanceof Plan.Sort
                || plan instanceof Plan.Window
                || plan instanceof Plan.Repeat;
    }

    /** The same step over another input, in which its columns have moved. */
    public static Plan remap(Plan step, Plan input, IntUnaryOperator moved) {
        if (step instanceof Plan.Aggregate aggregate) {
            return new Plan.Aggregate(input, columns(aggregate.keys(), moved), calls(aggregate.calls(), moved));
        } else if (step instanceof Plan.GroupingSets sets) {
            return new Plan.GroupingSets(input, columns(sets.keys(), moved), sets.sets(), calls(sets.calls(), moved));
        } else if (step instanceof Plan.Sort sort) {
            return new Plan.Sort(input, keys(sort.keys(), moved));
        } else if (step instanceof Plan.Window window) {
            return new Plan.Window(
                    input,
                    columns(window.partition(), moved),
                    keys(window.order(), moved),
                    window.calls().stream().map(call -> call.remap(moved)).toList());
        }
        return new Plan.Repeat(input, moved.applyAsInt(((Plan.Repeat) step).count()));
    }

    private static List<Integer> columns(List<Integer> columns, IntUnaryOperator moved) {
        return columns.stream().map(moved::applyAsInt).toList();
    }

    private static List<SortKey> keys(List<SortKey> keys, IntUnaryOperator moved) {
        return keys.stream().map(key -> key.remap(moved)).toList();
    }

    private static List<AggregateCall> calls(List<AggregateCall> calls, IntUnaryOperator moved) {
        return calls.stream().map(call -> call.remap(moved)).toList();
    }
}
