package io.sheafdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Walks YQL's tables of casts and common types, against a model that uses only BigDecimal and java.time. */
class YqlMatrixTest {
    /**
     * A type, whether CAST leads from it to each type in the order of these lines, and its boundary values. The
     * groups are Bool; integers; floats; Decimal, DyNumber; String, Utf8; Json, JsonDocument, Yson, Uuid; the basic
     * moments; the extended ones; the basic Tz types; the extended ones; intervals.
     */
    private static final String TABLE = """
            Bool          | Y YYYYYYYY YY .. Y. .... ... ... ... ... .. | false true
            Int8          | Y YYYYYYYY YY Y. Y. .... YYY YYY YYY ... YY | -128 -1 0 127
            Int16         | Y YYYYYYYY YY Y. Y. .... YYY YYY YYY ... YY | -32768 -129 0 128 255 256 999 1000 32767
            Int32         | Y YYYYYYYY YY Y. Y. .... YYY YYY YYY ... YY | -2147483648 -53375810 -53375809 0 49672 49673 16777217 2147483647
            Int64         | Y YYYYYYYY YY Y. Y. .... YYY YYY YYY ... YY | -9223372036854775808 -1 0 4291747199 4291747200 9223339708799999999 9223372036854775807
            Uint8         | Y YYYYYYYY YY Y. Y. .... YYY YYY YYY ... YY | 0 127 128 255
            Uint16        | Y YYYYYYYY YY Y. Y. .... YYY YYY YYY ... YY | 0 32767 32768 65535
            Uint32        | Y YYYYYYYY YY Y. Y. .... YYY YYY YYY ... YY | 0 2147483647 2147483648 4294967295
            Uint64        | Y YYYYYYYY YY Y. Y. .... YYY YYY YYY ... YY | 0 9223372036854775807 9223372036854775808 18446744073709551615
            Float         | Y YYYYYYYY YY .. Y. .... ... ... ... ... .. | -inf -128.75 -0.5 0 255.5 256 4294967300 3.4028235e+38 inf nan
            Double        | Y YYYYYYYY YY .. Y. .... ... ... ... ... .. | -inf -9223372036854776000 -0.5 0 0.1 127.9 9223372036854776000 18446744073709552000 1e+300 inf nan
            Decimal(5,2)  | . YYYYYYYY YY Y. Y. .... ... ... ... ... .. | -inf -999.99 -128.5 -0.5 0 2.5 3.5 127.5 255.49 999.99 inf nan
            DyNumber      | . ........ .. .Y YY .... ... ... ... ... .. | -.99e126 -.1e-129 0 .5 .123e2
            String        | Y YYYYYYYY YY YY YY YYYY YYY YYY YYY YYY YY | ?!
            Utf8          | Y YYYYYYYY YY YY YY .Y.. YYY YYY YYY YYY YY | ?!
            Json          | . ........ .. .. YY YY.. ... ... ... ... .. | [1,{"a":null}] 7
            JsonDocument  | . ........ .. .. YY YY.. ... ... ... ... .. | [1,{"a":null}] 7
            Yson          | Y YYYYYYYY YY .. Y. ..Y. ... ... ... ... .. | %true -129 255u 1.5 abc [1]
            Uuid          | . ........ .. .. YY ...Y ... ... ... ... .. | 00000000-0000-0000-0000-000000000000 ffffffff-0123-4567-89ab-cdefffffffff
            Date          | . YYYYYYYY YY .. YY .... YYY YYY YYY YYY .. | 1970-01-01 1970-05-09 2105-12-31
            Datetime      | . YYYYYYYY YY .. YY .... YYY YYY YYY YYY .. | 1970-01-01T00:00:00Z 2105-12-31T23:59:59Z
            Timestamp     | . YYYYYYYY YY .. YY .... YYY YYY YYY YYY .. | 1970-01-01T00:00:00Z 2105-12-31T23:59:59.999999Z
            Date32        | . YYYYYYYY YY .. YY .... YYY YYY YYY YYY .. | -144169-01-01 -1-12-31 1-01-01 1969-12-31 2106-01-01 148106-12-31
            Datetime64    | . YYYYYYYY YY .. YY .... YYY YYY YYY YYY .. | -144169-01-01T00:00:00Z 1969-12-31T23:59:59Z 2000-01-01T12:00:00Z 148106-12-31T23:59:59Z
            Timestamp64   | . YYYYYYYY YY .. YY .... YYY YYY YYY YYY .. | -144169-01-01T00:00:00Z 1969-12-31T23:59:59.999999Z 148106-12-31T23:59:59.999999Z
            TzDate        | . YYYYYYYY YY .. YY .... YYY YYY YYY YYY .. | 1970-01-01,GMT 2021-05-10,Asia/Tokyo 2105-12-31,America/New_York
            TzDatetime    | . YYYYYYYY YY .. YY .... YYY YYY YYY YYY .. | 1970-01-01T09:00:00,Asia/Tokyo 2106-01-01T08:59:59,Asia/Tokyo
            TzTimestamp   | . YYYYYYYY YY .. YY .... YYY YYY YYY YYY .. | 1969-12-31T19:00:00.000001,America/New_York 2105-12-31T23:59:59.999999,GMT
            TzDate32      | . ........ .. .. YY .... YYY YYY YYY YYY .. | -144169-01-01,GMT 2021-05-10,Asia/Tokyo 148106-12-31,GMT
            TzDatetime64  | . ........ .. .. YY .... YYY YYY YYY YYY .. | -144169-01-01T00:00:00,GMT 99999-07-01T12:00:00,Europe/Berlin
            TzTimestamp64 | . ........ .. .. YY .... YYY YYY YYY YYY .. | 1900-01-01T00:00:00.500000,Europe/Berlin 148106-12-31T23:59:59.999999,GMT
            Interval      | . YYYYYYYY YY .. YY .... ... ... ... ... YY | -P49672DT23H59M59.999999S PT0S PT0.000128S P49672DT23H59M59.999999S
            Interval64    | . YYYYYYYY YY .. YY .... ... ... ... ... YY | -P106751616DT23H59M59.999999S PT1M P49673D P106751616DT23H59M59.999999S
            """;

    /** For each moment, the common type with each later one in this order; Z marks a zone and X an extended type. */
    private static final String COMMON = """
            D   S T ZD ZS ZT XD  XS  XT  XZD XZS XZT
            S     T ZS ZS ZT XS  XS  XT  XZS XZS XZT
            T       ZT ZT ZT XT  XT  XT  XZT XZT XZT
            ZD         ZS ZT XZD XZS XZT XZD XZS XZT
            ZS            ZT XZS XZS XZT XZS XZS XZT
            ZT               XZT XZT XZT XZT XZT XZT
            XD                   XS  XT  XZD XZS XZT
            XS                       XT  XZS XZS XZT
            XT                           XZT XZT XZT
            XZD                              XZS XZT
            XZS                                  XZT
            XZT
            """;

    private static final List<Row> ROWS = TABLE.lines()
            .map(line -> line.split(" *\\| "))
            .map(parts -> new Row(parts[0], parts[1].replace(" ", ""), List.of(parts[2].split(" "))))
            .toList();

    private record Row(String type, String casts, List<String> values) {}

    @Test
    void everyCast() throws SQLException {
        List<String> wrong = new ArrayList<>();
        try (Connection connection = YqlModel.connect()) {
            for (Row source : ROWS) {
                for (int column = 0; column < ROWS.size(); column++) {
                    Row target = ROWS.get(column);
                    boolean text = source.type.equals("String") || source.type.equals("Utf8");
                    List<String> values = new ArrayList<>(text ? target.values : List.of());
                    values.addAll(source.values);
                    if (text || column == 0) {
                        YqlModel.fill(connection, "t", source.type, values);
                    }
                    if (source.casts.charAt(column) == 'Y') {
                        checkCell(connection, source.type, target.type, values, wrong);
                    } else {
                        checkRefusal(connection, source.type, target.type);
                    }
                }
            }
        }
        assertThat(wrong).isEmpty();
    }

    private static void checkCell(
            Connection connection, String source, String target, List<String> values, List<String> wrong)
            throws SQLException {
        List<String> got = YqlModel.query(connection, "SELECT CAST(v AS " + target + ") FROM t ORDER BY id");
        assertThat(got).hasSize(values.size() + 1).last().isEqualTo("NULL");
        for (int row = 0; row < values.size(); row++) {
            String expected = YqlModel.cast(source, values.get(row), target);
            if (!expected.equals(YqlModel.normalize(target, got.get(row)))) {
                wrong.add(
                        "%s %s to %s: %s, not %s%n".formatted(source, values.get(row), target, got.get(row), expected));
            }
        }
        String type = YqlModel.query(connection, "SELECT FormatType(TypeOf(CAST(Unwrap(v) AS " + target + "))) FROM t")
                .get(0);
        if (!type.equals(target + "?") && (!type.equals(target) || got.indexOf("NULL") < values.size())) {
            wrong.add("%s to %s has the type %s%n".formatted(source, target, type));
        }
    }

    private static void checkRefusal(Connection connection, String source, String target) {
        assertThatThrownBy(() -> YqlModel.query(connection, "EXPLAIN SELECT CAST(v AS " + target + ") FROM t"))
                .as("%s to %s", source, target)
                .isInstanceOfSatisfying(
                        SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("42846"))
                .hasMessageContaining("from " + source + " to " + target + ".");
    }

    @Test
    void everyTypeAsAKey() throws SQLException {
        try (Connection connection = YqlModel.connect()) {
            for (Row row : ROWS) {
                List<String> twice = new ArrayList<>(row.values);
                twice.addAll(row.values);
                Collections.reverse(twice);
                YqlModel.fill(connection, "t", row.type, twice);
                String grouped = "SELECT v FROM t GROUP BY v ORDER BY v";
                String joined = "SELECT count(*) FROM t AS a JOIN t AS b ON a.v = b.v";
                if (row.type.contains("son")) {
                    for (String sql :
                            List.of(grouped, joined, "SELECT DISTINCT v FROM t", "SELECT id FROM t ORDER BY v")) {
                        assertThatThrownBy(() -> YqlModel.query(connection, sql))
                                .hasMessageContaining("cannot take " + row.type);
                    }
                    continue;
                }
                assertThat(YqlModel.query(connection, grouped))
                        .containsExactlyElementsOf(Stream.concat(Stream.of("NULL"), row.values.stream())
                                .toList());
                long matching = row.values.stream()
                        .filter(value -> !value.equals("nan"))
                        .count();
                assertThat(YqlModel.query(connection, joined)).as(row.type).containsExactly("" + 4 * matching);
            }
        }
    }

    @Test
    void numbersAndMomentsCompareByValue() throws SQLException {
        List<Row> rows = ROWS.stream()
                .filter(row -> row.type.matches("(U?[Ii]nt\\d|Float|Double|Decimal|.*Date|.*Timestamp).*"))
                .toList();
        try (Connection connection = YqlModel.connect()) {
            for (int i = 0; i < rows.size(); i++) {
                YqlModel.fill(connection, "t" + i, rows.get(i).type, rows.get(i).values);
                for (int j = 0; j <= i; j++) {
                    Row a = rows.get(i);
                    Row b = rows.get(j);
                    String sql =
                            "SELECT a.v < b.v, a.v = b.v, a.v >= b.v FROM t%d AS a, t%d AS b WHERE a.v IS NOT NULL AND b.v IS NOT NULL ORDER BY a.id, b.id"
                                    .formatted(i, j);
                    boolean mixed = YqlModel.isMoment(a.type) != YqlModel.isMoment(b.type)
                            || (a.type.startsWith("Decimal") && b.type.matches("Float|Double"));
                    if (mixed) {
                        assertThatThrownBy(() -> YqlModel.query(connection, sql))
                                .hasMessageContaining("no operator");
                        continue;
                    }
                    List<String> expected = new ArrayList<>();
                    a.values.forEach(x -> b.values.forEach(y -> expected.add(YqlModel.compare(a.type, x, b.type, y))));
                    assertThat(YqlModel.query(connection, sql))
                            .as(a.type + " with " + b.type)
                            .isEqualTo(expected);
                    assertThat(YqlModel.query(
                                    connection,
                                    "SELECT count(*) FROM t%d AS a JOIN t%d AS b ON a.v = b.v".formatted(i, j)))
                            .as(a.type + " joined with " + b.type)
                            .containsExactly("" + Collections.frequency(expected, "false|true|true"));
                }
            }
        }
    }

    @Test
    void commonTypesOfMoments() throws SQLException {
        List<String[]> lines = COMMON.lines().map(line -> line.split(" +")).toList();
        try (Connection connection = YqlModel.connect()) {
            for (int i = 0; i < lines.size(); i++) {
                for (int j = i; j < lines.size(); j++) {
                    String a = "CAST(Date('2000-01-01') AS " + spell(lines.get(i)[0]) + ")";
                    String b = "CAST(Date('2000-01-01') AS " + spell(lines.get(j)[0]) + ")";
                    String common = spell(lines.get(i)[j - i]);
                    String sql = "SELECT TypeOf(IF(true, %1$s, %2$s)), TypeOf(%2$s ?? %1$s), TypeOf(%1$s - %2$s)"
                            .formatted(a, b);
                    assertThat(YqlModel.query(connection, sql))
                            .containsExactly(
                                    common + "|" + common + (common.matches(".*\\d") ? "|Interval64" : "|Interval"));
                }
            }
        }
    }

    private static String spell(String code) {
        String name = code.endsWith("D") ? "Date" : code.endsWith("S") ? "Datetime" : "Timestamp";
        return (code.contains("Z") ? "Tz" : "") + name + (!code.contains("X") ? "" : code.endsWith("D") ? "32" : "64");
    }

    @Test
    void arithmeticOfIntegersAndFloats() throws SQLException {
        List<Row> rows = ROWS.subList(1, 11);
        try (Connection connection = YqlModel.connect()) {
            for (int i = 0; i < rows.size(); i++) {
                YqlModel.fill(connection, "t" + i, rows.get(i).type, rows.get(i).values);
            }
            for (int cell = 0; cell < rows.size() * rows.size(); cell++) {
                Row a = rows.get(cell / rows.size());
                Row b = rows.get(cell % rows.size());
                String from = " FROM t%d AS a, t%d AS b WHERE a.v IS NOT NULL AND b.v IS NOT NULL ORDER BY a.id, b.id"
                        .formatted(cell / rows.size(), cell % rows.size());
                String both = a.type + b.type;
                String type = both.contains("Double")
                        ? "Double"
                        : both.contains("Float")
                                ? "Float"
                                : (both.contains("Int") ? "Int" : "Uint")
                                        + Math.max(YqlModel.bits(a.type), YqlModel.bits(b.type));
                assertThat(YqlModel.query(connection, "SELECT TypeOf(a.v * b.v)" + from))
                        .containsOnly(type + "?");
                if (type.contains("nt")) {
                    List<String> expected = new ArrayList<>();
                    a.values.forEach(x -> b.values.forEach(y -> expected.add(YqlModel.wrapping(type, x, y))));
                    assertThat(YqlModel.query(
                                    connection, "SELECT a.v + b.v, a.v - b.v, a.v * b.v, a.v / b.v, a.v % b.v" + from))
                            .as(both)
                            .isEqualTo(expected);
                }
            }
        }
    }
}
