package io.sheafdb.engine.internal.aggregate;

import io.sheafdb.engine.internal.operator.KeyFilter;
import io.sheafdb.engine.internal.operator.Operator;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.Meter;
import io.sheafdb.engine.internal.runtime.Pipeline;
import io.sheafdb.planner.internal.plan.Plan;
import java.util.List;

/** GROUP BY. */
public record HashAggregate(Plan.Aggregate plan, Operator input, Meter meter) implements Operator {
    @Override
    public void run(Pipeline out, List<KeyFilter> filters) {
        Execution execution = out.execution();
        List<Integer> keys = plan.keys();
        try (Aggregator aggregator = new Aggregator(plan.input().output(), keys, plan.calls(), meter, execution)) {
            input.run(
                    Pipeline.into((worker, scratch) -> aggregator.inlet(worker, scratch)::push, execution),
                    KeyFilter.remap(filters, column -> column < keys.size() ? keys.get(column) : -1));
            aggregator.finish(out);
        }
    }
}
