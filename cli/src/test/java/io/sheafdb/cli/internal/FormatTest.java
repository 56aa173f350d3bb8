package io.sheafdb.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatTest {
    private static final String ROWS =
            "SELECT * FROM (VALUES ('東京', 1.50), ('a|b\n\u001B[0m', -20.00), ('', NULL)) AS t(name, amount)";

    private static String print(String format, String sql) {
        Outcome outcome = Outcome.of("--format", format, "-c", sql);
        assertThat(outcome.err()).isEmpty();
        return outcome.out();
    }

    @Test
    void tableAlignsAndSpellsOutControlCharacters() {
        assertThat(print("table", ROWS)).isEqualTo("""
                name         | amount
                -------------+-------
                東京         |   1.50
                a|b\\n\\x1B[0m | -20.00
                             |   NULL
                """);
    }

    @Test
    void markdownEscapesMarkup() {
        assertThat(print("markdown", "SELECT '<b>|_x_' AS a_b, 7 AS n")).isEqualTo("""
                | a_b          |   n |
                | ------------ | --: |
                | \\<b\\>\\|\\_x\\_ |   7 |
                """);
    }

    @Test
    void textCannotTurnTheLineAround() {
        assertThat(Cells.printable("a" + (char) 0x202E + "b")).isEqualTo("a\\" + "u202Eb");
    }

    @Test
    void csvTellsNullFromEmptyText() {
        assertThat(print("csv", ROWS)).isEqualTo("name,amount\n東京,1.50\n\"a|b\n\u001B[0m\",-20.00\n\"\",\n");
        assertThat(print("csv", "SELECT 'say \"hi\"' AS \"a,b\"")).isEqualTo("\"a,b\"\n\"say \"\"hi\"\"\"\n");
    }

    @Test
    void jsonParses() throws IOException {
        JsonNode rows = new ObjectMapper().readTree(print("json", ROWS));
        assertThat(rows.findValuesAsText("name")).containsExactly("東京", "a|b\n\u001B[0m", "");
        assertThat(rows.get(1).get("amount").doubleValue()).isEqualTo(-20);
        assertThat(rows.get(2).get("amount").isNull()).isTrue();
    }

    @Test
    void jsonKeepsDigitsAndQuotesWhatIsNoNumber() {
        String sql = "SELECT 12345678901234567890.000000001 AS a, 0.00000001 AS b, CAST('NaN' AS DOUBLE) AS c,"
                + " CAST('-Infinity' AS REAL) AS d, true AS e, '1' AS f";
        assertThat(print("jsonl", sql))
                .isEqualTo("{\"a\":12345678901234567890.000000001,\"b\":0.00000001,\"c\":\"NaN\",\"d\":\"-Infinity\","
                        + "\"e\":true,\"f\":\"1\"}\n");
    }

    @Test
    void jsonKeysAreDistinct() {
        assertThat(print("jsonl", "SELECT 1 AS a, 2 AS a, 3 AS a_1")).isEqualTo("{\"a\":1,\"a_2\":2,\"a_1\":3}\n");
    }

    @Test
    void emptyResults() {
        String sql = "SELECT 1 AS a WHERE false";
        assertThat(print("table", sql)).isEqualTo("a\n-\n");
        assertThat(print("csv", sql)).isEqualTo("a\n");
        assertThat(print("json", sql)).isEqualTo("[]\n");
        assertThat(print("jsonl", sql)).isEmpty();
    }

    @Test
    void tablePrintsRowsBeyondThoseItMeasured(@TempDir Path directory) throws IOException {
        List<String> numbers =
                IntStream.range(0, 12_000).mapToObj(Integer::toString).toList();
        Path file = Files.writeString(directory.resolve("numbers.csv"), "n\n" + String.join("\n", numbers));
        String table = print("table", "SELECT n FROM '" + file + "' ORDER BY n");
        assertThat(table.lines().skip(2).map(String::strip).toList()).isEqualTo(numbers);
    }
}
