package io.sheafdb.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.Calendar;
import java.util.List;
import java.util.StringJoiner;
import java.util.TimeZone;
import org.apache.arrow.vector.PeriodDuration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest extends JdbcFixture {
    private final TimeZone originalZone = TimeZone.getDefault();

    @AfterEach
    void restoreZone() {
        TimeZone.setDefault(originalZone);
    }

    @Test
    void everyTypeComesBackAsItsMetadataSays() throws SQLException {
        statement.execute("CREATE TABLE t (a BOOLEAN, b TINYINT, c SMALLINT, d INTEGER, e BIGINT, f REAL, g DOUBLE,"
                + " h DECIMAL(30,2), i VARCHAR, j DATE, k TIMESTAMP, l INTERVAL)");
        List<Object> values = List.of(
                true,
                -128,
                300,
                70_000,
                Long.MIN_VALUE,
                0.1f,
                0.1,
                new BigDecimal("1234567890123456789012345678.90"),
                "東京",
                Date.valueOf("2025-01-06"),
                Timestamp.valueOf("1969-12-31 23:59:59.999999"),
                new PeriodDuration(Period.of(0, 2, 3), Duration.ofSeconds(4)));
        PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?" + ", ?".repeat(11) + ")");
        for (int column = 1; column <= values.size(); column++) {
            insert.setObject(column, values.get(column - 1));
        }
        insert.execute();
        ResultSet row = firstRow("SELECT * FROM t");
        ResultSetMetaData metadata = row.getMetaData();
        StringJoiner types = new StringJoiner(" ");
        for (int column = 1; column <= metadata.getColumnCount(); column++) {
            Object expected = values.get(column - 1);
            assertThat(row.getObject(column)).isEqualTo(expected);
            assertThat(metadata.getColumnClassName(column))
                    .isEqualTo(expected.getClass().getName());
            types.add(JDBCType.valueOf(metadata.getColumnType(column)).name());
        }
        assertThat(types)
                .hasToString(
                        "BOOLEAN TINYINT SMALLINT INTEGER BIGINT REAL DOUBLE DECIMAL VARCHAR DATE TIMESTAMP OTHER");
        assertThat(metadata.getPrecision(8)).isEqualTo(30);
        assertThat(metadata.getScale(8)).isEqualTo(2);
    }

    @Test
    void nullIsZeroWithWasNull() throws SQLException {
        ResultSet row = firstRow("SELECT CAST(NULL AS INTEGER), 0");
        assertThat(row.getInt(1)).isZero();
        assertThat(row.wasNull()).isTrue();
        assertThat(row.getObject(1, Long.class)).isNull();
        assertThat(row.getInt(2)).isZero();
        assertThat(row.wasNull()).isFalse();
    }

    @Test
    void gettersConvertOrSayWhyNot() throws SQLException {
        ResultSet row = firstRow("SELECT 3000000000 AS big, -2.75 AS fraction, ' 42 ' AS digits, 'x' AS word,"
                + " CAST('NaN' AS DOUBLE) AS nan, '1e999999999' AS vast, 9223372036854775808 AS beyond");
        assertThat(row.getLong("big")).isEqualTo(3_000_000_000L);
        assertFails("22003", () -> row.getInt("big")).hasMessageContainingAll("\"big\"", "3000000000");
        assertThat(row.getInt("fraction")).isEqualTo(-2);
        assertThat(row.getObject("fraction", String.class)).isEqualTo("-2.75");
        assertThat(row.getByte("digits")).isEqualTo((byte) 42);
        assertFails("22P02", () -> row.getDouble("word"));
        assertThat(row.getDouble("nan")).isNaN();
        assertFails("22003", () -> row.getLong("nan"));
        assertFails("22003", () -> row.getLong("vast"));
        assertFails("22003", () -> row.getLong("beyond"));
        assertFails("22000", () -> row.getDate("big"));
        assertFails("42703", () -> row.getInt("digit")).hasMessageContaining("Did you mean \"digits\"");
        assertFails("22023", () -> row.getInt(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTC", "America/Sao_Paulo", "Pacific/Kiritimati", "Asia/Kathmandu"})
    void datesReadTheSameInEveryZone(String zone) throws SQLException {
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        PreparedStatement echo = connection.prepareStatement("SELECT CAST(? AS DATE), CAST(? AS TIMESTAMP)");
        for (String day : List.of("0001-01-01", "1500-03-01", "1900-01-02", "2018-11-04", "9999-12-31")) {
            echo.setDate(1, Date.valueOf(day));
            echo.setTimestamp(2, Timestamp.valueOf(day + " 12:34:56.789012"));
            ResultSet row = echo.executeQuery();
            assertThat(row.next()).isTrue();
            assertThat(row.getString(1)).isEqualTo(day);
            assertThat(row.getDate(1)).hasToString(day);
            assertThat(row.getTimestamp(2)).hasToString(day + " 12:34:56.789012");
            assertThat(row.getObject(2, LocalDateTime.class)).hasToString(day + "T12:34:56.789012");
        }
    }

    @Test
    void timeThatTheZoneSkipsIsNeverMoved() throws SQLException {
        TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
        ResultSet row = firstRow("SELECT TIMESTAMP '2025-03-30 02:30:00'");
        assertThat(row.getObject(1)).isEqualTo(LocalDateTime.parse("2025-03-30T02:30"));
        assertFails("22008", () -> row.getTimestamp(1)).hasMessageContaining("LocalDateTime.class");
        Calendar utc = Calendar.getInstance(TimeZone.getTimeZone("UTC"));
        assertThat(row.getTimestamp(1, utc).toInstant()).isEqualTo("2025-03-30T02:30:00Z");
    }
}
