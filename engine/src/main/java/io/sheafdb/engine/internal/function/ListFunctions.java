package io.sheafdb.engine.internal.function;

import static io.sheafdb.engine.internal.function.Definition.define;
import static io.sheafdb.engine.internal.function.ListCalls.build;
import static io.sheafdb.engine.internal.function.ListCalls.comparable;
import static io.sheafdb.engine.internal.function.ListCalls.list;
import static io.sheafdb.engine.internal.function.ListCalls.lists;
import static io.sheafdb.engine.internal.function.ListCalls.wrapped;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.MAKES_NULLS;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.NEVER_FAILS;

import io.sheafdb.engine.internal.function.ListKernel.Task;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.function.Function;

/** The functions of lists and maps. */
final class ListFunctions {
    private static final String LIST = "list LIST -> LIST";
    private static final String ELEMENT = "list LIST, element ANY -> ";
    private static final String TWO = "a LIST, b LIST -> ";

    private ListFunctions() {}

    static Functions.Topic topic() {
        return new Functions.Topic(
                "Lists and maps",
                """
                `LIST` is any array. Positions count from 1, and negative ones from the end. Elements convert and compare by the
                rules of the `standard` dialect. A sum, average or extreme skips NULLs, and is NULL if nothing is left.\
                """,
                List.of(
                        define(
                                        "array_length, cardinality",
                                        "The number of elements or entries. `length` and `len` give it too.")
                                .overload("list LIST, dimension BIGINT? -> INTEGER", ListCalls::length)
                                .overload("map MAP -> INTEGER", call -> Nested.length(call.argument(0), Types.INTEGER))
                                .withExample("array_length([4, 5], 1)", "2"),
                        define("array_remove", "The list without the elements that equal this one, which may be NULL.")
                                .overload(
                                        ELEMENT + "LIST",
                                        call -> build(comparable(call, list(call, 0), wrapped(call, 1)), Task.REMOVE))
                                .withExample("array_remove([1, NULL, 2], NULL)", "[1, 2]"),
                        define(
                                        "array_to_string",
                                        "Joins the elements as text. NULLs are skipped, or written as `missing`.")
                                .overload("list LIST, separator VARCHAR, missing VARCHAR? -> VARCHAR", ListCalls::join)
                                .withExample("array_to_string([1, NULL, 3], '-')", "1-3"),
                        define("flatten", "Joins a list of lists, and skips those that are NULL.")
                                .overload(LIST, ListCalls::flatten)
                                .withExample("flatten([[1, 2], [3]])", "[1, 2, 3]"),
                        series(
                                        "generate_series",
                                        "From `start`, by default 0, up to and including `stop`; at most 10 million elements.",
                                        true)
                                .withExample("generate_series(1, 7, 3)", "[1, 4, 7]"),
                        define(
                                        "list_append, array_append",
                                        "The list with one more element at its end. A NULL list counts as empty.")
                                .overload(
                                        ELEMENT + "LIST",
                                        call -> ListCalls.concat(call, list(call, 0), wrapped(call, 1)))
                                .withExample("list_append([1], 2)", "[1, 2]"),
                        define("list_avg", "The average of the elements.")
                                .overload("list LIST -> DOUBLE", call -> ListCalls.sum(call, true))
                                .withExample("list_avg([1, 2, NULL])", "1.5"),
                        define(
                                        "list_concat, list_cat, array_concat, array_cat",
                                        "Joins the lists. A NULL list counts as empty.")
                                .overload("list LIST... -> LIST", call -> ListCalls.concat(call, lists(call)))
                                .withExample("list_concat([1], NULL, [2])", "[1, 2]"),
                        define(
                                        "list_contains, array_contains, list_has, array_has",
                                        "Whether an element equals this one.")
                                .overload(
                                        ELEMENT + "BOOLEAN",
                                        call -> call.with(list(call, 0), call.argument(1))
                                                .asInStandard())
                                .withExample("list_contains([1, 2], 2)", "true"),
                        define("list_count", "The number of elements that are not NULL.")
                                .overload(
                                        "list LIST -> BIGINT",
                                        call -> call.with(list(call, 0)).apply(Lists::count, NEVER_FAILS))
                                .withExample("list_count([1, NULL])", "1"),
                        define("list_distinct, array_distinct", "The first of each value, without NULLs.")
                                .overload(LIST, call -> build(comparable(call, lists(call)), Task.DISTINCT))
                                .withExample("list_distinct([2, NULL, 1, 2])", "[2, 1]"),
                        define("list_extract, list_element, array_extract", "The same as `list[position]`.")
                                .overload(
                                        "list LIST, position BIGINT -> ANY",
                                        call -> Invocation.STANDARD.operator(
                                                "[", call.standard().arguments()))
                                .withExample("list_extract([4, 5], -1)", "5"),
                        define("list_has_all, array_has_all", "Whether `a` has every element of `b` that is not NULL.")
                                .overload(TWO + "BOOLEAN", call -> build(comparable(call, lists(call)), Task.HAS_ALL))
                                .withExample("list_has_all([1, 2], [2, 3])", "false"),
                        define("list_has_any, array_has_any", "Whether the lists share an element that is not NULL.")
                                .overload(TWO + "BOOLEAN", call -> build(comparable(call, lists(call)), Task.HAS_ANY))
                                .withExample("list_has_any([1, 2], [2, 3])", "true"),
                        define(
                                        "list_intersect, array_intersect",
                                        "The first of each value of `a` that `b` has too, without NULLs.")
                                .overload(TWO + "LIST", call -> build(comparable(call, lists(call)), Task.INTERSECT))
                                .withExample("list_intersect([1, 2, 2], [2, 3])", "[2]"),
                        define("list_max", "The greatest element.")
                                .overload("list LIST -> ANY", call -> ListCalls.extreme(call, 1))
                                .withExample("list_max([1, 3, 2])", "3"),
                        define("list_min", "The least element.")
                                .overload("list LIST -> ANY", call -> ListCalls.extreme(call, -1))
                                .withExample("list_min(['b', 'a'])", "a"),
                        define(
                                        "list_position, list_indexof, array_position, array_indexof",
                                        "Where the element, which may be NULL, first occurs; or NULL.")
                                .overload(
                                        ELEMENT + "INTEGER",
                                        call -> comparable(call, list(call, 0), wrapped(call, 1))
                                                .apply(Lists::position, NEVER_FAILS, MAKES_NULLS))
                                .withExample("list_position([4, 5], 5)", "2"),
                        define(
                                        "list_prepend, array_prepend",
                                        "The list with one more element at its start. A NULL list counts as empty.")
                                .overload(
                                        "element ANY, list LIST -> LIST",
                                        call -> ListCalls.concat(call, wrapped(call, 0), list(call, 1)))
                                .withExample("list_prepend(1, [2])", "[1, 2]"),
                        define("list_reverse, array_reverse", "The elements in reverse order.")
                                .overload(LIST, call -> build(call.with(list(call, 0)), Task.REVERSE))
                                .withExample("list_reverse([1, 2])", "[2, 1]"),
                        define("list_reverse_sort, array_reverse_sort", "The same as `list_sort(list, 'DESC', nulls)`.")
                                .overload("list LIST, nulls VARCHAR? -> LIST", call -> ListCalls.sort(call, true))
                                .withExample("list_reverse_sort([1, NULL, 2])", "[2, 1, NULL]"),
                        define("list_slice, array_slice", "The elements from one position to another, both included.")
                                .overload(
                                        "list LIST, from BIGINT, to BIGINT -> LIST",
                                        call -> call.with(list(call, 0), call.argument(1), call.argument(2))
                                                .asInStandard())
                                .withExample("list_slice([1, 2, 3], 2, -1)", "[2, 3]"),
                        define(
                                        "list_sort, array_sort",
                                        "Sorts `'ASC'` or `'DESC'`, with `'NULLS LAST'` or `'NULLS FIRST'`; by default the former of each.")
                                .overload(
                                        "list LIST, order VARCHAR?, nulls VARCHAR? -> LIST",
                                        call -> ListCalls.sort(call, false))
                                .withExample("list_sort([2, NULL, 1])", "[1, 2, NULL]"),
                        define(
                                        "list_sum",
                                        "The sum of the elements: a `BIGINT` for integers of up to 32 bits, a `DOUBLE` for floats, else a decimal.")
                                .overload("list LIST -> NUMBER", call -> ListCalls.sum(call, false))
                                .withExample("list_sum([1.5, 2])", "3.5"),
                        define("list_unique, array_unique", "The number of different values, without NULL.")
                                .overload(
                                        "list LIST -> INTEGER",
                                        call -> Nested.length(
                                                Invocation.call("list_distinct", call.argument(0)), Types.INTEGER))
                                .withExample("list_unique([2, NULL, 1, 2])", "2"),
                        define("list_value, list_pack", "The same as `[value, ...]`.")
                                .overload(
                                        "value ANY?... -> LIST",
                                        call -> Invocation.STANDARD.operator(
                                                "[]", call.standard().arguments()))
                                .withExample("list_value(1, NULL)", "[1, NULL]"),
                        define("map", "The map with these keys and values.")
                                .overload("keys LIST, values LIST -> MAP", Invocation::asInStandard)
                                .withExample("map(['a'], [1])", "{a=1}"),
                        define("map_contains", "Whether the map has the key.")
                                .overload("map MAP, key ANY -> BOOLEAN", Invocation::asInStandard)
                                .withExample("map_contains(MAP {'a': 1}, 'b')", "false"),
                        define("map_keys", "The keys, in the map's order.")
                                .overload("map MAP -> LIST", Invocation::asInStandard)
                                .withExample("map_keys(MAP {'a': 1})", "[a]"),
                        define("map_values", "The values, in the map's order.")
                                .overload("map MAP -> LIST", Invocation::asInStandard)
                                .withExample("map_values(MAP {'a': 1})", "[1]"),
                        series("range", "As `generate_series`, but without `stop`.", false)
                                .withExample("range(3)", "[0, 1, 2]")));
    }

    private static Definition series(String name, String description, boolean inclusive) {
        Function<Invocation, Expr> implementation = call -> ListCalls.series(call, inclusive);
        return define(name, description)
                .overload("stop BIGINT -> LIST", implementation)
                .overload("start BIGINT, stop BIGINT, step BIGINT? -> LIST", implementation)
                .overload("start TIMESTAMP, stop TIMESTAMP, step INTERVAL -> LIST", implementation);
    }
}
