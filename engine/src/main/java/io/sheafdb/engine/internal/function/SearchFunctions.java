package io.sheafdb.engine.internal.function;

import static io.sheafdb.engine.internal.function.Definition.define;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.NEVER_FAILS;

import java.util.List;

/** The functions that look for a text or a pattern. */
final class SearchFunctions {
    private static final String LIKE = "text VARCHAR, pattern VARCHAR, escape VARCHAR? -> BOOLEAN";
    private static final String TEST = "text VARCHAR, part VARCHAR -> BOOLEAN";

    private SearchFunctions() {}

    static Functions.Topic topic() {
        return new Functions.Topic(
                "Searching text",
                """
                In a pattern, `%` stands for any run of characters and `_` for exactly one. The escape character takes
                that meaning from the character after it. It is a backslash unless `ESCAPE` gives another, or `''` for none.\
                """,
                List.of(
                        define("contains", "Whether `part` occurs in the text.")
                                .kernel(TEST, SearchKernels::contains, NEVER_FAILS)
                                .withExample("contains('sheaf', 'he')", "true"),
                        define("ends_with, suffix", "Whether the text ends with `part`.")
                                .kernel(TEST, SearchKernels::endsWith, NEVER_FAILS)
                                .withExample("ends_with('sales.csv', '.csv')", "true"),
                        define("ilike", "As `like`, with text and pattern in lower case.")
                                .overload(LIKE, call -> LikeKernel.bind(call, true))
                                .withExample("'Élan' ILIKE 'éL%'", "true"),
                        define("like", "Whether the whole text fits the pattern. Written as an operator.")
                                .overload(LIKE, call -> LikeKernel.bind(call, false))
                                .withExample("'50%' LIKE '_0!%' ESCAPE '!'", "true"),
                        define("starts_with, prefix", "Whether the text starts with `part`.")
                                .kernel(TEST, SearchKernels::startsWith, NEVER_FAILS)
                                .withExample("starts_with('sheaf', 'he')", "false"),
                        define(
                                        "strpos, instr",
                                        "Where `part` first occurs, or 0. Also written `position(part IN text)`.")
                                .kernel("text VARCHAR, part VARCHAR -> INTEGER", SearchKernels::position, NEVER_FAILS)
                                .withExample("strpos('sheaf', 'ea')", "3")));
    }
}
