package io.sheafdb.differential;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;

/** DuckDB, set to divide integers and to sort NULLs as PostgreSQL does. */
final class DuckDb implements AutoCloseable {
    private final List<String> tables;
    private Connection connection;

    DuckDb(List<String> tables) throws SQLException {
        this.tables = tables;
        open();
    }

    static boolean isListedFault(String sql) {
        try {
            return Files.readAllLines(Path.of("src-test-data", "fuzz", "duckdb-faults.sql"))
                    .contains(sql);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Outcome run(String sql) throws SQLException {
        try {
            return Outcome.of(Answers.read(connection, sql));
        } catch (SQLException e) {
            String message = String.valueOf(e.getMessage());
            if (message.contains("INTERNAL Error") || message.contains("FATAL Error")) {
                // It refuses all work after one of these.
                close();
                open();
            }
            boolean badValue = Stream.of("Out of Range Error", "Conversion Error", "Invalid Input Error")
                    .anyMatch(message::contains);
            return new Outcome(null, badValue, e);
        }
    }

    Outcome runUnoptimized(String sql) throws SQLException {
        execute("PRAGMA disable_optimizer");
        Outcome outcome = run(sql);
        execute("PRAGMA enable_optimizer");
        return outcome;
    }

    private void open() throws SQLException {
        Properties options = new Properties();
        options.setProperty("threads", "1");
        options.setProperty("autoinstall_known_extensions", "false");
        connection = DriverManager.getConnection("jdbc:duckdb:", options);
        execute("SET integer_division = true; SET default_null_order = 'nulls_last_on_asc_first_on_desc'");
        execute(String.join("; ", tables));
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
