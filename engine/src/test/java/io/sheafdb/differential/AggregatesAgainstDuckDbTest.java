package io.sheafdb.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sheafdb.Database;
import io.sheafdb.Result;
import io.sheafdb.Row;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each of the library's aggregates over a whole table, groups, grouping sets, no rows and window frames. */
class AggregatesAgainstDuckDbTest {
    private static final String CALLS = """
            var_samp(x); var_pop(i); stddev(d); stddev_pop(x); skewness(x); kurtosis(x); kurtosis_pop(x)
            covar_samp(x, id); covar_pop(x, i); corr(x, id); regr_slope(x, id); regr_intercept(x, id); regr_r2(x, id)
            regr_count(x, i); regr_avgx(x, i); regr_avgy(x, i); regr_sxx(x, i); regr_syy(x, i); regr_sxy(x, i)
            median(i); median(x); median(d); median(w); median(s); median(t); median(v)
            quantile_cont(x, 0.3); quantile_cont(i, [0.75, 0.25, 1]); quantile_cont(d, 0.25); quantile_cont(x, -0.25)
            quantile_disc(i, 0.07); quantile_disc(s, [0, 0.9, 0.5]); quantile_disc(w, 0.5); quantile_disc(t, 1)
            arg_min(s, x); arg_max(w, x); max_by(t, id); first(s ORDER BY id); last(w ORDER BY id DESC)
            string_agg(s, '; ' ORDER BY id); string_agg(DISTINCT s ORDER BY s DESC); string_agg(i ORDER BY s NULLS FIRST, id)
            list(i ORDER BY id); list(w ORDER BY x DESC NULLS LAST, id); array_agg(DISTINCT s ORDER BY s)
            list(i ORDER BY id) FILTER (WHERE b); any_value(s ORDER BY id)
            bool_and(b); bool_or(b); bit_and(i); bit_or(i); bit_xor(i); product(1 + x / 1000)
            count(DISTINCT s); sum(DISTINCT w); avg(DISTINCT x); median(x) FILTER (WHERE b); count(DISTINCT i) FILTER (WHERE b)
            sum(DISTINCT i) FILTER (WHERE b); median(DISTINCT i)
            covar_pop(DISTINCT i, g); stddev(x) FILTER (WHERE i > 0)
            """;
    private static final List<String> SHAPES = List.of(
            "SELECT CAST(%s AS VARCHAR) FROM t",
            "SELECT CAST(%s AS VARCHAR) FROM t WHERE id < 0",
            "SELECT CAST(%s AS VARCHAR) FROM t GROUP BY g ORDER BY g",
            "SELECT CAST(%s AS VARCHAR) FROM t GROUP BY id %% 70 ORDER BY id %% 70",
            "SELECT CAST(%s AS VARCHAR) FROM t GROUP BY ROLLUP (g, id %% 2) ORDER BY g, id %% 2",
            "SELECT CAST(%s OVER (PARTITION BY g ORDER BY id) AS VARCHAR) FROM t ORDER BY id",
            "SELECT CAST(%s OVER (ORDER BY id ROWS BETWEEN 40 PRECEDING AND 5 FOLLOWING) AS VARCHAR) FROM t ORDER BY id",
            "SELECT CAST(%s OVER (ORDER BY id ROWS 3 PRECEDING) AS VARCHAR) FROM t ORDER BY id",
            "SELECT CAST(%s OVER (PARTITION BY g ORDER BY i RANGE BETWEEN 2 FOLLOWING AND 9 FOLLOWING) AS VARCHAR)"
                    + " FROM t ORDER BY id",
            "SELECT CAST((SELECT %s FROM t WHERE g = o.id) AS VARCHAR) FROM t o WHERE id < 7 ORDER BY id");

    private static Connection duck;
    private static Database sheaf;

    @BeforeAll
    static void load() throws SQLException {
        duck = DriverManager.getConnection("jdbc:duckdb:");
        sheaf = Database.builder().threads(3).option("batch_rows", "8").open();
        Random random = new Random(4);
        StringJoiner rows = new StringJoiner(", ", "INSERT INTO t VALUES ", "");
        for (int id = 0; id < 300; id++) {
            StringJoiner row = new StringJoiner(", ", "(" + id + ", " + random.nextInt(4) + ", ", ")");
            Stream.of(
                            random.nextInt(40) - 15,
                            random.nextGaussian() * 20,
                            BigDecimal.valueOf(random.nextInt(5000) - 900, 2),
                            BigDecimal.valueOf(random.nextInt(50), 1),
                            "'" + "é".repeat(random.nextInt(10)) + random.nextInt(4) + "'",
                            "DATE '" + LocalDate.ofEpochDay(random.nextInt(900) - 300) + "'",
                            "INTERVAL '" + random.nextInt(20) + " hours'",
                            random.nextInt(9) > 0)
                    .forEach(value -> row.add(random.nextInt(8) == 0 ? "NULL" : value.toString()));
            rows.add(row.toString());
        }
        for (String sql : List.of(
                "CREATE TABLE t (id INTEGER, g INTEGER, i INTEGER, x DOUBLE, d DECIMAL(9,2), w DECIMAL(30,1), s VARCHAR,"
                        + " t DATE, v INTERVAL, b BOOLEAN)",
                rows.toString())) {
            sheaf.execute(sql);
            try (Statement statement = duck.createStatement()) {
                statement.execute(sql);
            }
        }
    }

    @AfterAll
    static void close() throws SQLException {
        duck.close();
        sheaf.close();
    }

    @TestFactory
    Stream<DynamicTest> agree() {
        return CALLS.lines()
                .flatMap(line -> Arrays.stream(line.split("; (?=[a-z])")))
                .map(call -> DynamicTest.dynamicTest(call, () -> {
                    for (String shape : SHAPES) {
                        compare(shape.formatted(call));
                    }
                }));
    }

    private static void compare(String sql) throws SQLException {
        try (Statement statement = duck.createStatement();
                ResultSet expected = statement.executeQuery(sql);
                Result actual = sheaf.query(sql)) {
            for (Row row : actual) {
                assertThat(expected.next()).as(sql).isTrue();
                compare(sql, row.getString(0), expected.getString(1));
            }
            assertThat(expected.next()).as(sql).isFalse();
        }
    }

    private static void compare(String sql, String actual, String expected) {
        // Where a statistic is not defined, DuckDB has NaN and PostgreSQL has NULL.
        if (expected == null || expected.endsWith("nan")) {
            assertThat(actual).as(sql).isNull();
        } else if (actual != null && expected.matches("-?\\d+\\.\\d+(e.*)?")) {
            double number = Double.parseDouble(expected);
            assertThat(Double.parseDouble(actual)).as(sql).isCloseTo(number, within(1e-7 * (1 + Math.abs(number))));
        } else {
            assertThat(plain(actual)).as(sql).isEqualTo(plain(expected));
        }
    }

    private static String plain(String text) {
        return String.valueOf(text).replace("'", "").replaceAll("\\.0\\b", "");
    }
}
