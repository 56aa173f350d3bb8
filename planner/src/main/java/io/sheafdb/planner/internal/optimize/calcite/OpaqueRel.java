package io.sheafdb.planner.internal.optimize.calcite;

import static java.util.Objects.requireNonNull;

import io.sheafdb.planner.internal.optimize.algebra.ColumnSteps;
import io.sheafdb.planner.internal.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/**
 * A step that Calcite's rules must leave alone. Most have the columns of their first input, and perhaps
 * more. It is public only because the field trimmer dispatches by reflection.
 */
public final class OpaqueRel extends AbstractRelNode {
    enum Step {
        LEAF,
        /** A filter that has gone as far down as it may. */
        FILTER,
        SORT,
        LIMIT,
        WINDOW,
        REPEAT,
        GROUPING_SETS,
        /** A step that needs its inputs whole: no filter passes it, and no column is dropped. */
        SEALED,
        MARK_JOIN
    }

    private final Step step;
    private final @Nullable Plan original;
    private final List<RelNode> inputs;
    private final List<RexNode> operands;

    /**
     * @param original holds what the operands do not; a filter has none
     * @param operands over the columns of all inputs: the condition, or what {@link ColumnSteps#read} lists
     */
    OpaqueRel(
            RelOptCluster cluster,
            Step step,
            @Nullable Plan original,
            List<RelNode> inputs,
            List<RexNode> operands,
            RelDataType rowType) {
        super(cluster, cluster.traitSet());
        this.step = step;
        this.original = original;
        this.inputs = new ArrayList<>(inputs);
        this.operands = operands;
        this.rowType = rowType;
    }

    Step step() {
        return step;
    }

    Plan original() {
        return requireNonNull(original);
    }

    List<RexNode> operands() {
        return operands;
    }

    OpaqueRel with(List<RelNode> newInputs, List<RexNode> newOperands, RelDataType newRowType) {
        return new OpaqueRel(getCluster(), step, original, newInputs, newOperands, newRowType);
    }

    @Override
    public List<RelNode> getInputs() {
        return List.copyOf(inputs);
    }

    @Override
    public void replaceInput(int ordinal, RelNode input) {
        inputs.set(ordinal, input);
        recomputeDigest();
    }

    @Override
    public RelNode copy(RelTraitSet traits, List<RelNode> newInputs) {
        return with(newInputs, operands, getRowType());
    }

    @Override
    public boolean deepEquals(@Nullable Object other) {
        return other instanceof OpaqueRel rel && rel.getId() == getId();
    }

    @Override
    public int deepHashCode() {
        return getId();
    }
}
