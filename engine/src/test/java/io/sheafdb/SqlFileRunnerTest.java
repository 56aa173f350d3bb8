package io.sheafdb;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SqlFileRunnerTest {
    @Test
    void reportsEachFailingRecordOnce() {
        String file = """
                statement ok
                CREATE TABLE t (a INTEGER)

                statement count 3
                INSERT INTO t VALUES (1), (2)

                query
                SELECT a FROM t ORDER BY a
                ----
                2
                1

                query unordered
                SELECT a FROM t ORDER BY a
                ----
                2
                1

                error 42703
                SELECT a FROM t
                ----
                a

                error 42703
                SELECT b FROM t
                ----
                not in the message

                error 42601
                SELECT b FROM t
                ----
                b

                statement ok
                SELECT 1 / (a - 2) FROM t

                queries
                SELECT 1
                """;
        assertThat(SqlFileRunner.failures("f", file.lines().toList()))
                .map(failure -> failure.lines().findFirst().orElseThrow())
                .containsExactly("f:4", "f:7", "f:19", "f:24", "f:29", "f:34", "f:37");
    }
}
