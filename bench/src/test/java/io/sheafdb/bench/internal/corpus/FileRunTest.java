package io.sheafdb.bench.internal.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import org.junit.jupiter.api.Test;

/** The runner must notice each way in which a record can fail. */
class FileRunTest {
    @Test
    void countsWhatFails() throws IOException {
        Tally tally = run("""
                statement ok
                SELECT * FROM missing

                statement error
                SELECT 1

                query I nosort
                SELECT 1
                ----
                2

                query I nosort
                SELECT 1
                ----

                query I nosort
                SELECT 1, 2
                ----
                1

                query I nosort
                SELECT 2
                ----
                1 values hashing to b026324c6904b2a9cb4b88d6d61c81d1

                query I nosort
                SELECT 1 / 0
                ----
                """);
        assertThat(tally.failedStatements()).isEqualTo(2);
        assertThat(tally.failedQueries()).isEqualTo(5);
        assertThat(tally.failures()).contains("3 x query: wrong result", "22012", "example.test:7");
    }

    @Test
    void followsConditionsAndFormats() throws IOException {
        Tally tally = run("""
                skipif postgresql # a comment
                query I nosort
                nonsense

                onlyif mysql
                halt

                query I nosort
                SELECT 1
                ----
                1 values hashing to b026324c6904b2a9cb4b88d6d61c81d1

                query IRT rowsort
                SELECT 9.9, 0.5, '' UNION ALL SELECT 10, NULL, 'é'
                ----
                10
                NULL
                @
                9
                0.500
                (empty)

                halt

                query I nosort
                nonsense
                """);
        assertThat(tally.failures()).isEmpty();
        assertThat(tally.queries()).isEqualTo(2);
    }

    private static Tally run(String text) throws IOException {
        return FileRun.run("example.test", new BufferedReader(new StringReader(text)), Long.MAX_VALUE);
    }
}
