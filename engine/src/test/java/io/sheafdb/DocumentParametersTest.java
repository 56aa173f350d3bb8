package io.sheafdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Parameters and results whose types only their values tell, through JDBC. */
class DocumentParametersTest {
    @Test
    void genjiTakesAndGivesDocuments() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sheaf:?dialect=genji")) {
            connection.createStatement().execute("CREATE TABLE t (id int)");
            PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES ?");
            insert.setObject(1, Map.of("id", 1, "tags", List.of("a", 2.5), "wait", Duration.ofSeconds(3)));
            insert.execute();
            PreparedStatement query = connection.prepareStatement("SELECT id + $n, tags, wait FROM t WHERE id = $n");
            query.setLong(1, 1);
            ResultSet rows = query.executeQuery();
            assertThat(rows.next()).isTrue();
            assertThat(rows.getLong(1)).isEqualTo(2);
            assertThat(rows.getObject(2)).isEqualTo(List.of("a", 2.5));
            assertThat(rows.getString(3)).isEqualTo("3s");
            assertThatThrownBy(() -> connection.prepareStatement("SELECT ?, $n"))
                    .isInstanceOf(SQLException.class);
        }
    }

    @Test
    void oxibaseTakesEachStyleOfParameter() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sheaf:?dialect=oxibase")) {
            for (String parameter : List.of("?", "$1", ":moment")) {
                PreparedStatement query = connection.prepareStatement(
                        "SELECT " + parameter + " + 1, JSON_EXTRACT('[4]', '$[0]'), JSON_EXTRACT('[4]', '$')");
                query.setObject(1, LocalDateTime.of(2031, 5, 6, 7, 8, 9, 1));
                ResultSet rows = query.executeQuery();
                assertThat(rows.next()).isTrue();
                assertThat(rows.getString(1)).isEqualTo("2031-05-07T07:08:09.000000001+00:00");
                assertThat(rows.getInt(2)).isEqualTo(4);
                assertThat(rows.getString(3)).isEqualTo("[4]");
            }
        }
    }
}
