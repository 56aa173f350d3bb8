package io.sheafdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs {@code src-test-data/cases} through JDBC: all dialects, or those named in {@code -Dcases}. A line holds
 * statements, the first value of the last one, and the rule that it shows. Each line runs as written, and again with
 * its constants read from a table, so that the kernels are tested apart from constant folding.
 */
class DialectCasesTest {
    private static final String ERROR = "ERROR";
    private static final Set<String> NOT_A_TYPE_ERROR = Set.of("42601", "0A000", "XX000");
    /** The fewest lines of each dialect that must have run with constants in columns. */
    private static final Map<String, Integer> FEWEST_MOVED =
            new TreeMap<>(Map.of("databend", 40, "genji", 32, "oxibase", 32, "rzsql", 7, "yql", 60));

    @TestFactory
    Stream<DynamicTest> cases() {
        String wanted = System.getProperty("cases", String.join(",", FEWEST_MOVED.keySet()));
        List<String> dialects = List.of(wanted.split(","));
        assertThat(FEWEST_MOVED.keySet()).containsAll(dialects);
        return dialects.stream().map(dialect -> dynamicTest(dialect, () -> check(dialect)));
    }

    private static void check(String dialect) throws IOException, SQLException {
        Path file = Path.of("src-test-data", "cases", dialect + ".tsv");
        List<String> lines = Files.readAllLines(file);
        List<String> failures = new ArrayList<>();
        int moved = 0;
        for (int line = 0; line < lines.size(); line++) {
            String[] fields = lines.get(line).split("\t");
            List<String> statements = List.of(fields[0].split("; "));
            String got = outcome(dialect, statements);
            if (matches(fields[1], got)) {
                List<String> onColumns;
                try (Connection connection = connect(dialect)) {
                    onColumns = MovedConstants.of(statements, dialect, connection);
                }
                if (onColumns.equals(statements)) {
                    continue;
                }
                moved++;
                statements = onColumns;
                got = outcome(dialect, statements);
            }
            if (!matches(fields[1], got)) {
                failures.add("%s:%d: %s%n    expected %s, got %s%n"
                        .formatted(file.getFileName(), line + 1, String.join("; ", statements), fields[1], got));
            }
        }
        if (!failures.isEmpty()) {
            AssertionError report = new AssertionError(failures.size() + " failed\n" + String.join("", failures));
            report.setStackTrace(new StackTraceElement[0]);
            throw report;
        }
        assertThat(moved).as("lines run with constants in columns").isGreaterThanOrEqualTo(FEWEST_MOVED.get(dialect));
    }

    private static boolean matches(String expected, String got) {
        return expected.equals(ERROR) ? got.startsWith(ERROR + " ") : expected.equals(got);
    }

    private static Connection connect(String dialect) throws SQLException {
        return DriverManager.getConnection("jdbc:sheaf:?dialect=" + dialect);
    }

    /** The result, or ERROR for a failure that counts as one, or FAILURE for any other. */
    private static String outcome(String dialect, List<String> statements) throws SQLException {
        try (Connection connection = connect(dialect);
                Statement statement = connection.createStatement()) {
            String result = "";
            for (String sql : statements) {
                try {
                    result = statement.execute(sql) ? read(sql, statement.getResultSet()) : "no result";
                } catch (SQLException e) {
                    boolean counts = !sql.startsWith("CREATE")
                            && !MovedConstants.fills(sql)
                            && !NOT_A_TYPE_ERROR.contains(e.getSQLState());
                    return (counts ? ERROR : "FAILURE") + " " + e.getSQLState() + " "
                            + e.getMessage().lines().findFirst().orElse("");
                }
            }
            return result;
        }
    }

    private static String read(String sql, ResultSet rows) throws SQLException {
        if (!sql.startsWith("DESCRIBE")) {
            return rows.next() ? Objects.requireNonNullElse(rows.getString(1), "NULL") : "no row";
        }
        StringJoiner columns = new StringJoiner(" ");
        while (rows.next()) {
            columns.add(
                    rows.getString("name") + ":" + rows.getString("type") + (rows.getBoolean("nullable") ? "?" : ""));
        }
        return columns.toString();
    }
}
