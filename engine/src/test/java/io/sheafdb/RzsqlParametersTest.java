package io.sheafdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sheafdb.types.SheafException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RzsqlParametersTest {
    private final Database database = Database.builder().dialect("rzsql").open();

    @BeforeEach
    void fill() {
        database.execute("CREATE TABLE t (id int16, name string NULL)");
        database.execute("INSERT INTO t VALUES (1, 'a'), (2, NULL), (3, 'a rather long name')");
    }

    @AfterEach
    void close() {
        database.close();
    }

    private String value(String sql, Object... parameters) {
        try (Result result = database.query(sql, parameters)) {
            return result.iterator().next().getString(0);
        }
    }

    private void refused(String state, String sql, Object parameter) {
        assertThatThrownBy(() -> value(sql, parameter)).isInstanceOfSatisfying(SheafException.class, e -> {
            assertThat(e.sqlState()).isEqualTo(state);
            assertThat(e).hasMessageContaining("@p");
        });
    }

    @Test
    void insertsDemandNullableParameters() {
        for (String rows : List.of("VALUES (@a, @b)", "SELECT @a, @b", "SELECT 9, NULL UNION ALL SELECT @a, @b")) {
            assertThat(database.prepare("INSERT INTO t " + rows).parameters())
                    .map(ColumnInfo::toString)
                    .containsExactly("@a int16 NOT NULL", "@b string");
        }
        assertThat(database.execute("INSERT INTO t VALUES (@a, @b)", 4L, null)).isEqualTo(1);
    }

    @Test
    void valuesTakeTheInferredType() {
        assertThat(value("SELECT @p / id FROM t WHERE id = 2", 7.0)).isEqualTo("3");
        assertThat(value("SELECT @p / 2", 7)).isEqualTo("3.5");
        assertThat(value("SELECT @p + 0.2", 0.1)).isEqualTo("0.3");
        assertThat(value("SELECT name FROM t WHERE id = @p", "1")).isEqualTo("a");
        assertThat(value("SELECT id FROM t WHERE name IS @p", (Object) null)).isEqualTo("2");
        assertThat(value("SELECT id FROM t ORDER BY id LIMIT @n OFFSET @n", 1)).isEqualTo("2");
        assertThat(value("SELECT length(@p)", (Object) new byte[3])).isEqualTo("3");
        assertThat(value("SELECT @p", true)).isEqualTo("true");
        refused("22003", "SELECT id FROM t WHERE id = @p", 1.5);
        refused("22003", "SELECT id FROM t WHERE id = @p", 40_000);
        refused("42846", "SELECT id FROM t WHERE id = @p", new UUID(1, 2));
        refused("22004", "SELECT id FROM t WHERE false AND name = @p", null);
    }

    @Test
    void listsComeFromCollectionsAndArrays() {
        String sum = "SELECT sum(id) FROM t WHERE id IN @p";
        assertThat(value(sum, List.of(1, 3L, 3))).isEqualTo("4");
        assertThat(value(sum, (Object) new int[] {2})).isEqualTo("2");
        assertThat(value(sum, IntStream.range(2, 5000).boxed().toList())).isEqualTo("5");
        assertThat(value(sum, List.of())).isNull();
        assertThat(value("SELECT sum(id) FROM t WHERE name NOT IN @p", Set.of("a")))
                .isEqualTo("3");
        assertThat(value("SELECT sum(id) FROM t WHERE name NOT IN @p", Set.of()))
                .isEqualTo("6");
        assertThat(value("SELECT 1.5 IN @p", List.of(1, 1.5))).isEqualTo("true");
        assertThat(value("SELECT @x IN @p", "b", List.of("a", "b"))).isEqualTo("true");
        assertThat(value("SELECT 2031-01-01T12:00:00+02:00 IN @p", List.of(OffsetDateTime.parse("2031-01-01T10:00Z"))))
                .isEqualTo("true");
        assertThat(value("SELECT 9031-01-01 IN @p", List.of(LocalDate.of(9031, 1, 1))))
                .isEqualTo("true");
        refused("42804", sum, 1);
        refused("22004", sum, null);
        refused("22004", sum, Arrays.asList(1, null));
        refused("42804", "SELECT id FROM t WHERE id = @p", List.of(1));
    }

    @Test
    void arrowFieldsDoNotFollowAdvice() {
        Prepared prepared = database.prepare("SELECT sum(id) AS total FROM t WHERE id > 9");
        assertThat(prepared.columns().get(0).nullable()).isFalse();
        assertThat(prepared.columns().get(0).field().isNullable()).isTrue();
        try (Result result = prepared.query()) {
            assertThat(result.schema().getFields().get(0).isNullable()).isTrue();
            assertThat(result.iterator().next().isNull(0)).isTrue();
        }
    }

    @Test
    void jdbcShowsWhatWasInferred() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sheaf:?dialect=rzsql");
                PreparedStatement statement =
                        connection.prepareStatement("SELECT 'a' IS @s AND CAST(2 AS int) = @i AND @i IN @list")) {
            ParameterMetaData parameters = statement.getParameterMetaData();
            assertThat(parameters.getParameterTypeName(1)).isEqualTo("string");
            assertThat(parameters.isNullable(1)).isEqualTo(ParameterMetaData.parameterNullable);
            assertThat(parameters.getParameterType(2)).isEqualTo(java.sql.Types.INTEGER);
            assertThat(parameters.isNullable(2)).isEqualTo(ParameterMetaData.parameterNoNulls);
            assertThat(parameters.getParameterTypeName(3)).isEqualTo("int32[]");
            statement.setString(1, "a");
            statement.setLong(2, 2);
            statement.setObject(3, List.of(2, 5));
            try (ResultSet rows = statement.executeQuery()) {
                assertThat(rows.next() && rows.getBoolean(1)).isTrue();
            }
            statement.setNull(2, java.sql.Types.INTEGER);
            assertThatThrownBy(statement::executeQuery).hasMessageContaining("@i is not nullable");
        }
    }
}
