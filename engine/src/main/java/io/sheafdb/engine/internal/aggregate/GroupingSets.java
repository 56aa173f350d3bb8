package io.sheafdb.engine.internal.aggregate;

import io.sheafdb.engine.internal.eval.Projection;
import io.sheafdb.engine.internal.operator.KeyFilter;
import io.sheafdb.engine.internal.operator.Operator;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.Meter;
import io.sheafdb.engine.internal.runtime.Pipeline;
import io.sheafdb.engine.internal.runtime.Sink;
import io.sheafdb.engine.internal.runtime.Stage;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Several groupings in one pass. A set that lies within another is merged from the smallest such set's groups. */
public record GroupingSets(Plan.GroupingSets plan, Operator input, Meter meter) implements Operator {
    @Override
    public void run(Pipeline out, List<KeyFilter> filters) {
        Execution execution = out.execution();
        List<Attribute> columns = plan.input().output();
        List<Aggregator> all = new ArrayList<>();
        try {
            for (List<Integer> set : plan.sets()) {
                all.add(new Aggregator(
                        columns, set.stream().map(plan.keys()::get).toList(), plan.calls(), meter, execution));
            }
            List<Aggregator> finestFirst = IntStream.range(0, all.size())
                    .boxed()
                    .sorted(Comparator.comparingInt(set -> -plan.sets().get(set).size()))
                    .map(all::get)
                    .toList();
            fill(finestFirst, execution);
            for (int set = 0; set < all.size(); set++) {
                List<Expr> exprs = outputOf(set);
                all.get(set).finish(out.after((workspace, next) -> {
                    Projection projection = new Projection(exprs, workspace);
                    return batch -> next.push(projection.apply(batch));
                }));
            }
        } finally {
            all.forEach(Aggregator::close);
        }
    }

    private void fill(List<Aggregator> finestFirst, Execution execution) {
        List<Aggregator> fed = IntStream.range(0, finestFirst.size())
                .filter(i -> finestFirst.subList(0, i).stream().noneMatch(finestFirst.get(i)::followsFrom))
                .mapToObj(finestFirst::get)
                .toList();
        Sink sink = (worker, scratch) -> {
            List<Stage> stages =
                    fed.stream().map(set -> set.inlet(worker, scratch)).toList();
            return batch -> stages.forEach(stage -> stage.push(batch));
        };
        input.run(Pipeline.into(sink, execution), List.of());
        for (int i = 0; i < finestFirst.size(); i++) {
            Aggregator set = finestFirst.get(i);
            finestFirst.subList(0, i).stream()
                    .filter(set::followsFrom)
                    .min(Comparator.comparingLong(Aggregator::groupCount))
                    .ifPresent(set::mergeFrom);
        }
    }

    /** The operator's columns, in terms of one set's keys and results. */
    private List<Expr> outputOf(int number) {
        List<Integer> set = plan.sets().get(number);
        List<Attribute> output = plan.output();
        List<Expr> exprs = new ArrayList<>();
        for (int column = 0; column < output.size() - 1; column++) {
            int place = column < plan.keys().size()
                    ? set.indexOf(column)
                    : column - plan.keys().size() + set.size();
            SqlType type = output.get(column).type();
            exprs.add(place < 0 ? new Literal(type, null) : new ColumnRef(place, type, true));
        }
        exprs.add(new Literal(Types.BIGINT, (long) number));
        return exprs;
    }
}
