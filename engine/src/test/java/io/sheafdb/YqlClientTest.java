package io.sheafdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** YQL's types on their way in from parameters and files. */
class YqlClientTest {
    @Test
    void parametersGetYqlTypes() throws SQLException {
        Map<Object, String> expected = Map.of(
                "é",
                "Utf8?|é",
                new byte[] {'a', -1},
                "String?|a\\xFF",
                new BigInteger("18446744073709551615"),
                "Uint64?|18446744073709551615",
                new BigDecimal("1.50"),
                "Decimal(18,2)?|1.5",
                LocalDate.of(2020, 1, 1),
                "Date?|2020-01-01",
                LocalDate.of(1900, 1, 1),
                "Date32?|1900-01-01",
                Instant.ofEpochSecond(1),
                "Timestamp?|1970-01-01T00:00:01Z",
                Duration.ofMinutes(90),
                "Interval?|PT1H30M",
                Instant.EPOCH.atZone(ZoneId.of("Asia/Tokyo")),
                "TzTimestamp?|1970-01-01T09:00:00,Asia/Tokyo");
        try (Connection connection = YqlModel.connect();
                PreparedStatement statement = connection.prepareStatement("SELECT TypeOf(Just($x)), $x")) {
            for (Map.Entry<Object, String> entry : expected.entrySet()) {
                statement.setObject(1, entry.getKey());
                try (ResultSet rows = statement.executeQuery()) {
                    assertThat(rows.next()).isTrue();
                    assertThat(rows.getString(1) + "|" + rows.getString(2)).isEqualTo(entry.getValue());
                }
            }
        }
    }

    @Test
    void csvKeepsEveryTypeAndRefusesABadValue(@TempDir Path directory) throws IOException, SQLException {
        Path file = directory.resolve("values.csv");
        try (Connection connection = YqlModel.connect();
                Statement statement = connection.createStatement()) {
            statement.execute("""
                    CREATE TABLE t AS SELECT Date("2020-01-01") AS day, Decimal("inf", 4, 2) AS d, "é" AS s, "[1]"j AS j,
                        DyNumber("5") AS n, TzDate("2021-05-10,Asia/Tokyo") AS z, Interval("P1D") AS span, "[a]"y AS y,
                        Uuid("0a1b2c3d-1111-4222-8333-abcdef012345") AS u, JsonDocument("[2]") AS doc, 1.5f AS f
                    """);
            String row =
                    "2020-01-01|inf|é|[1]|.5e1|2021-05-10,Asia/Tokyo|P1D|[a]|0a1b2c3d-1111-4222-8333-abcdef012345|[2]|1.5";
            Files.writeString(file, "day|d|s|j|n|z|span|y|u|doc|f\n" + row + "\n");
            String copy = "COPY t FROM @@" + file + "@@ (DELIMITER '|', HEADER true)";
            statement.execute(copy);
            assertThat(YqlModel.query(connection, "SELECT * FROM t")).containsExactly(row, row);

            Files.writeString(file, Files.readString(file).replace("2020-01-01", "1969-01-01"));
            assertThatThrownBy(() -> statement.execute(copy))
                    .hasMessageContainingAll("\"day\"", "'1969-01-01' as Date");
        }
    }
}
