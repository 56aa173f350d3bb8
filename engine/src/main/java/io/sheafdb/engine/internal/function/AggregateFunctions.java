package io.sheafdb.engine.internal.function;

import static io.sheafdb.engine.internal.function.Definition.define;

import io.sheafdb.engine.internal.function.aggregate.ApproximateCount;
import io.sheafdb.engine.internal.function.aggregate.Fold;
import io.sheafdb.engine.internal.function.aggregate.Joined;
import io.sheafdb.engine.internal.function.aggregate.ListOf;
import io.sheafdb.types.internal.aggregate.Choice;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The aggregates that pick, collect or combine values. */
final class AggregateFunctions {
    private AggregateFunctions() {}

    static Functions.Topic topic() {
        return new Functions.Topic(
                "Aggregates",
                "Each dialect has its own `count`, `sum`, `avg`, `min` and `max`; the aggregates here serve all. They skip"
                        + " NULLs and give NULL for no rows, unless an entry says otherwise. Each takes `DISTINCT`,"
                        + " `ORDER BY` and `FILTER`, and works as a window function. Without `ORDER BY`, rows arrive in"
                        + " no set order. Over moving frames, `DISTINCT` (but for `count`) and `ORDER BY` go through each frame's"
                        + " rows anew, as do quantiles and `mode` with `EXCLUDE`. The examples read `"
                        + StatisticalFunctions.ROWS + "`.",
                Stream.concat(picking().stream(), combining().stream()).toList());
    }

    private static List<Definition> picking() {
        return List.of(
                define("first, arbitrary", "The first value, even if it is NULL.")
                        .aggregate("value ANY -> ANY", call -> end(call.settled(), Choice.Rule.FIRST))
                        .withExample("first(s)", "a"),
                define("last", "The last value, even if it is NULL.")
                        .aggregate("value ANY -> ANY", call -> end(call.settled(), Choice.Rule.LAST))
                        .withExample("last(s)", "d"),
                define("arg_min, min_by, argmin", "The value in a row with the least key.")
                        .aggregate("value ANY, key ANY -> ANY", call -> keyed(call.settled(), Choice.Rule.LEAST))
                        .withExample("arg_min(s, x)", "a"),
                define("arg_max, max_by, argmax", "The value in a row with the greatest key.")
                        .aggregate("value ANY, key ANY -> ANY", call -> keyed(call.settled(), Choice.Rule.GREATEST))
                        .withExample("arg_max(s, x)", "d"),
                define("array_agg, list", "A list of the values, NULLs included.")
                        .aggregate("value ANY -> ANY", call -> list(call.settled()))
                        .withExample("array_agg(x)", "[1, 2, 3, 6]"),
                define(
                                "string_agg, group_concat, listagg",
                                "The values as text, with the separator or else a comma between them. A NULL separator is"
                                        + " empty.")
                        .aggregate("value ANY, separator VARCHAR? -> VARCHAR", AggregateFunctions::join)
                        .withExample("string_agg(s, '-')", "a-b-c-d"));
    }

    private static List<Definition> combining() {
        return List.of(
                fold("bool_and, every", "Whether all values are true.", "BOOLEAN -> BOOLEAN", Fold.Operation.AND)
                        .withExample("bool_and(x < 3)", "false"),
                fold("bool_or", "Whether some value is true.", "BOOLEAN -> BOOLEAN", Fold.Operation.OR)
                        .withExample("bool_or(x < 3)", "true"),
                fold(
                                "count_if, countif",
                                "The number of true values, which is 0 for no rows.",
                                "BOOLEAN -> BIGINT",
                                Fold.Operation.ADD)
                        .withExample("count_if(x < 3)", "2"),
                fold("product", "The product.", "DOUBLE -> DOUBLE", Fold.Operation.MULTIPLY)
                        .withExample("product(x / 2.0)", "2.25"),
                bits("bit_and", "The bits that are set in all of the integers.", Fold.Operation.AND)
                        .withExample("bit_and(x)", "0"),
                bits("bit_or", "The bits that are set in some of the integers.", Fold.Operation.OR)
                        .withExample("bit_or(x)", "7"),
                bits("bit_xor", "The bits that are set in an odd number of the integers.", Fold.Operation.XOR)
                        .withExample("bit_xor(x)", "6"),
                define(
                                "approx_count_distinct",
                                "The number of distinct values, from at most 8 KB a group. Above 500, it is an estimate"
                                        + " with a standard error of 1.6%. It is 0 for no rows.")
                        .aggregate("value ANY -> BIGINT", AggregateFunctions::estimate)
                        .withExample("approx_count_distinct(y)", "3"));
    }

    private static Definition fold(String names, String description, String types, Fold.Operation operation) {
        return define(names, description)
                .aggregate("value " + types, call -> call.aggregate(new Fold(call.name(), operation)));
    }

    private static Definition bits(String name, String description, Fold.Operation operation) {
        Function<Invocation, Dialect.Aggregation> implementation = call -> {
            if (call.type(0).kind() != Kind.INTEGER) {
                throw SqlState.UNDEFINED_FUNCTION.error(
                        name + " takes an integer, not " + call.type(0) + ". Convert the argument with CAST.");
            }
            return call.aggregate(new Fold(name, operation), call.type(0));
        };
        return define(name, description)
                .aggregate("value EXACT -> EXACT", implementation)
                .aggregate("value BIGINT -> BIGINT", implementation);
    }

    private static Dialect.Aggregation end(Invocation call, Choice.Rule rule) {
        return call.aggregate(new Choice(call.name(), rule, call.type(0).layout(), null, true), call.type(0));
    }

    private static Dialect.Aggregation keyed(Invocation call, Choice.Rule rule) {
        call.dialect().checkKey(call.type(1), "ORDER BY");
        return call.aggregate(
                new Choice(
                        call.name(), rule, call.type(0).layout(), call.type(1).layout(), false),
                call.type(0));
    }

    private static Dialect.Aggregation list(Invocation call) {
        return call.aggregate(new ListOf(call.type(0)), Nested.checkDepth(Types.array(call.type(0), true)));
    }

    private static Dialect.Aggregation join(Invocation call) {
        Expr text = call.dialect().cast(call.argument(0), Types.VARCHAR, Coercion.EXPLICIT);
        Expr separator = call.arguments().size() > 1 ? call.argument(1) : new Literal(Types.VARCHAR, ",");
        return call.withArguments(List.of(text, separator)).aggregate(new Joined());
    }

    private static Dialect.Aggregation estimate(Invocation call) {
        Invocation settled = call.settled();
        call.dialect().checkKey(settled.type(0), "DISTINCT");
        return settled.aggregate(new ApproximateCount());
    }
}
