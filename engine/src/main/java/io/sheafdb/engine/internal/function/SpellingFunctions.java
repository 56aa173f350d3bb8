package io.sheafdb.engine.internal.function;

import static io.sheafdb.engine.internal.function.Definition.define;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.NEVER_FAILS;

import io.sheafdb.engine.internal.function.Similarity.Measure;
import io.sheafdb.types.internal.type.Types;
import java.util.List;

/** The functions that rewrite, format, split and compare text. */
final class SpellingFunctions {
    private static final String TEXT = "text VARCHAR -> VARCHAR";
    private static final String FORMAT = "format VARCHAR, value ANY?... -> VARCHAR";

    private SpellingFunctions() {}

    static Functions.Topic topic() {
        return new Functions.Topic(
                "Rewriting and comparing text",
                """
                Distances count code points, where DuckDB counts bytes. The product of the two lengths may be up to 100
                million, or 4 million for `damerau_levenshtein`.\
                """,
                List.of(
                        define("bit_length", "The number of bits in UTF-8.")
                                .kernel("text VARCHAR -> BIGINT", Spelling::bitLength, NEVER_FAILS)
                                .withExample("bit_length('é')", "16"),
                        measure(
                                        "damerau_levenshtein",
                                        "As `levenshtein`, but swapping two neighbours is one edit.",
                                        Measure.DAMERAU_LEVENSHTEIN,
                                        "BIGINT")
                                .withExample("damerau_levenshtein('form', 'from')", "1"),
                        define(
                                        "format",
                                        "Fills each `{}` or `{index:spec}`, with Python's specs such as `>8`, `,` and `.2f`. A format"
                                                + " without braces is PostgreSQL's if values follow it: `%s` is a value or nothing for NULL, `%L` a literal and `%I` a name.")
                                .overload(FORMAT, call -> Formatting.bind(call, false))
                                .withExample("format('{} costs {:,.2f}', 'tea', 1234.5)", "tea costs 1,234.50"),
                        measure(
                                        "hamming, mismatches",
                                        "The number of positions at which two texts of one length differ.",
                                        Measure.HAMMING,
                                        "BIGINT")
                                .withExample("hamming('duck', 'luck')", "1"),
                        define(
                                        "initcap",
                                        "Each run of letters and digits starts in upper case and goes on in lower case.")
                                .kernel(TEXT, TextBuilder.kernel(Spelling::capitalize))
                                .withExample("initcap('élan VITAL')", "Élan Vital"),
                        measure(
                                        "jaro_similarity",
                                        "From 0, for texts with nothing in common, to 1.",
                                        Measure.JARO,
                                        "DOUBLE")
                                .withExample("round(jaro_similarity('martha', 'marhta'), 3)", "0.944"),
                        measure(
                                        "jaro_winkler_similarity",
                                        "As `jaro_similarity`, but a common start counts for more.",
                                        Measure.JARO_WINKLER,
                                        "DOUBLE")
                                .withExample("round(jaro_winkler_similarity('martha', 'marhta'), 3)", "0.961"),
                        measure(
                                        "levenshtein, editdist3",
                                        "The fewest insertions, deletions and replacements that turn one text into the other.",
                                        Measure.LEVENSHTEIN,
                                        "BIGINT")
                                .withExample("levenshtein('kitten', 'sitting')", "3"),
                        define(
                                        "normalize, nfc_normalize",
                                        "The Unicode normal form `'NFC'`, the default, `'NFD'`, `'NFKC'` or `'NFKD'`.")
                                .overload(
                                        "text VARCHAR, form VARCHAR? -> VARCHAR",
                                        call -> call.apply(Types.VARCHAR, Spelling::normalize))
                                .withExample("length(normalize('é', 'NFD'))", "2"),
                        define("overlay", "Puts `part` in place of `count` characters, by default as many as it has.")
                                .kernel(
                                        "text VARCHAR, part VARCHAR, start BIGINT, count BIGINT? -> VARCHAR",
                                        TextBuilder.kernel(Spelling::overlay))
                                .withExample("overlay('sheaf' PLACING 'l' FROM 1 FOR 2)", "leaf"),
                        define(
                                        "printf",
                                        "Fills each `%s`, `%d`, `%f`, `%e`, `%g`, `%x`, `%o` or `%b`, with C's flags, width and precision.")
                                .overload(FORMAT, call -> Formatting.bind(call, true))
                                .withExample("printf('%s: %05.1f%%', 'up', 2.5)", "up: 002.5%"),
                        define("quote_literal", "The text as a SQL string.")
                                .kernel(TEXT, TextBuilder.kernel(Spelling::quote))
                                .withExample("quote_literal('it''s')", "'it''s'"),
                        define(
                                        "string_split, str_split, split, string_to_array",
                                        "The fields between separators; with an empty separator, the characters.")
                                .overload(
                                        "text VARCHAR, separator VARCHAR -> LIST",
                                        call -> call.apply(Lists.TEXTS, Spelling::split))
                                .withExample("string_split('a,b', ',')", "[a, b]"),
                        define(
                                        "strip_accents, unaccent",
                                        "Removes combining marks. Letters of their own, such as `ø`, stay.")
                                .kernel(TEXT, TextBuilder.kernel(Spelling::stripAccents))
                                .withExample("strip_accents('Müller')", "Muller"),
                        define(
                                        "translate",
                                        "Replaces each character of `old` with the one at its place in `new`, or drops it.")
                                .overload(
                                        "text VARCHAR, old VARCHAR, new VARCHAR -> VARCHAR",
                                        call -> call.apply(Types.VARCHAR, Spelling::translate))
                                .withExample("translate('12345', '143', 'ax')", "a2x5"),
                        define("unicode, ord", "The code point of the first character, or -1 for an empty text.")
                                .kernel("text VARCHAR -> INTEGER", Spelling::firstCodePoint, NEVER_FAILS)
                                .withExample("unicode('€')", "8364")));
    }

    private static Definition measure(String names, String description, Measure measure, String result) {
        return define(names, description)
                .overload(
                        "a VARCHAR, b VARCHAR -> " + result,
                        call -> call.apply(call.result().type(), () -> new Similarity(measure)));
    }
}
