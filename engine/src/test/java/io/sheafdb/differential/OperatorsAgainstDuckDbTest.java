package io.sheafdb.differential;

import static org.junit.jupiter.api.Assertions.assertAll;

import io.sheafdb.Database;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Random queries over random tables must give DuckDB's answers. To search further, pass {@code -Ddifferential.seed=N}
 * and {@code -Ddifferential.queries=N}, the number of queries per test.
 */
class OperatorsAgainstDuckDbTest {
    private static final long SEED = Long.getLong("differential.seed", 1);
    private static final int QUERIES = Integer.getInteger("differential.queries", 30);
    private static final int SHOWN_FAILURES = 4;
    private static final Map<String, Database> DATABASES = new LinkedHashMap<>();

    private static List<RandomColumn> columns;
    private static Connection duckDb;

    @BeforeAll
    static void load() throws SQLException {
        Random random = new Random(SEED);
        columns = RandomColumn.all(random);
        duckDb = DriverManager.getConnection("jdbc:duckdb:");
        DATABASES.put("threads=1", Database.builder().threads(1).open());
        DATABASES.put(
                "threads=2 batch_rows=200",
                Database.builder().threads(2).option("batch_rows", "200").open());
        DATABASES.put(
                "threads=4 batch_rows=13",
                Database.builder().threads(4).option("batch_rows", "13").open());
        try (Statement statement = duckDb.createStatement()) {
            statement.execute("SET threads = 1");
            for (String sql : RandomTables.statements(random, columns)) {
                statement.execute(sql);
                DATABASES.values().forEach(database -> database.execute(sql));
            }
        }
    }

    @AfterAll
    static void closeWithoutLeaks() throws SQLException {
        duckDb.close();
        assertAll(DATABASES.values().stream().map(database -> database::close));
    }

    @Test
    void storedValues() throws SQLException {
        check(List.of("SELECT * FROM big", "SELECT * FROM mid", "SELECT * FROM few", "SELECT * FROM nil"));
    }

    @Test
    void filters() throws SQLException {
        check(RandomQueries::filter);
    }

    @Test
    void groups() throws SQLException {
        check(RandomQueries::groupBy);
    }

    @Test
    void distinct() throws SQLException {
        check(RandomQueries::distinct);
    }

    @Test
    void sorts() throws SQLException {
        check(RandomQueries::sort);
    }

    @Test
    void equiJoins() throws SQLException {
        check(RandomQueries::equiJoin);
    }

    @Test
    void looseJoins() throws SQLException {
        check(RandomQueries::looseJoin);
    }

    @Test
    void threeWayJoins() throws SQLException {
        check(RandomQueries::threeWayJoin);
    }

    @Test
    void subqueries() throws SQLException {
        check(RandomQueries::subquery);
    }

    private static void check(Function<RandomQueries, String> kind) throws SQLException {
        RandomQueries queries = new RandomQueries(new Random(SEED), columns);
        check(Stream.generate(() -> kind.apply(queries)).limit(QUERIES).toList());
    }

    private static void check(List<String> queries) throws SQLException {
        List<AssertionError> failures = new ArrayList<>();
        for (String sql : queries) {
            failure(sql).ifPresent(failures::add);
        }
        if (!failures.isEmpty()) {
            // The shortest queries are the easiest to debug.
            failures.sort(
                    Comparator.comparingInt(failure -> failure.getMessage().length()));
            String shown = failures.stream()
                    .limit(SHOWN_FAILURES)
                    .map(Throwable::getMessage)
                    .collect(Collectors.joining("\n\n"));
            Throwable cause = failures.stream()
                    .map(Throwable::getCause)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            throw new AssertionError(
                    failures.size() + " of " + queries.size() + " queries failed with seed " + SEED + "\n" + shown,
                    cause);
        }
    }

    private static Optional<AssertionError> failure(String sql) throws SQLException {
        boolean ordered = sql.contains(" ORDER BY ");
        List<Object[]> expected;
        try {
            expected = Answers.read(duckDb, sql);
        } catch (SQLException e) {
            throw new SQLException("DuckDB refused " + sql, e);
        }
        if (!ordered) {
            Answers.sort(expected);
        }
        for (Map.Entry<String, Database> setting : DATABASES.entrySet()) {
            String place = sql + "\n  with " + setting.getKey() + ": ";
            try {
                List<Object[]> actual = Answers.read(setting.getValue(), sql);
                if (!ordered) {
                    Answers.sort(actual);
                }
                Optional<String> difference = Answers.difference(expected, actual);
                if (difference.isPresent()) {
                    return Optional.of(new AssertionError(place + difference.get()));
                }
            } catch (RuntimeException | AssertionError e) {
                return Optional.of(new AssertionError(place + e, e));
            }
        }
        return Optional.empty();
    }
}
