package io.sheafdb.bench.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReferenceTest {
    @Test
    void tiesMayComeInAnyOrderAndBeCutAnywhere() {
        Reference reference = reference(
                "SELECT * FROM (VALUES (9, 'a'), (9, 'b'), (5, 'c'), (5, 'd'), (1, 'e')) t (k, v) ORDER BY k DESC LIMIT 3");
        assertThat(reference.difference(answer(9, "a", 9, "b", 5, "c"))).isEmpty();
        assertThat(reference.difference(answer(9, "b", 9, "a", 5, "d"))).isEmpty();
        assertThat(reference.difference(answer(9, "a", 9, "a", 5, "c")))
                .get()
                .asString()
                .startsWith("row 2");
        assertThat(reference.difference(answer(9, "a", 5, "c", 9, "b")))
                .get()
                .asString()
                .startsWith("row 2");
        assertThat(reference.difference(answer(9, "a", 9, "b", 5, "e")))
                .get()
                .asString()
                .startsWith("row 3");
        assertThat(reference.difference(answer(9, "a", 9, "b"))).contains("2 rows, expected 3");
        assertThat(reference.difference(answer(9, "a", 9, "b", 5, "c", 5, "d"))).contains("4 rows, expected 3");
    }

    @Test
    void onlyFloatingPointHasTolerance() {
        Reference reference = reference("SELECT 12345678901234.56, 2 / 3.0::DOUBLE");
        BigDecimal exact = new BigDecimal("12345678901234.560");
        assertThat(reference.difference(answer(exact, 0.66666666666))).isEmpty();
        assertThat(reference.difference(answer(exact, new BigDecimal("0.666667"))))
                .isEmpty();
        assertThat(reference.difference(answer(exact, new BigDecimal("0.666666"))))
                .isPresent();
        assertThat(reference.difference(answer(exact, new BigDecimal("0.67")))).isPresent();
        assertThat(reference.difference(answer(exact, Double.NaN))).isPresent();
        assertThat(reference.difference(answer(exact, null))).isPresent();
        assertThat(reference.difference(answer(new BigDecimal("12345678901234.57"), 2 / 3.0)))
                .isPresent();
    }

    private static Reference reference(String sql) {
        try (Engine duckDb = Engine.open("duckdb", 1)) {
            return Reference.of(duckDb, sql);
        }
    }

    private static Answer answer(Object... pairs) {
        List<List<Object>> rows = new ArrayList<>();
        for (int index = 0; index < pairs.length; index += 2) {
            rows.add(Arrays.asList(pairs[index], pairs[index + 1]));
        }
        return new Answer(List.of("k", "v"), rows);
    }
}
