package io.sheafdb.differential;

import io.sheafdb.Database;
import io.sheafdb.Result;
import io.sheafdb.Row;
import java.math.BigDecimal;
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
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads and compares results by value: the engines may give one number different types. */
final class Answers {
    private static final int LEAST_AVERAGE_SCALE = 6;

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

    private static String show(List<Object[]> rows, int row) {
        return (row < rows.size() ? Arrays.toString(rows.get(row)) : "none") + " of " + rows.size() + " rows";
    }

    private static Object normalize(Object value) {
        if (value instanceof Double number) {
            // Zero and minus zero are equal, so either may stand for their group.
            return number + 0.0;
        }
        return value instanceof Number && !(value instanceof BigDecimal) ? new BigDecimal(value.toString()) : value;
    }

    private static int compare(Object left, Object right) {
        if (left instanceof BigDecimal first && right instanceof BigDecimal second) {
            return first.compareTo(second);
        }
        if (left instanceof Number first && right instanceof Number second) {
            return Double.compare(first.doubleValue(), second.doubleValue());
        }
        return left.toString().compareTo(right.toString());
    }

    private static boolean matches(Object[] expected, Object[] actual) {
        return expected.length == actual.length
                && IntStream.range(0, expected.length)
                        .allMatch(column -> valueMatches(expected[column], actual[column]));
    }

    private static boolean valueMatches(Object expected, Object actual) {
        if (Objects.equals(expected, actual)) {
            return true;
        }
        if (expected instanceof Double wanted && Double.isFinite(wanted) && actual instanceof Number found) {
            // DuckDB averages exact numbers in floating point; Sheaf rounds the exact quotient to a scale.
            double rounding = found instanceof BigDecimal average && average.scale() >= LEAST_AVERAGE_SCALE
                    ? average.ulp().doubleValue() / 2
                    : 0;
            return Math.abs(wanted - found.doubleValue()) <= rounding + Math.abs(wanted) * 1e-12;
        }
        return expected instanceof BigDecimal wanted
                && actual instanceof BigDecimal found
                && wanted.compareTo(found) == 0;
    }
}
