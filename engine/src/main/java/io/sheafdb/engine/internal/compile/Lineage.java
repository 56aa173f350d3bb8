package io.sheafdb.engine.internal.compile;

import io.sheafdb.engine.internal.eval.TracedKernels;
import io.sheafdb.planner.internal.catalog.OpenFields;
import io.sheafdb.planner.internal.plan.JoinKind;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows a column back through a plan to the name that it had where it was read, for errors to give. */
final class Lineage {
    private Lineage() {}

    /** An equal expression whose calls, when they fail, can name the column that they read. */
    static Expr trace(Expr expr, List<Plan> inputs) {
        return Exprs.rewrite(expr, part -> {
            if (!(part instanceof Call call) || call.function().has(ScalarFunction.Trait.NEVER_FAILS)) {
                return part;
            }
            ScalarFunction function = call.function();
            TracedKernels kernels = new TracedKernels(function.kernels(), () -> of(call, inputs));
            return new Call(
                    new ScalarFunction(
                            function.name(), function.variant(), function.resultType(), function.traits(), kernels),
                    call.arguments());
        });
    }

    private static TracedKernels.@Nullable Origin of(Expr expr, List<Plan> inputs) {
        BitSet columns = Exprs.columns(expr);
        TracedKernels.Origin origin = columns.cardinality() == 1 ? across(inputs, columns.nextSetBit(0)) : null;
        if (origin == null || !origin.name().equals(OpenFields.REST)) {
            return origin;
        }
        Set<String> fields = new HashSet<>();
        addFields(expr, fields);
        return fields.size() == 1 ? new TracedKernels.Origin(fields.iterator().next(), origin.numbered()) : origin;
    }

    /** Collects the names of the fields that are read straight from a document column. */
    private static void addFields(Expr expr, Set<String> fields) {
        List<Expr> children = expr.children();
        if (children.size() == 2
                && children.get(0) instanceof ColumnRef
                && children.get(1) instanceof Literal key
                && key.value() instanceof String name) {
            fields.add(name);
        }
        children.forEach(child -> addFields(child, fields));
    }

    /** @param column counts through the inputs' columns, one input after the other */
    private static TracedKernels.@Nullable Origin across(List<Plan> inputs, int column) {
        int index = column;
        for (Plan input : inputs) {
            int width = input.output().size();
            if (index < width) {
                return of(input, index);
            }
            index -= width;
        }
        return null;
    }

    private static TracedKernels.@Nullable Origin of(Plan plan, int column) {
        if (plan instanceof Plan.Project project) {
            return of(project.exprs().get(column), plan.inputs());
        }
        if (plan instanceof Plan.Aggregate aggregate) {
            int keys = aggregate.keys().size();
            List<Integer> read = column < keys
                    ? List.of(aggregate.keys().get(column))
                    : aggregate.calls().get(column - keys).arguments();
            return read.size() == 1 ? of(aggregate.input(), read.get(0)) : null;
        }
        if (plan instanceof Plan.GroupingSets sets) {
            return column < sets.keys().size() ? of(sets.input(), sets.keys().get(column)) : null;
        }
        if (plan instanceof Plan.UnionAll || plan instanceof Plan.Recursive) {
            TracedKernels.Origin first = of(plan.inputs().get(0), column);
            return first == null ? null : new TracedKernels.Origin(first.name(), false);
        }
        if (plan instanceof Plan.Join join
                && join.kind() == JoinKind.MARK
                && column == join.output().size() - 1) {
            return null;
        }
        return plan.inputs().isEmpty()
                ? new TracedKernels.Origin(plan.output().get(column).name(), true)
                : across(plan.inputs(), column);
    }
}
