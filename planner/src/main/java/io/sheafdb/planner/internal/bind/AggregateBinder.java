package io.sheafdb.planner.internal.bind;

import static java.util.Objects.requireNonNull;

import io.sheafdb.planner.internal.plan.OuterValue;
import io.sheafdb.planner.internal.syntax.Expression;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.planner.internal.syntax.Query;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.aggregate.Modified;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds one call of an aggregate, over a group or over a window's frame. */
final class AggregateBinder {
    /** The aggregates that take their values from WITHIN GROUP, and the library's names for them. */
    private static final Map<String, String> ORDERED_SET = Map.of(
            "percentile_cont", "quantile_cont",
            "percentile_disc", "quantile_disc",
            "quantile_cont", "quantile_cont",
            "quantile_disc", "quantile_disc",
            "mode", "mode");

    private final Expression.Invocation call;
    private final Environment environment;
    private final Typing typing;
    private final Place place;
    private final List<Expr> arguments;
    private final List<Modified.Key> order = new ArrayList<>();
    private final @Nullable Expr filter;

    /** @param distinct whether the operator has to drop repeated values itself */
    record Resolved(Dialect.Aggregation aggregation, boolean distinct) {}

    AggregateBinder(ExpressionBinder binder, Expression.Invocation call) {
        this.call = call;
        this.environment = binder.environment();
        this.typing = binder.typing();
        this.place = call.place();
        if (call.star() && !call.name().equals("count")) {
            throw place.error(SqlState.UNDEFINED_FUNCTION, "Only count takes *. Give " + call.name() + " a value.");
        }
        // Over an open table any name is a field, and in an aggregate that comes before a name in the select list.
        ExpressionBinder rows = binder.scope().isOpen(null, environment.dialect()) && call.over() == null
                ? binder.withoutOutputs()
                : binder;
        arguments = rows.bindAll(call.arguments());
        for (Query.OrderKey key : call.order()) {
            Expr value = typing.settle(rows.bind(key.value()), key.value().place());
            typing.checkKey(value.type(), "ORDER BY", key.value().place());
            order.add(new Modified.Key(value, key.descending(), environment.nullsFirst(key)));
        }
        Expression filterNode = call.filter();
        filter = filterNode == null ? null : rows.condition(filterNode, "FILTER");
    }

    static boolean isAggregate(Expression.Invocation call, Environment environment) {
        Dialect dialect = environment.dialect();
        FunctionLibrary library = environment.binding().functions();
        String name = call.name();
        boolean ownScalar = dialect.functionNames().contains(name);
        boolean modified = call.over() != null
                || call.filter() != null
                || call.distinct()
                || !call.order().isEmpty();
        // A name that is both, such as max in some systems, is the scalar function if it has several arguments.
        if (dialect.aggregateNames().contains(name)) {
            return !(ownScalar && call.arguments().size() > 1);
        }
        return ORDERED_SET.containsKey(name) || (library.aggregateNames().contains(name) && (modified || !ownScalar));
    }

    static Expr overGroup(ExpressionBinder binder, Expression.Invocation call) {
        Environment environment = binder.environment();
        Correlation correlation = environment.correlation();
        Runnable forgetCaptures = correlation == null ? () -> {} : correlation.checkpoint();
        AggregateBinder aggregate = new AggregateBinder(binder, call);
        if (aggregate.inputs().anyMatch(Grouping::hasAggregate)) {
            throw call.place()
                    .error(
                            SqlState.GROUPING_ERROR,
                            "An aggregate cannot hold another. Compute the inner one in a subquery in FROM.");
        }
        aggregate.inputs().forEach(input -> SelectBinder.checkPerRow(input, "an aggregate", call.place()));
        // An aggregate that reads only a row outside its query belongs to that row's query.
        Environment.Enclosing outer = environment.enclosing();
        if (outer != null && aggregate.reads(OuterValue.class) && !aggregate.reads(ColumnRef.class)) {
            forgetCaptures.run();
            return environment.capture(outer, outer.binder().bind(call));
        }
        Grouping grouping = binder.grouping();
        if (grouping == null) {
            throw Grouping.notAllowed(binder.clause(), call.place());
        }
        Resolved resolved = aggregate.resolve();
        return binder.typing().adopt(grouping.addAggregate(resolved.aggregation(), resolved.distinct()), call.place());
    }

    private Stream<Expr> inputs() {
        return Stream.of(arguments.stream(), order.stream().map(Modified.Key::value), Stream.ofNullable(filter))
                .flatMap(Function.identity());
    }

    private boolean reads(Class<? extends Expr> leaf) {
        return inputs().anyMatch(expr -> Exprs.any(expr, leaf::isInstance));
    }

    Resolved resolve() {
        if (call.distinct()) {
            arguments.forEach(argument -> typing.checkKey(argument.type(), "DISTINCT", place));
        }
        boolean orderedSet = call.withinGroup() && ORDERED_SET.containsKey(call.name());
        Dialect.Aggregation plain = orderedSet ? orderedSet() : overload(call.name(), arguments);
        AggregateFunction function = plain.function();
        AggregateFunction.Op op = function.op();
        AggregateKernel kernel = function.kernel();
        List<Expr> values = new ArrayList<>(plain.arguments());
        if (filter != null && values.isEmpty() && kernel == null) {
            values.add(Literal.TRUE);
        }
        values.replaceAll(value -> filtered(typing.locator().locate(value, "", place)));
        Dialect.Aggregation aggregation = new Dialect.Aggregation(function, values);
        boolean distinct = call.distinct() && op != AggregateFunction.Op.MIN && op != AggregateFunction.Op.MAX;
        boolean ordered = !order.isEmpty() && !orderedSet && (kernel != null || op == AggregateFunction.Op.ANY_VALUE);
        boolean skipsNulls = kernel == null || (!kernel.seesNulls() && !values.isEmpty());
        if (!ordered
                && (filter == null || skipsNulls)
                && (!distinct || (skipsNulls && values.size() == 1 && call.over() == null))) {
            return new Resolved(aggregation, distinct);
        }
        List<Modified.Key> keys = order.stream()
                .filter(key -> ordered)
                .map(key -> new Modified.Key(filtered(key.value()), key.descending(), key.nullsFirst()))
                .toList();
        return new Resolved(Modified.of(aggregation, distinct, keys, skipsNulls ? null : filter), false);
    }

    /** NULL for the rows that the filter drops, which most aggregates then skip. */
    private Expr filtered(Expr value) {
        return filter == null ? value : new Case(List.of(filter, value, new Literal(value.type(), null)));
    }

    private Dialect.Aggregation orderedSet() {
        String name = requireNonNull(ORDERED_SET.get(call.name()));
        boolean mode = name.equals("mode");
        if (order.size() != 1 || arguments.size() != (mode ? 0 : 1)) {
            throw orderedSetForm();
        }
        Modified.Key key = order.get(0);
        Dialect.Aggregation plain =
                overload(name, mode ? List.of(key.value()) : List.of(key.value(), arguments.get(0)));
        AggregateKernel kernel = plain.function().kernel();
        return key.descending() && kernel != null
                ? new Dialect.Aggregation(
                        AggregateFunction.custom(
                                kernel.descending(), plain.function().resultType()),
                        plain.arguments())
                : plain;
    }

    private SheafException orderedSetForm() {
        return place.error(
                SqlState.UNDEFINED_FUNCTION,
                "Write " + call.name() + (call.name().equals("mode") ? "()" : "(0.5)")
                        + " WITHIN GROUP (ORDER BY value).");
    }

    private Dialect.Aggregation overload(String name, List<Expr> values) {
        Dialect dialect = environment.dialect();
        FunctionLibrary library = environment.binding().functions();
        if (dialect.aggregateNames().contains(name)) {
            return Typing.at(place, () -> dialect.aggregate(name, values));
        }
        if (!library.aggregateNames().contains(name)) {
            throw orderedSetForm();
        }
        return Typing.at(place, () -> library.aggregate(dialect, name, values));
    }
}
