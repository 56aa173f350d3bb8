package io.sheafdb.engine.internal.function;

import static io.sheafdb.engine.internal.function.Definition.define;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.MAKES_NULLS;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.NEVER_FAILS;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.SEES_NULLS;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.Types;
import java.util.List;

/** The functions that measure, cut and build text. */
final class TextFunctions {
    private static final String TRIM = "text VARCHAR, characters VARCHAR? -> VARCHAR";
    private static final String PAD = "text VARCHAR, length BIGINT, fill VARCHAR? -> VARCHAR";

    private TextFunctions() {}

    static Functions.Topic topic() {
        return new Functions.Topic(
                "Text",
                "A character is a Unicode code point, and positions count from 1. A result may be up to 1 GiB long.",
                List.of(
                        define("ascii", "The code point of the first character, or 0 for an empty text.")
                                .kernel("text VARCHAR -> INTEGER", TextKernels::codePoint, NEVER_FAILS)
                                .withExample("ascii('é')", "233"),
                        define("chr", "The character with this code point.")
                                .kernel("code BIGINT -> VARCHAR", TextKernels::character)
                                .withExample("chr(65)", "A"),
                        define("concat", "Joins the values as text, and skips NULLs.")
                                .overload(
                                        "value ANY... -> VARCHAR",
                                        call -> asTexts(call).apply(TextKernels.concat(false), SEES_NULLS))
                                .withExample("concat('row ', NULL, 7)", "row 7"),
                        define("concat_ws", "Joins the values as text with a separator between them, and skips NULLs.")
                                .overload(
                                        "separator VARCHAR, value ANY... -> VARCHAR",
                                        call -> asTexts(call).apply(TextKernels.concat(true), SEES_NULLS, MAKES_NULLS))
                                .withExample("concat_ws('-', 'a', NULL, 2)", "a-2"),
                        define("left", "The first `count` characters; if negative, all but that many at the end.")
                                .kernel("text VARCHAR, count BIGINT -> VARCHAR", SliceKernels::left, NEVER_FAILS)
                                .withExample("left('sheaf', 3)", "she"),
                        define("length, char_length, character_length", "The number of characters.")
                                .kernel("text VARCHAR -> INTEGER", TextKernels.length(true), NEVER_FAILS)
                                .withExample("length('café')", "4"),
                        define("lower, lcase", "Each character in lower case, whatever the locale.")
                                .kernel("text VARCHAR -> VARCHAR", TextKernels.changeCase(false), NEVER_FAILS)
                                .withExample("lower('ÉCOLE')", "école"),
                        define("lpad", "Fills on the left, by default with spaces, or cuts the end, to reach `length`.")
                                .kernel(PAD, TextKernels.pad(true))
                                .withExample("lpad('7', 3, '0')", "007"),
                        define("ltrim", "As `trim`, at the start only.")
                                .kernel(TRIM, SliceKernels.trim(true, false), NEVER_FAILS)
                                .withExample("ltrim('00700', '0')", "700"),
                        define("octet_length, strlen", "The number of bytes in UTF-8.")
                                .kernel("text VARCHAR -> INTEGER", TextKernels.length(false), NEVER_FAILS)
                                .withExample("octet_length('café')", "5"),
                        define("repeat", "The text, `count` times.")
                                .kernel("text VARCHAR, count BIGINT -> VARCHAR", TextKernels::repeat)
                                .withExample("repeat('ab', 3)", "ababab"),
                        define("replace", "Replaces each occurrence of `old`, from left to right.")
                                .kernel("text VARCHAR, old VARCHAR, new VARCHAR -> VARCHAR", TextKernels::replace)
                                .withExample("replace('a-b-c', '-', '+')", "a+b+c"),
                        define("reverse", "The characters in reverse order.")
                                .kernel("text VARCHAR -> VARCHAR", TextKernels::reverse, NEVER_FAILS)
                                .withExample("reverse('café')", "éfac"),
                        define("right", "The last `count` characters; if negative, all but that many at the start.")
                                .kernel("text VARCHAR, count BIGINT -> VARCHAR", SliceKernels::right, NEVER_FAILS)
                                .withExample("right('sheaf', -1)", "heaf"),
                        define("rpad", "As `lpad`, but fills on the right.")
                                .kernel(PAD, TextKernels.pad(false))
                                .withExample("rpad('a', 4, 'xy')", "axyx"),
                        define("rtrim", "As `trim`, at the end only.")
                                .kernel(TRIM, SliceKernels.trim(false, true), NEVER_FAILS)
                                .withExample("rtrim('00700', '0')", "007"),
                        define("split_part", "One field, counted from the end if negative. A missing field is empty.")
                                .overload(
                                        "text VARCHAR, separator VARCHAR, field BIGINT -> VARCHAR",
                                        TextFunctions::splitPart)
                                .withExample("split_part('a,b,c', ',', 2)", "b"),
                        define("substring, substr", "The characters from `start` on, or `count` of them.")
                                .overload(
                                        "text VARCHAR, start BIGINT, count BIGINT? -> VARCHAR",
                                        TextFunctions::substring)
                                .withExample("substring('sheaf' FROM 2 FOR 3)", "hea"),
                        define("trim, btrim", "Removes the given characters, by default spaces, from both ends.")
                                .kernel(TRIM, SliceKernels.trim(true, true), NEVER_FAILS)
                                .withExample("trim('xyaxby', 'xy')", "axb"),
                        define("upper, ucase", "Each character in upper case, whatever the locale. `ß` stays as it is.")
                                .kernel("text VARCHAR -> VARCHAR", TextKernels.changeCase(true), NEVER_FAILS)
                                .withExample("upper('école')", "ÉCOLE")));
    }

    private static Expr substring(Invocation call) {
        boolean safe = call.arguments().size() == 2 || (call.literal(2) instanceof Long count && count >= 0);
        return call.apply(SliceKernels::substring, Invocation.neverFailsIf(safe));
    }

    private static Expr splitPart(Invocation call) {
        boolean safe = call.literal(2) instanceof Long field && field != 0;
        return call.apply(SliceKernels::splitPart, Invocation.neverFailsIf(safe));
    }

    private static Invocation asTexts(Invocation call) {
        return call.withArguments(call.arguments().stream()
                .map(value -> call.dialect().cast(value, Types.VARCHAR, Coercion.EXPLICIT))
                .toList());
    }
}
