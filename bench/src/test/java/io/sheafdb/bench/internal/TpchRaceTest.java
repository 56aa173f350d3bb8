package io.sheafdb.bench.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TpchRaceTest {
    @Test
    void aWrongAnswerFailsTheRunAndLeavesTheFigures() {
        StringWriter out = new StringWriter();
        try (Engine right = Engine.open("duckdb", 1);
                Engine wrong = Engine.open("duckdb", 1)) {
            right.execute("CREATE TABLE t AS SELECT 1 AS a");
            wrong.execute("CREATE TABLE t AS SELECT 2 AS a");
            List<TpchQuery> queries = List.of(
                    new TpchQuery(1, List.of("SELECT a FROM t")), new TpchQuery(2, List.of("SELECT count(*) FROM t")));
            TpchRace race = new TpchRace(Map.of("duckdb", right, "sheaf", wrong), new PrintWriter(out));
            assertThat(race.run(queries, 1, 1, false)).isFalse();
        }
        assertThat(out.toString())
                .contains("Q1 failed: wrong answer", "row 1 is [2], expected [1]", "Q2  ")
                .doesNotContain("Q1  ");
    }

    @Test
    void reportsMediansTheirGeometricMeanAndTheWorstRatio() {
        StringWriter out = new StringWriter();
        TpchReport report = new TpchReport(new PrintWriter(out), List.of(Contender.DUCKDB, Contender.SHEAF_CACHED));
        report.add("Q1", Map.of(Contender.DUCKDB, List.of(90.0, 1.0, 2.0), Contender.SHEAF_CACHED, List.of(1.0)));
        report.add("Q2", Map.of(Contender.DUCKDB, List.of(7.0, 9.0), Contender.SHEAF_CACHED, List.of(36.0)));
        report.printSummary();
        assertThat(out.toString().replaceAll(" +", " ").lines())
                .containsExactly(
                        "Q1 2.0 1.0 0.50",
                        "Q2 8.0 36.0 4.50",
                        "geomean 4.0 6.0 1.50",
                        "Worst ratio, Sheaf cached: 4.50 (Q2)");
    }
}
