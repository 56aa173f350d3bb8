package io.sheafdb.differential;

import io.sheafdb.Database;
import io.sheafdb.Result;
import io.sheafdb.Row;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads and compares results by value: the engines may give one number different types. */
final class Answers {
    private static final double TOLERANCE = 1e-11;

    private Answers() {}

    static List<Object[]> read(Database database, String sql) {
        List<Object[]> rows = new ArrayList<>();
        try (Result result = database.query(sql)) {
            for (Row row : result) {
                rows.add(IntStream.range(0, row.size())
                        .mapToObj(column -> normalize(row.get(column)))
                        .toArray());
            }
        }
        return rows;
    }

    static List<Object[]> read(Connection connection, String sql) throws SQLException {
        List<Object[]> rows = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            int width = result.getMetaData().getColumnCount();
            while (result.next()) {
                Object[] row = new Object[width];
                for (int column = 0; column < width; column++) {
                    Object value = result.getObject(column + 1);
                    // A Timestamp has passed through the JVM's time zone.
                    row[column] = normalize(
                            value instanceof Timestamp ? result.getObject(column + 1, LocalDateTime.class) : value);
                }
                rows.add(row);
            }
        }
        return rows;
    }

    static void sort(List<Object[]> rows) {
        Comparator<Object> values = Comparator.nullsLast(Answers::compare);
        rows.sort((left, right) -> Arrays.compare(left, right, values));
    }

    static Optional<String> difference(List<Object[]> expected, List<Object[]> actual) {
        for (int row = 0; row < Math.max(expected.size(), actual.size()); row++) {
            if (row >= expected.size() || row >= actual.size() || !matches(expected.get(row), actual.get(row))) {
                return Optional.of(
                        "row " + (row + 1) + "\n  DuckDB: " + show(expected, row) + "\n  Sheaf:  " + show(actual, row));
            }
        }
        return Optional.empty();
    }

    /** Whether they have the same rows, and if {@code ordered} in the same order. Otherwise it sorts them. */
    static boolean same(List<Object[]> expected, List<Object[]> actual, boolean ordered) {
        if (!ordered) {
            sort(expected);
            sort(actual);
        }
        if (difference(expected, actual).isEmpty()) {
            return true;
        }
        if (ordered || expected.size() != actual.size()) {
            return false;
        }
        // Floats that nearly tie may have sorted differently.
        List<Object[]> unmatched = new ArrayList<>(actual);
        for (Object[] row : expected) {
            Optional<Object[]> match =
                    unmatched.stream().filter(other -> matches(row, other)).findFirst();
            if (match.isEmpty()) {
                return false;
            }
            unmatched.remove(match.get());
        }
        return true;
    }

    private static String show(List<Object[]> rows, int row) {
        return (row < rows.size() ? Arrays.toString(rows.get(row)) : "none") + " of " + rows.size() + " rows";
    }

    static Object normalize(Object value) {
        if (value instanceof Long whole) {
            return BigDecimal.valueOf(whole);
        }
        if (value instanceof Double number) {
            // Zero and minus zero are equal, so either may stand for their group.
            return number + 0.0;
        }
        return value instanceof Number && !(value instanceof BigDecimal) ? new BigDecimal(value.toString()) : value;
    }

    /** Orders two normalized values, neither of them NULL. */
    @SuppressWarnings("unchecked")
    static int compare(Object left, Object right) {
        if (left instanceof BigDecimal first && right instanceof BigDecimal second) {
            return first.compareTo(second);
        }
        if (left instanceof Number first && right instanceof Number second) {
            return Double.compare(first.doubleValue(), second.doubleValue());
        }
        if (left instanceof String first && right instanceof String second) {
            return Arrays.compareUnsigned(
                    first.getBytes(StandardCharsets.UTF_8), second.getBytes(StandardCharsets.UTF_8));
        }
        return left.getClass() == right.getClass()
                ? ((Comparable<Object>) left).compareTo(right)
                : left.getClass().getName().compareTo(right.getClass().getName());
    }

    private static boolean matches(Object[] expected, Object[] actual) {
        return expected.length == actual.length
                && IntStream.range(0, expected.length)
                        .allMatch(column -> valueMatches(expected[column], actual[column]));
    }

    private static boolean valueMatches(Object expected, Object actual) {
        if (expected == null || actual == null) {
            return expected == actual;
        }
        if (expected instanceof Double wanted && Double.isFinite(wanted) && actual instanceof Double found) {
            return Math.abs(wanted - found) <= Math.max(1, Math.abs(wanted)) * TOLERANCE;
        }
        return compare(expected, actual) == 0;
    }
}
