package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.plan.AggregateCall;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.syntax.Name;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.SqlType;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The aggregates and group keys of one SELECT. Its expressions are first bound over the ungrouped rows, with a stand-in
 * for each aggregate; {@link #overGroups} then rewrites them to read the groups.
 */
final class Grouping {
    private final List<Dialect.Aggregation> aggregations = new ArrayList<>();
    private final List<Boolean> distinct = new ArrayList<>();
    private final IdentityHashMap<Expr, Name> columnUses = new IdentityHashMap<>();
    private final List<Expr> keys = new ArrayList<>();
    private final List<String> keyNames = new ArrayList<>();
    /** The positions of the keys that vary. A constant stays one wherever else it stands. */
    private final List<Integer> varyingKeys = new ArrayList<>();

    private record AggregateValue(int index, SqlType type, boolean nullable) implements Expr {}

    static boolean hasAggregate(Expr expr) {
        return Exprs.any(expr, AggregateValue.class::isInstance);
    }

    boolean hasAggregates() {
        return !aggregations.isEmpty();
    }

    /** A copy of a column's value that remembers where it was named. */
    Expr use(Expr value, Name name) {
        return Exprs.rewrite(value, part -> {
            if (!(part instanceof ColumnRef column)) {
                return part;
            }
            Expr copy = new ColumnRef(column.index(), column.type(), column.nullable());
            columnUses.put(copy, name);
            return copy;
        });
    }

    Expr addAggregate(Dialect.Aggregation aggregation, boolean isDistinct) {
        int index = 0;
        while (index < aggregations.size()
                && !(aggregations.get(index).equals(aggregation) && distinct.get(index) == isDistinct)) {
            index++;
        }
        if (index == aggregations.size()) {
            aggregations.add(aggregation);
            distinct.add(isDistinct);
        }
        Attribute result = new AggregateCall(aggregation.function(), List.of(), isDistinct).attribute();
        return new AggregateValue(index, result.type(), result.nullable());
    }

    void addKey(BoundQuery.Output key, Typing typing) {
        typing.checkKey(key.value().type(), "GROUP BY", key.place());
        boolean varies = Exprs.any(key.value(), ColumnRef.class::isInstance) || Exprs.isVolatile(key.value());
        Expr value = varies ? key.value() : typing.settle(key.value(), key.place());
        if (!keys.contains(value)) {
            if (varies) {
                varyingKeys.add(keys.size());
            }
            keys.add(value);
            keyNames.add(key.name());
        }
    }

    Plan aggregate(Plan input) {
        if (keys.isEmpty() && aggregations.isEmpty()) {
            // There is one group, whatever the rows, and nothing to compute for it.
            return BoundQuery.singleRow();
        }
        List<Attribute> columns = input.output();
        List<Expr> values = new ArrayList<>(keys);
        List<String> names = new ArrayList<>(keyNames);
        List<AggregateCall> calls = new ArrayList<>();
        for (Dialect.Aggregation aggregation : aggregations) {
            List<Integer> arguments = new ArrayList<>();
            for (Expr argument : aggregation.arguments()) {
                if (!values.contains(argument)) {
                    values.add(argument);
                    names.add(
                            argument instanceof ColumnRef column
                                    ? columns.get(column.index()).name()
                                    : "argument" + values.size());
                }
                arguments.add(values.indexOf(argument));
            }
            calls.add(new AggregateCall(aggregation.function(), arguments, distinct.get(calls.size())));
        }
        return new Plan.Aggregate(
                BoundQuery.project(input, values, names),
                IntStream.range(0, keys.size()).boxed().toList(),
                calls);
    }

    /** The same value, read from the output of {@link #aggregate}. */
    Expr overGroups(Expr expr, Place place) {
        if (expr instanceof AggregateValue aggregate) {
            return new ColumnRef(keys.size() + aggregate.index(), expr.type(), expr.nullable());
        }
        for (int key : varyingKeys) {
            if (keys.get(key).equals(expr)) {
                return new ColumnRef(key, expr.type(), expr.nullable());
            }
        }
        if (expr instanceof ColumnRef) {
            Name name = columnUses.get(expr);
            throw (name == null ? place : name.place())
                    .error(
                            SqlState.GROUPING_ERROR,
                            (name == null ? "A column" : "The column " + name.quoted())
                                    + " has no single value in a group. Add it to GROUP BY, or put it in an aggregate such as min().");
        }
        List<Expr> children = new ArrayList<>(expr.children());
        children.replaceAll(child -> overGroups(child, place));
        return expr.withChildren(children);
    }
}
