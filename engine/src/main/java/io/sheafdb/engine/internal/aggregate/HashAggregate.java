package io.sheafdb.engine.internal.aggregate;

import io.sheafdb.engine.internal.eval.Projection;
import io.sheafdb.engine.internal.operator.KeyFilter;
import io.sheafdb.engine.internal.operator.Operator;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.Meter;
import io.sheafdb.engine.internal.runtime.Pipeline;
import io.sheafdb.engine.internal.runtime.Sink;
import io.sheafdb.engine.internal.runtime.Source;
import io.sheafdb.engine.internal.runtime.Stage;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * GROUP BY. For each column that some call wants the distinct values of, a grouping of its own first finds the distinct
 * pairs of key and value, which are then fed to those calls.
 */
public final class HashAggregate implements Operator {
    private final Plan.Aggregate plan;
    private final Operator input;
    private final Meter meter;
    private final List<Attribute> inputColumns;

    /** The input columns that are read: the keys, then the arguments. */
    private final List<Integer> used;

    public HashAggregate(Plan.Aggregate plan, Operator input, Meter meter) {
        this.plan = plan;
        this.input = input;
        this.meter = meter;
        inputColumns = plan.input().output();
        used = new ArrayList<>(plan.keys());
        plan.calls().forEach(call -> used.addAll(call.arguments()));
    }

    @Override
    public void run(Pipeline out, List<KeyFilter> filters) {
        Execution execution = out.execution();
        List<Integer> keys = plan.keys();
        StateLayout layout = new StateLayout(
                plan.calls(),
                inputColumns,
                call -> StateLayout.feedOf(call) == StateLayout.ALL_ROWS
                        ? call.arguments().stream().map(used::indexOf).toList() : List.of(keys.size()));
        StateLayout stateless = new StateLayout(List.of(), inputColumns, call -> List.of());
        Map<Integer, Grouping> distinct = new TreeMap<>();
        plan.calls().stream()
                .map(StateLayout::feedOf)
                .filter(feed -> feed != StateLayout.ALL_ROWS)
                .distinct()
                .forEach(feed ->
                        distinct.put(feed, execution.own(new Grouping(layouts(keysAnd(feed)), stateless, execution))));
        try (Grouping grouping = new Grouping(layouts(keys), layout, execution)) {
            input.run(
                    Pipeline.into((worker, scratch) -> inlet(worker, scratch, grouping, distinct), execution),
                    KeyFilter.remap(filters, column -> column < keys.size() ? keys.get(column) : -1));
            distinct.forEach((feed, pairs) -> {
                Sink sink = (worker, scratch) -> {
                    Groups groups = grouping.local(worker);
                    return batch -> groups.add(batch, feed);
                };
                Pipeline.into(sink, execution).drain(finish(pairs), meter);
                pairs.close();
            });
            out.drain(finish(grouping), meter);
        }
    }

    private Source finish(Grouping grouping) {
        long start = System.nanoTime();
        Source groups = grouping.finish();
        meter.charge(start);
        return groups;
    }

    private Sink.Inlet inlet(int worker, Workspace scratch, Grouping grouping, Map<Integer, Grouping> distinct) {
        List<Stage> stages = new ArrayList<>();
        if (distinct.isEmpty() || plan.calls().stream().anyMatch(call -> StateLayout.feedOf(call) == StateLayout.ALL_ROWS)) {
            stages.add(feeder(used, grouping.local(worker), scratch));
        }
        distinct.forEach((feed, pairs) -> stages.add(feeder(keysAnd(feed), pairs.local(worker), scratch)));
        return batch -> stages.forEach(stage -> stage.push(batch));
    }

    private Stage feeder(List<Integer> columns, Groups groups, Workspace scratch) {
        Projection projection = new Projection(Projection.columns(inputColumns, columns), scratch);
        return batch -> groups.add(projection.apply(batch), StateLayout.ALL_ROWS);
    }

    private List<Integer> keysAnd(int column) {
        return Stream.concat(plan.keys().stream(), Stream.of(column)).toList();
    }

    private List<Layout> layouts(List<Integer> columns) {
        return columns.stream().map(i -> inputColumns.get(i).type().layout()).toList();
    }
}
