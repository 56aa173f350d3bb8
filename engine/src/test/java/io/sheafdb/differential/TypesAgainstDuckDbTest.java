package io.sheafdb.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** The types that have DuckDB's spellings also have its values and text forms. */
class TypesAgainstDuckDbTest {
    private static final String EXPRESSIONS = """
            18446744073709551615::UBIGINT - 1
            18446744073709551615::UBIGINT > -1::BIGINT
            1.8e19::DOUBLE::UBIGINT
            typeof(1::UINTEGER + 1::INTEGER)
            'a\\x00\\x27\\x22\\x5C~\\x7F'::BLOB
            encode('é') || 'x'::BLOB
            '{550E8400E29B41D4A716446655440000}'::UUID
            '550e8400-e29b-41d4-a716-446655440000'::UUID::BLOB
            TIME '23:30:00.25' + INTERVAL '1 day 2 hours'
            DATE '2024-02-29' + TIME '01:02:03'
            '1969-12-31 23:59:59.123456789'::TIMESTAMP_NS
            E'a\\tb'
            [1, NULL, 3]
            ([1, 2, 3])[-1]
            ([1, 2, 3])[0]
            ['a', '', ' b', 'c d', 'e,f', 'null', 'it''s', 'x\\y', '[', 'k=v', '(', '"']
            [TIMESTAMP '2024-01-02 03:04:05']
            [[1], [], NULL]
            {'a': 1, 'b c': ['x']}
            {'a': 1, 'b': 2}::STRUCT(b BIGINT, a VARCHAR)
            MAP {'k': 1, 'a b': NULL}
            (MAP {'k': 1})['k']
            '[1, NULL]'::INTEGER[]
            '{a: [x, "y,z"]}'::STRUCT(a VARCHAR[])
            '{k=1}'::MAP(VARCHAR, INTEGER)
            TRY_CAST(['1', 'x'] AS INTEGER[])
            [1, NULL] = [1, NULL]
            [1, NULL] > [1, 2]
            [1] || [2, 3]
            list_slice([1, 2, 3], 2, -1)
            typeof({'a': [1], 'm': MAP {'k': 1.5}})
            '{"a":[1,"x"]}'::JSON -> 'a'
            '{"a":[1,"x"]}'::JSON ->> '$.a[1]'
            '{"a":[1,null]}'::JSON::STRUCT(a INTEGER[])
            to_json({'b': [1, NULL], 'a': 'x'})
            """;

    @Test
    void sameText() throws SQLException {
        SoftAssertions softly = new SoftAssertions();
        try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
                Connection sheaf = DriverManager.getConnection("jdbc:sheaf:")) {
            for (String expression : EXPRESSIONS.lines().toList()) {
                softly.assertThat(text(sheaf, expression)).as(expression).isEqualTo(text(duckDb, expression));
            }
        }
        softly.assertAll();
    }

    private static String text(Connection connection, String expression) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery("SELECT CAST((" + expression + ") AS VARCHAR)")) {
            assertThat(result.next()).isTrue();
            return result.getString(1);
        }
    }
}
