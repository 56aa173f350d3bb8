package io.sheafdb.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CompareTest {
    private static final String FILE = "src-test-data/samples/export.csv";

    @Test
    void countsEachFateAndFailsWhenTheDialectsDiffer() {
        Outcome outcome = Outcome.of(
                "compare",
                "--file",
                FILE,
                "--dialects",
                "databend,yql",
                "--schema",
                "price Decimal(6,2)",
                "--format",
                "csv");
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.out())
                .contains("price,databend,\"DECIMAL(6, 2)\",1,1,0,2,'2.345' -> 2.35; '12345.6' refused; 'n/a' refused")
                .contains("price,yql,\"Decimal(6,2)\",1,2,1,0,");
        assertThat(outcome.err()).startsWith("Column \"price\" differs in 3 rows");
    }

    @Test
    void theSameCountsMayHideDifferentValues() {
        Outcome outcome = Outcome.of(
                "compare",
                "-c",
                "CREATE TABLE t AS SELECT 2.5::DOUBLE AS x FROM (VALUES (1), (2)) v(n)",
                "--table",
                "t",
                "--dialects",
                "databend,standard",
                "--schema",
                "x INT",
                "--schema",
                "x INTEGER NOT NULL");
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.err())
                .isEqualTo("Column \"x\" differs in 2 rows: '2.5' gives 3 in databend, but gives 2 in standard.\n");
    }

    @Test
    void anExpressionsErrorIsOneOfItsResults() {
        Outcome outcome = Outcome.of("compare", "-1 / 0", "--dialects", "standard,yql", "--format", "csv");
        assertThat(outcome.exitCode()).isZero();
        assertThat(outcome.out()).contains("22012: ").contains("yql,NULL,Int32");
    }

    @Test
    void mistakesAreToldApart() {
        assertThat(Outcome.of("compare").exitCode()).isEqualTo(2);
        assertThat(Outcome.of("compare", "1", "--dialects", "yqll").err()).contains("Did you mean \"yql\"?");
        assertThat(Outcome.of("compare", "--file", FILE, "--dialects", "yql,genji", "--schema", "id")
                        .exitCode())
                .isEqualTo(2);
        Outcome missing = Outcome.of("compare", "--file", FILE, "--dialects", "yql,genji", "--schema", "idd int8");
        assertThat(missing.exitCode()).isEqualTo(1);
        assertThat(missing.err()).startsWith("Error 42703");
    }
}
