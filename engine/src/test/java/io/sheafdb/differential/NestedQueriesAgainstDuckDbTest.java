package io.sheafdb.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.Database;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Random nested queries must give DuckDB's answers. To search further, pass {@code -Ddifferential.seed=N} and
 * {@code -Ddifferential.queries=N}.
 */
class NestedQueriesAgainstDuckDbTest {
    private static final long SEED = Long.getLong("differential.seed", 1);
    private static final int QUERIES = Integer.getInteger("differential.queries", 100);

    @Test
    void givesTheSameRows() throws SQLException {
        Random random = new Random(SEED);
        NestedQueries queries = new NestedQueries(random, false);
        List<String> failures = new ArrayList<>();
        try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = duckDb.createStatement();
                Database database =
                        Database.builder().threads(2).option("batch_rows", "5").open()) {
            statement.execute("SET threads = 1");
            List<String> setUp = setUp(random);
            for (String sql : setUp) {
                statement.execute(sql);
                database.execute(sql);
            }
            for (int i = 0; i < QUERIES; i++) {
                String sql = queries.next();
                List<Object[]> expected = Answers.read(duckDb, sql);
                Answers.sort(expected);
                try {
                    List<Object[]> actual = Answers.read(database, sql);
                    Answers.sort(actual);
                    Answers.difference(expected, actual).ifPresent(difference -> failures.add(sql + "\n" + difference));
                } catch (RuntimeException | AssertionError e) {
                    failures.add(sql + "\n" + e);
                }
            }
            failures.sort(Comparator.comparingInt(String::length));
            assertThat(failures.stream().limit(5))
                    .as("%d failures over %s", failures.size(), setUp)
                    .isEmpty();
        }
    }

    private static List<String> setUp(Random random) {
        List<String> statements = new ArrayList<>();
        for (String table : NestedQueries.TABLES) {
            String type = NestedQueries.isNullable(table) ? " INTEGER" : " INTEGER NOT NULL";
            statements.add(NestedQueries.COLUMNS.stream()
                    .map(column -> column + type)
                    .collect(Collectors.joining(", ", "CREATE TABLE " + table + " (", ")")));
            String rows = NestedQueries.rows(table, random).stream()
                    .map(row -> row.stream().map(String::valueOf).collect(Collectors.joining(", ", "(", ")")))
                    .collect(Collectors.joining(", "));
            if (!rows.isEmpty()) {
                statements.add("INSERT INTO " + table + " VALUES " + rows);
            }
        }
        return statements;
    }
}
