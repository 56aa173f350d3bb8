package io.sheafdb.engine.internal.function;

import static io.sheafdb.engine.internal.function.Definition.define;

import io.sheafdb.engine.internal.function.RegexKernel.Task;
import java.util.List;

/** The functions of regular expressions. */
final class RegexFunctions {
    private static final String PLAIN = "text VARCHAR, pattern VARCHAR, flags VARCHAR? -> ";
    private static final String GROUP = "text VARCHAR, pattern VARCHAR, group BIGINT?, flags VARCHAR? -> ";

    private RegexFunctions() {}

    static Functions.Topic topic() {
        return new Functions.Topic(
                "Regular expressions",
                """
                Patterns have RE2's syntax, without backreferences or lookaround, so a search takes time in proportion to the
                text. A malformed one fails with `2201B`. The flags are `i` to ignore case, `c` to heed it, `s` to let `.`
                match a line break, `p` not to, `m` or `n` to let `^` and `$` match at each line, `l` to take the pattern
                literally, and `g` to replace all matches.

                `text ~ pattern` is `regexp_matches`. `~*` ignores case, and `!~` and `!~*` are their negations.\
                """,
                List.of(
                        define("regexp_count", "The number of matches, from the character `start` on.")
                                .overload(
                                        "text VARCHAR, pattern VARCHAR, start BIGINT?, flags VARCHAR? -> INTEGER",
                                        Task.COUNT::bind)
                                .withExample("regexp_count('a1b22', '\\d+')", "2"),
                        define("regexp_escape", "A pattern that matches just this text.")
                                .kernel("text VARCHAR -> VARCHAR", TextBuilder.kernel(RegexKernel::escape))
                                .withExample("regexp_escape('a.b')", "a\\.b"),
                        define("regexp_extract", "The first match, or one of its groups; empty if there is none.")
                                .overload(GROUP + "VARCHAR", Task.EXTRACT::bind)
                                .withExample("regexp_extract('ann@example.org', '@(\\w+)', 1)", "example"),
                        define("regexp_extract_all", "Every match, or one group of each.")
                                .overload(GROUP + "LIST", Task.EXTRACT_ALL::bind)
                                .withExample("regexp_extract_all('a1b22', '\\d+')", "[1, 22]"),
                        define("regexp_full_match", "Whether the whole text matches.")
                                .overload(PLAIN + "BOOLEAN", Task.FULL_MATCH::bind)
                                .withExample("regexp_full_match('sheaf', 'he.')", "false"),
                        define(
                                        "regexp_match",
                                        "The groups of the first match, or that match if it has no groups; NULL if there is none.")
                                .overload(PLAIN + "LIST", Task.GROUPS::bind)
                                .withExample("regexp_match('k=v', '(.)=(.)')", "[k, v]"),
                        define("regexp_matches, regexp_like", "Whether some part of the text matches.")
                                .overload(PLAIN + "BOOLEAN", Task.MATCHES::bind)
                                .withExample("regexp_matches('sheaf', 'HE.', 'i')", "true"),
                        define(
                                        "regexp_replace",
                                        "Replaces the first match, or all. `\\1` to `\\9` stand for groups, and `\\0` or `\\&` for the match.")
                                .overload(
                                        "text VARCHAR, pattern VARCHAR, replacement VARCHAR, flags VARCHAR? -> VARCHAR",
                                        Task.REPLACE::bind)
                                .withExample("regexp_replace('a1b2', '(\\d)', '<\\1>', 'g')", "a<1>b<2>"),
                        define(
                                        "regexp_split_to_array, string_split_regex, str_split_regex",
                                        "The fields between matches.")
                                .overload(PLAIN + "LIST", Task.SPLIT::bind)
                                .withExample("regexp_split_to_array('a, b;c', '[,;] *')", "[a, b, c]"),
                        define(
                                        "substring_regex",
                                        "The first group of the first match, or that match if it has no groups; NULL if there is none. Also written `substring(text FROM 'pattern')`.")
                                .overload(PLAIN + "VARCHAR", Task.SUBSTRING::bind)
                                .withExample("substring('foobar' FROM 'o(.)b')", "o")));
    }
}
