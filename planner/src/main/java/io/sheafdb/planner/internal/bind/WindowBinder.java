package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.plan.AggregateCall;
import io.sheafdb.planner.internal.plan.SortKey;
import io.sheafdb.planner.internal.plan.WindowCall;
import io.sheafdb.planner.internal.plan.WindowCall.Function;
import io.sheafdb.planner.internal.syntax.Expression;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.planner.internal.syntax.Query;
import io.sheafdb.planner.internal.syntax.WindowSpec;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.sequence.RangeBounds;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Binds one call that has an OVER clause. */
final class WindowBinder {
    static final Map<String, Function> FUNCTIONS = Arrays.stream(Function.values())
            .filter(function -> function != Function.AGGREGATE)
            .collect(Collectors.toUnmodifiableMap(
                    function -> function.name().toLowerCase(Locale.ROOT), function -> function));

    private final ExpressionBinder binder;
    private final Expression.Invocation call;
    private final Environment environment;
    private final Typing typing;
    private final Place place;
    private final WindowSpec window;
    private final List<Expr> operands = new ArrayList<>();
    private final List<SortKey> order = new ArrayList<>();

    WindowBinder(ExpressionBinder binder, Expression.Invocation call, WindowSpec over) {
        this.binder = binder;
        this.call = call;
        this.environment = binder.environment();
        this.typing = binder.typing();
        this.place = call.place();
        NamedWindows named = binder.windows();
        if (named == null) {
            throw notAllowed(binder.clause(), place);
        }
        this.window = named.resolve(over);
    }

    static SheafException notAllowed(String where, Place place) {
        return place.error(
                SqlState.WINDOWING_ERROR,
                "A window function is not allowed in " + where + "."
                        + (where.equals("WHERE") || where.equals("HAVING")
                                ? " Test it in QUALIFY."
                                : " Compute it in a subquery in FROM."));
    }

    Expr bind() {
        List<Integer> partition = window.partition().stream()
                .map(node -> add(key(node, "PARTITION BY")))
                .toList();
        WindowSpec.Frame written = window.frame();
        boolean measured = written != null
                && written.unit() == WindowCall.Unit.RANGE
                && (written.start().offset() != null || written.end().offset() != null);
        if (measured && window.order().size() != 1) {
            throw place.error(
                    SqlState.WINDOWING_ERROR,
                    "RANGE with an offset needs exactly one value in ORDER BY. Use ROWS or GROUPS for more.");
        }
        for (Query.OrderKey key : window.order()) {
            Expr value = key(key.value(), "ORDER BY");
            order.add(new SortKey(
                    add(measured ? typing.standard(value, place) : value),
                    key.descending(),
                    environment.nullsFirst(key)));
        }
        WindowCall.Frame frame = written == null
                ? WindowCall.Frame.DEFAULT
                : new WindowCall.Frame(
                        written.unit(),
                        bound(written.unit(), written.start(), true),
                        bound(written.unit(), written.end(), false),
                        written.exclusion());
        Function function = FUNCTIONS.get(call.name());
        WindowCall result = function == null ? aggregate(frame) : function(function, frame);
        operands.forEach(operand -> SelectBinder.checkPerRow(operand, "a window function", place));
        return typing.adopt(new WindowValue(result, partition, List.copyOf(order), List.copyOf(operands)), place);
    }

    private int add(Expr operand) {
        operands.add(operand);
        return operands.size() - 1;
    }

    private Expr key(Expression node, String clause) {
        Expr value = typing.settle(binder.bind(node), node.place());
        typing.checkKey(value.type(), clause, node.place());
        return value;
    }

    private WindowCall.Bound bound(WindowCall.Unit unit, WindowSpec.Bound bound, boolean start) {
        Expression node = bound.offset();
        if (node == null) {
            return new WindowCall.Bound(bound.edge(), -1);
        }
        Expr offset = binder.bind(node);
        if (offset instanceof Literal literal && literal.value() == null) {
            throw node.place().error(SqlState.NULL_NOT_ALLOWED, "A frame's offset is NULL. Give 0 or more.");
        }
        if (unit != WindowCall.Unit.RANGE) {
            Expr count = typing.count(offset, unit.name(), node.place());
            if (count instanceof Literal literal && literal.value() instanceof Long value && value < 0) {
                throw node.place()
                        .error(SqlState.INVALID_FRAME_OFFSET, "A frame's offset is " + value + ". Give 0 or more.");
            }
            return new WindowCall.Bound(bound.edge(), add(count));
        }
        SortKey key = order.get(0);
        boolean adds = (bound.edge() == WindowCall.Edge.FOLLOWING) != key.descending();
        Expr distance = typing.standard(offset, node.place());
        return new WindowCall.Bound(
                bound.edge(),
                add(typing.build(
                        node.place(),
                        () -> RangeBounds.of(operands.get(key.column()), distance, adds, start != key.descending()))));
    }

    private WindowCall aggregate(WindowCall.Frame frame) {
        Dialect.Aggregation aggregation =
                new AggregateBinder(binder, call).resolve().aggregation();
        AggregateCall aggregate = new AggregateCall(
                aggregation.function(),
                aggregation.arguments().stream().map(this::add).toList(),
                false);
        return new WindowCall(
                Function.AGGREGATE,
                aggregate,
                List.of(),
                frame,
                false,
                aggregation.function().resultType());
    }

    private WindowCall function(Function function, WindowCall.Frame frame) {
        List<Expression> nodes = call.arguments();
        boolean shifts = function == Function.LAG || function == Function.LEAD;
        int least = function.compareTo(Function.NTILE) < 0 ? 0 : function == Function.NTH_VALUE ? 2 : 1;
        if (nodes.size() < least || nodes.size() > (shifts ? 3 : least)) {
            throw place.error(
                    SqlState.UNDEFINED_FUNCTION,
                    call.name() + " takes "
                            + (shifts
                                    ? "a value, and then perhaps an offset and a default"
                                    : Binding.count(least, "argument"))
                            + ".");
        }
        List<Expr> arguments = binder.bindAll(nodes);
        SqlType type =
                function == Function.PERCENT_RANK || function == Function.CUME_DIST ? Types.DOUBLE : Types.BIGINT;
        if (function == Function.NTILE) {
            arguments.set(
                    0, typing.count(arguments.get(0), call.name(), nodes.get(0).place()));
        } else if (least > 0) {
            boolean hasDefault = nodes.size() > 2;
            type = hasDefault
                    ? typing.commonColumnType(List.of(arguments.get(0), arguments.get(2)), call.name(), place)
                    : environment.dialect().settle(arguments.get(0).type());
            for (int i = 0; i < nodes.size(); i++) {
                Place at = nodes.get(i).place();
                arguments.set(
                        i,
                        i == 1
                                ? typing.count(arguments.get(i), call.name(), at)
                                : typing.coerce(arguments.get(i), type, at));
            }
        }
        boolean framed = function.compareTo(Function.FIRST_VALUE) >= 0;
        return new WindowCall(
                function,
                null,
                arguments.stream().map(this::add).toList(),
                framed ? frame : WindowCall.Frame.DEFAULT,
                call.ignoresNulls(),
                type);
    }
}
