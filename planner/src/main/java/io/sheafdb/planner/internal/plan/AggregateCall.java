package io.sheafdb.planner.internal.plan;

import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.type.Attribute;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** An aggregate over columns of the input. It skips rows in which an argument is NULL. */
public record AggregateCall(AggregateFunction function, List<Integer> arguments, boolean distinct) {
    public Attribute attribute() {
        return new Attribute(function.name(), function.resultType(), function.op() != AggregateFunction.Op.COUNT);
    }

    public AggregateCall remap(IntUnaryOperator moved) {
        return new AggregateCall(
                function, arguments.stream().map(moved::applyAsInt).toList(), distinct);
    }
}
