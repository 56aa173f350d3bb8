package io.sheafdb;

import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Walks every pair of Databend's types, over table columns, against its page and rule sheet. */
class DatabendCastsTest {
    private static final String BAD = "bad value";
    private static final Map<String, List<String>> INTEGERS = Map.of(
            "INT8", List.of("-128", "127"),
            "INT16", List.of("-32768", "32767"),
            "INT32", List.of("-2147483648", "2147483647"),
            "INT64", List.of("-9223372036854775808", "9223372036854775807"),
            "UINT8", List.of("0", "255"),
            "UINT16", List.of("0", "65535"),
            "UINT32", List.of("0", "4294967295"),
            "UINT64", List.of("0", "18446744073709551615"));
    private static final String NARROW = "DECIMAL(7, 2)";
    private static final String WIDE = "DECIMAL(76, 2)";
    private static final String ARRAY = "ARRAY(INT32)";
    private static final String TUPLE = "TUPLE(INT32, STRING)";
    private static final String MAP = "MAP(STRING, INT32)";

    /** Numbers, as text that reads as exactly that value. */
    private static final Map<String, List<String>> NUMBERS = numbers();

    /** For the other sources: a value, and what each target that is allowed makes of it. "*" is any number type. */
    private static final List<List<String>> OTHERS = List.of(
            List.of("BOOLEAN", "true", "*=1", "STRING=true", "VARIANT=true"),
            List.of("BOOLEAN", "false", "*=0", "STRING=false", "VARIANT=false"),
            List.of(
                    "STRING",
                    "'12'",
                    "*=12",
                    "BOOLEAN=" + BAD,
                    "DATE=" + BAD,
                    "TIMESTAMP=" + BAD,
                    "VARIANT=\"12\"",
                    "BITMAP=12"),
            List.of(
                    "STRING",
                    "' 1'",
                    "*=" + BAD,
                    "BOOLEAN=" + BAD,
                    "DATE=" + BAD,
                    "TIMESTAMP=" + BAD,
                    "VARIANT=\" 1\"",
                    "BITMAP=1"),
            List.of(
                    "STRING",
                    "'FALSE'",
                    "*=" + BAD,
                    "BOOLEAN=false",
                    "DATE=" + BAD,
                    "TIMESTAMP=" + BAD,
                    "VARIANT=\"FALSE\"",
                    "BITMAP=" + BAD),
            List.of(
                    "STRING",
                    "'0001-01-01'",
                    "*=" + BAD,
                    "BOOLEAN=" + BAD,
                    "DATE=" + BAD,
                    "TIMESTAMP=0001-01-01 00:00:00.000000",
                    "VARIANT=\"0001-01-01\"",
                    "BITMAP=" + BAD),
            List.of(
                    "DATE",
                    "'1000-01-01'",
                    "#=-354285",
                    "STRING=1000-01-01",
                    "TIMESTAMP=1000-01-01 00:00:00.000000",
                    "VARIANT=\"1000-01-01\""),
            List.of(
                    "DATE",
                    "'9999-12-31'",
                    "#=2932896",
                    "STRING=9999-12-31",
                    "TIMESTAMP=9999-12-31 00:00:00.000000",
                    "VARIANT=\"9999-12-31\""),
            List.of(
                    "TIMESTAMP",
                    "'0001-01-01'",
                    "#=-62135596800000000",
                    "STRING=0001-01-01 00:00:00.000000",
                    "DATE=" + BAD,
                    "VARIANT=\"0001-01-01 00:00:00.000000\""),
            List.of(
                    "TIMESTAMP",
                    "'9999-12-31 23:59:59.999999'",
                    "#=253402300799999999",
                    "STRING=9999-12-31 23:59:59.999999",
                    "DATE=9999-12-31",
                    "VARIANT=\"9999-12-31 23:59:59.999999\""),
            List.of(ARRAY, "[-1, 2]", "VARIANT=[-1,2]"),
            List.of(TUPLE, "(1, 'a')", "VARIANT={\"1\":1,\"2\":\"a\"}"),
            List.of(MAP, "{'k': 1}", "VARIANT={\"k\":1}"),
            List.of("BITMAP", "'7,0'", "STRING=0,7", "VARIANT=[0,7]"),
            List.of(
                    "VARIANT",
                    "'300'",
                    "*=300",
                    "BOOLEAN=" + BAD,
                    "STRING=300",
                    "DATE=" + BAD,
                    "TIMESTAMP=" + BAD,
                    ARRAY + "=" + BAD,
                    TUPLE + "=" + BAD,
                    MAP + "=" + BAD),
            List.of(
                    "VARIANT",
                    "'[1,2]'",
                    "*=" + BAD,
                    "BOOLEAN=" + BAD,
                    "STRING=[1,2]",
                    "DATE=" + BAD,
                    "TIMESTAMP=" + BAD,
                    ARRAY + "=[1,2]",
                    TUPLE + "=(1,'2')",
                    MAP + "=" + BAD));

    private static final List<String> TYPES = Stream.concat(
                    NUMBERS.keySet().stream(), OTHERS.stream().map(row -> row.get(0)))
            .distinct()
            .toList();

    private static Map<String, List<String>> numbers() {
        Map<String, List<String>> numbers = new TreeMap<>(INTEGERS);
        numbers.put("FLOAT", List.of("-2.5", "0", "65535.5"));
        numbers.put("DOUBLE", List.of("-128.5", "0.25", "4294967295.5"));
        numbers.put(NARROW, List.of("-99999.99", "127.49"));
        numbers.put(WIDE, List.of("-0.50", "9".repeat(74) + ".99"));
        return numbers;
    }

    @Test
    void numbersConvertToEveryType() throws SQLException {
        for (String source : NUMBERS.keySet()) {
            for (String value : NUMBERS.get(source)) {
                walk(source, "'" + value + "'", target -> fromNumber(source, new BigDecimal(value), target));
            }
        }
    }

    @Test
    void otherTypesConvertToEveryType() throws SQLException {
        for (List<String> row : OTHERS) {
            Map<String, String> cells = row.stream()
                    .skip(2)
                    .map(cell -> cell.split("="))
                    .collect(Collectors.toMap(cell -> cell[0], cell -> cell[1]));
            walk(row.get(0), row.get(1), target -> {
                String number = cells.get(INTEGERS.containsKey(target) && cells.containsKey("#") ? "#" : "*");
                if (!NUMBERS.containsKey(target) || number == null) {
                    return cells.get(target);
                }
                return number.equals(BAD) ? BAD : asNumber(new BigDecimal(number), target);
            });
        }
    }

    @Test
    void onlyTheNineRulesCoerce() {
        Map<String, String> widenings = Map.ofEntries(
                Map.entry("INT8", "INT16 INT32 INT64 FLOAT DOUBLE narrow wide"),
                Map.entry("INT16", "INT32 INT64 FLOAT DOUBLE narrow wide"),
                Map.entry("INT32", "INT64 DOUBLE wide"),
                Map.entry("INT64", "DOUBLE wide"),
                Map.entry("UINT8", "UINT16 UINT32 UINT64 INT16 INT32 INT64 FLOAT DOUBLE narrow wide"),
                Map.entry("UINT16", "UINT32 UINT64 INT32 INT64 FLOAT DOUBLE narrow wide"),
                Map.entry("UINT32", "UINT64 INT64 DOUBLE wide"),
                Map.entry("UINT64", "INT64 DOUBLE wide"),
                Map.entry("FLOAT", "DOUBLE"),
                Map.entry("narrow", "DOUBLE wide"),
                Map.entry("wide", "DOUBLE"),
                Map.entry("DATE", "TIMESTAMP"));
        Dialect dialect = Dialects.named("databend");
        Map<String, SqlType> types = new HashMap<>(Map.of("narrow", Types.decimal(7, 2), "wide", Types.decimal(76, 2)));
        TYPES.stream()
                .filter(name -> !name.contains("("))
                .forEach(name -> types.put(name, dialect.type(name, List.of())));
        types.forEach((from, source) -> types.forEach((to, target) -> {
            boolean expected = from.equals(to)
                    || to.equals("VARIANT")
                    || List.of(widenings.getOrDefault(from, "").split(" ")).contains(to);
            assertThat(dialect.canCast(source, target, Coercion.IMPLICIT))
                    .as("%s to %s", from, to)
                    .isEqualTo(expected);
            assertThat(dialect.canCast(Types.array(source, false), Types.array(target, true), Coercion.IMPLICIT))
                    .isEqualTo(expected);
            assertThat(dialect.canCast(Types.array(source, true), Types.array(target, false), Coercion.IMPLICIT))
                    .isFalse();
            assertThat(dialect.canCast(Types.NULL, target, Coercion.IMPLICIT)).isTrue();
        }));
    }

    /** Null where the cast is forbidden. */
    private static String fromNumber(String source, BigDecimal value, String target) {
        if (NUMBERS.containsKey(target)) {
            return asNumber(value, target);
        }
        boolean integer = INTEGERS.containsKey(source);
        return switch (target) {
            case "BOOLEAN" -> String.valueOf(value.signum() != 0);
            case "STRING" -> value.toPlainString();
            case "VARIANT" -> integer ? value.toPlainString() : "~" + value.doubleValue();
            case "BITMAP" -> !integer ? null : value.signum() < 0 ? BAD : value.toPlainString();
            case "DATE" ->
                !integer
                        ? null
                        : value.abs().doubleValue() > 100_000
                                ? BAD
                                : LocalDate.ofEpochDay(value.longValue()).toString();
            case "TIMESTAMP" ->
                !integer
                        ? null
                        : value.abs().doubleValue() > 1e18
                                ? BAD
                                : Instant.ofEpochSecond(value.longValue())
                                        .toString()
                                        .replace('T', ' ')
                                        .replace("Z", ".000000");
            default -> null;
        };
    }

    /** A float is marked, to be compared by its value. */
    private static String asNumber(BigDecimal value, String target) {
        if (target.equals("FLOAT") || target.equals("DOUBLE")) {
            String nearest =
                    target.equals("FLOAT") ? Float.toString(value.floatValue()) : Double.toString(value.doubleValue());
            return nearest.contains("Infinity") ? BAD : "~" + nearest;
        }
        List<String> range = INTEGERS.get(target);
        BigDecimal rounded = value.setScale(range == null ? 2 : 0, RoundingMode.HALF_UP);
        boolean fits = range == null
                ? rounded.precision() <= (target.equals(NARROW) ? 7 : 76)
                : rounded.compareTo(new BigDecimal(range.get(0))) >= 0
                        && rounded.compareTo(new BigDecimal(range.get(1))) <= 0;
        return fits ? rounded.toPlainString() : BAD;
    }

    private static void walk(String source, String value, UnaryOperator<String> expectations) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sheaf:?dialect=databend");
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE t (c " + source + ")");
            statement.execute("INSERT INTO t VALUES (" + value + "), (NULL)");
            for (String target : TYPES) {
                if (!target.equals(source)) {
                    check(statement, source + " " + value + " to " + target, target, expectations.apply(target));
                }
            }
        }
    }

    private static void check(Statement statement, String cell, String target, String expected) throws SQLException {
        String strict = "SELECT CAST(c AS " + target + " NULL) FROM t";
        String lenient = "SELECT TRY_CAST(c AS " + target + ") FROM t";
        if (expected == null) {
            assertThat(run(statement, strict)).as(cell).containsExactly("42846");
            assertThat(run(statement, lenient)).as(cell).containsExactly("42846");
        } else if (expected.equals(BAD)) {
            assertThat(run(statement, strict))
                    .as(cell)
                    .singleElement()
                    .asString()
                    .matches("22...");
            assertThat(run(statement, lenient)).as(cell).containsExactly(null, null);
        } else {
            List<String> got = run(statement, strict);
            assertThat(run(statement, lenient)).as(cell).isEqualTo(got);
            if (expected.startsWith("~")) {
                got.set(
                        0,
                        "~"
                                + (target.equals("FLOAT")
                                        ? Float.valueOf(got.get(0)).toString()
                                        : Double.valueOf(got.get(0)).toString()));
            }
            assertThat(got).as(cell).containsExactly(expected, null);
        }
    }

    /** The column's values, or the SQLSTATE. */
    private static List<String> run(Statement statement, String sql) {
        List<String> values = new ArrayList<>();
        try (ResultSet rows = statement.executeQuery(sql)) {
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        } catch (SQLException e) {
            return new ArrayList<>(List.of(e.getSQLState()));
        }
    }
}
