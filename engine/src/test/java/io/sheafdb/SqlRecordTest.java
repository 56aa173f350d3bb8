package io.sheafdb;

import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.SqlRecord.Form;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqlRecordTest {
    @Test
    void readsEveryForm() {
        String file = """
                # a comment
                statement ok
                CREATE TABLE t
                  (a VARCHAR)

                statement count 2
                INSERT

                query unordered
                # another
                SELECT
                ----
                # a value

                query
                SELECT
                ----

                error 22P02
                SELECT
                ----
                piece
                """;
        assertThat(SqlRecord.parse(file.lines().toList()))
                .containsExactly(
                        new SqlRecord(2, Form.OK, "", "CREATE TABLE t\n  (a VARCHAR)", List.of()),
                        new SqlRecord(6, Form.COUNT, "2", "INSERT", List.of()),
                        new SqlRecord(9, Form.UNORDERED, "", "SELECT", List.of("# a value")),
                        new SqlRecord(15, Form.ORDERED, "", "SELECT", List.of()),
                        new SqlRecord(19, Form.ERROR, "22P02", "SELECT", List.of("piece")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "statement ok",
                "statement count many\nINSERT",
                "statement ok\nSELECT 1\n----\n1",
                "query\nSELECT 1",
                "query sorted\nSELECT 1\n----\n1",
                "error\nSELECT\n----\npiece",
                "error 42601\nSELECT",
                "error 42601\nSELECT\n----",
                "error 42601\nSELECT\n----\n  ",
                "SELECT 1"
            })
    void refusesMalformedRecords(String text) {
        assertThat(SqlRecord.parse(text.lines().toList()))
                .extracting(SqlRecord::form)
                .containsExactly(Form.MALFORMED);
    }
}
