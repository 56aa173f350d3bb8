package io.sheafdb.engine.internal.function;

import static io.sheafdb.engine.internal.function.Kernels.Argument.column;
import static io.sheafdb.engine.internal.function.Kernels.Argument.constant;
import static io.sheafdb.types.internal.type.Types.VARCHAR;
import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LikeTest {
    private static final int[] LETTERS =
            "aaaaabbbA`éÉȺⱥ€😀%_\\\n\0".codePoints().toArray();

    @Property(seed = "17", tries = 1500)
    void agreesWithAPlainMatcher(@ForAll long seed, @ForAll boolean ignoreCase) {
        Random random = new Random(seed);
        int alphabet = random.nextBoolean() ? 8 : LETTERS.length;
        int escape = new int[] {'\\', '\\', 'A', '€', '%'}[random.nextInt(5)];
        String model = text(random, alphabet, random.nextInt(40));
        List<String> texts = new ArrayList<>(List.of(model));
        for (int i = 0; i < 8; i++) {
            texts.add(mutate(random, alphabet, model));
        }
        String pattern = pattern(random, model, escape);
        List<Boolean> expected = texts.stream()
                .map(text -> matches(text, pattern, escape, ignoreCase))
                .toList();

        for (var patterns : List.of(constant(VARCHAR, pattern), column(VARCHAR, Collections.nCopies(9, pattern)))) {
            assertThat(Kernels.call(
                            ignoreCase ? "ilike" : "like",
                            column(VARCHAR, texts),
                            patterns,
                            constant(VARCHAR, Character.toString(escape))))
                    .as("%s LIKE '%s'", texts, pattern)
                    .isEqualTo(expected);
        }
    }

    /** A matcher that returns to earlier percent signs would never finish this. */
    @Example
    void survivesManyWildcards() {
        List<String> texts = List.of("a".repeat(2000), "a".repeat(2000) + "b");
        for (String pattern : List.of("%a".repeat(100) + "%b", "%a_".repeat(100) + "%b%")) {
            assertThat(Kernels.call("like", column(VARCHAR, texts), constant(VARCHAR, pattern)))
                    .containsExactly(false, true);
        }
    }

    @Example
    void neverFailsOnlyWithAValidLiteralPattern() {
        Expr text = new ColumnRef(0, VARCHAR, true);
        Predicate<Expr> mayFail = pattern -> Exprs.mayFail(
                Functions.LIBRARY.resolve(Dialects.named(Dialects.DEFAULT), "like", List.of(text, pattern)));
        assertThat(mayFail)
                .rejects(new Literal(VARCHAR, "%a%"), new Literal(VARCHAR, "a\\\\"))
                .accepts(new Literal(VARCHAR, "a\\"), new Literal(VARCHAR, "\\\\\\"), text);
    }

    private static String text(Random random, int alphabet, int length) {
        return new String(random.ints(length, 0, alphabet).map(i -> LETTERS[i]).toArray(), 0, length);
    }

    private static String mutate(Random random, int alphabet, String model) {
        int[] letters = model.codePoints().toArray();
        int from = random.nextInt(letters.length + 1);
        int to = Math.min(letters.length, from + random.nextInt(random.nextBoolean() ? 3 : 30));
        return new String(letters, 0, from)
                + text(random, alphabet, random.nextInt(3))
                + new String(letters, to, letters.length - to);
    }

    /** A pattern made from the text, so that matches and near misses are both common. */
    private static String pattern(Random random, String model, int escape) {
        int[] letters = model.codePoints().toArray();
        int percentOdds = random.nextInt(2, 30);
        boolean underscores = escape != '%' && random.nextBoolean();
        StringBuilder pattern = new StringBuilder();
        for (int i = 0; i <= letters.length; i++) {
            boolean edge = i == 0 || i == letters.length;
            if (escape != '%' && random.nextInt(edge ? 2 : percentOdds) == 0) {
                pattern.append('%');
                i += random.nextInt(12) - 1;
            } else if (i < letters.length && underscores && random.nextInt(4) == 0) {
                pattern.append('_');
            } else if (i < letters.length) {
                if (letters[i] == escape || letters[i] == '%' || letters[i] == '_') {
                    pattern.appendCodePoint(escape);
                }
                pattern.appendCodePoint(letters[i]);
            }
        }
        return pattern.toString();
    }

    /** Tracks which prefixes of the text match the pattern so far. */
    private static boolean matches(String text, String pattern, int escape, boolean ignoreCase) {
        IntUnaryOperator fold = letter -> ignoreCase ? Character.toLowerCase(letter) : letter;
        int[] letters = text.codePoints().map(fold).toArray();
        int[] symbols = pattern.codePoints().toArray();
        boolean[] reached = new boolean[letters.length + 1];
        reached[0] = true;
        for (int p = 0; p < symbols.length; p++) {
            boolean escaped = symbols[p] == escape;
            p += escaped ? 1 : 0;
            boolean[] next = new boolean[reached.length];
            for (int i = 0; i < next.length; i++) {
                if (!escaped && symbols[p] == '%') {
                    next[i] = reached[i] || (i > 0 && next[i - 1]);
                } else if (i > 0 && reached[i - 1]) {
                    next[i] = (!escaped && symbols[p] == '_') || fold.applyAsInt(symbols[p]) == letters[i - 1];
                }
            }
            reached = next;
        }
        return reached[letters.length];
    }
}
