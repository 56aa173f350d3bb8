package io.sheafdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sheafdb.types.SheafException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Walks the hierarchy and the casts, against expectations written from the reference page and its rule sheet. */
class RzsqlTypesTest {
    private static final String GUID = "30313233-3435-3637-3839-616263646566";
    private static final List<String> TYPES = List.of(
            "int16",
            "int32",
            "int64",
            "float32",
            "float64",
            "decimal",
            "bool",
            "string",
            "binary",
            "guid",
            "datetime",
            "datetimeoffset");
    /** From ancestor to descendant. */
    private static final List<List<String>> CHAINS =
            List.of(List.of("int16", "int32", "int64"), List.of("float32", "float64"));

    /** A type, a value, and what it casts to in the order of {@link #TYPES}: = the same text, ! a bad value, - no cast. */
    private static final String CASTS = """
            int16 -32768 = = = = = = true = - - - -
            int32 32768 ! = = = = = true = - - - -
            int32 0 = = = = = = false = - - - -
            int64 9223372036854775807 ! ! = 9.223372e+18 9.223372036854776e+18 = true = - - - -
            float32 -2.75 -2 -2 -2 = = = true = - - - -
            float64 1e+300 ! ! ! ! = ! true = - - - -
            float64 32767.9 32767 32767 32767 = = = true = - - - -
            decimal 9999999999999999999.9999999999999999999 ! ! ! 1e+19 1e+19 = true = - - - -
            decimal -0.5 0 0 0 = = = true = - - - -
            bool true 1 1 1 1 1 1 = = - - - -
            string 1 = = = = = = true = 0x31 ! ! !
            string 1.5 ! ! ! = = = ! = 0x312E35 ! ! !
            string 2031-05-06 ! ! ! ! ! ! ! = 0x323033312D30352D3036 ! 2031-05-06T00:00:00 2031-05-06T00:00:00+00:00
            binary 0123456789abcdef - - - - - - - = 0x30313233343536373839616263646566 GUID - -
            binary a - - - - - - - = 0x61 ! - -
            guid GUID - - - - - - - = 0x30313233343536373839616263646566 = - -
            datetime 0001-01-01T00:00:00.000000001 - - - - - - - = - - = 0001-01-01T00:00:00.000000001+00:00
            datetimeoffset 9999-12-31T23:59:59+14:00 - - - - - - - = - - 9999-12-31T09:59:59 =
            """.replace("GUID", GUID);

    private static Database open() {
        return Database.builder().dialect("rzsql").open();
    }

    private static String value(Database database, String sql, Object... parameters) {
        try (Result result = database.query(sql, parameters)) {
            return result.iterator().next().getString(0);
        } catch (SheafException e) {
            return e.sqlState().equals("42846") ? "-" : e.sqlState().startsWith("22") ? "!" : e.getMessage();
        }
    }

    @Test
    void everyPairUnifiesAsTheHierarchySays() {
        try (Database database = open()) {
            for (String a : TYPES) {
                for (String b : TYPES) {
                    Prepared query =
                            database.prepare("SELECT coalesce(CAST(NULL AS " + a + "), CAST(NULL AS " + b + "))");
                    String expected = CHAINS.stream()
                            .filter(chain -> chain.contains(a) && chain.contains(b))
                            .map(chain -> chain.get(Math.max(chain.indexOf(a), chain.indexOf(b))))
                            .findFirst()
                            .orElse(a.equals(b) ? a : null);
                    if (expected == null) {
                        assertThatThrownBy(query::columns).hasMessageContaining(a + " and " + b + " do not unify");
                    } else {
                        assertThat(query.columns().get(0).typeName()).isEqualTo(expected);
                    }
                }
            }
        }
    }

    @Test
    void everyCast() {
        try (Database database = open()) {
            for (String line : CASTS.lines().toList()) {
                String[] cells = line.split(" ", -1);
                String constant = "CAST('" + cells[1] + "' AS " + cells[0] + ")";
                database.execute("CREATE OR REPLACE TABLE t (v " + cells[0] + " NULL, missing " + cells[0] + " NULL)");
                database.execute("INSERT INTO t VALUES (" + constant + ", NULL)");
                for (int i = 0; i < TYPES.size(); i++) {
                    String rest = " AS " + TYPES.get(i) + ") FROM t";
                    String expected = cells[i + 2].equals("=") ? cells[1] : cells[i + 2];
                    assertThat(value(database, "SELECT CAST(v" + rest))
                            .as(constant + rest)
                            .isEqualTo(expected);
                    assertThat(value(database, "SELECT CAST(" + constant + rest))
                            .as(constant + rest)
                            .isEqualTo(expected);
                    assertThat(value(database, "SELECT CAST(missing" + rest))
                            .as(cells[0] + rest)
                            .isNull();
                }
            }
        }
    }

    @Test
    void thePageShowsTheMappingThatSqlGives() throws IOException {
        List<String> rows = Files.readAllLines(Path.of("docs", "dialects", "rzsql.md")).stream()
                .filter(line -> line.contains("| System.") && line.startsWith("| `"))
                .toList();
        assertThat(rows).hasSize(14);
        try (Database database = open()) {
            for (String row : rows) {
                String[] cells = row.replace("`", "").replace("(n)", "(9)").split(" ?\\| ?", -1);
                List<String> systems = List.of(".net", "sqlite", "tsql");
                for (int i = 0; i < systems.size(); i++) {
                    assertThat(value(
                                    database,
                                    "SELECT ifnull(mapped_type('" + systems.get(i) + "', " + cells[1] + "), 'none')"))
                            .isEqualTo(cells[i + 2]);
                }
            }
        }
    }

    @Property(tries = 60, seed = "7", shrinking = ShrinkingMode.OFF)
    void momentsSurviveText(@ForAll long seed) {
        Random random = new Random(seed);
        OffsetDateTime moment = Instant.ofEpochSecond(
                        random.nextLong(-62_000_000_000L, 253_000_000_000L), random.nextInt(1_000_000_000))
                .atOffset(ZoneOffset.ofTotalSeconds(60 * random.nextInt(-840, 841)));
        try (Database database = open()) {
            String text = value(database, "SELECT CAST(@p AS string)", moment);
            assertThat(OffsetDateTime.parse(text)).isEqualTo(moment);
            assertThat(value(database, "SELECT " + text)).isEqualTo(text);
            assertThat(LocalDateTime.parse(value(database, "SELECT CAST(@p AS datetime)", moment)))
                    .isEqualTo(moment.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime());
        }
    }

    @Property(tries = 30, seed = "8", shrinking = ShrinkingMode.OFF)
    void meansAreExact(@ForAll long seed) {
        Random random = new Random(seed);
        try (Database database = open()) {
            database.execute("CREATE TABLE t (d decimal, l int64)");
            BigDecimal decimals = BigDecimal.ZERO;
            BigInteger integers = BigInteger.ZERO;
            int count = random.nextInt(1, 12);
            for (int i = 0; i < count; i++) {
                BigDecimal decimal = new BigDecimal(new BigInteger(126, random), 19);
                decimal = random.nextInt(3) == 0 ? decimal.negate() : decimal;
                long integer = random.nextLong();
                database.execute("INSERT INTO t VALUES (@d, @l)", decimal, integer);
                decimals = decimals.add(decimal);
                integers = integers.add(BigInteger.valueOf(integer));
            }
            assertThat(new BigDecimal(value(database, "SELECT avg(d) FROM t")))
                    .isEqualByComparingTo(decimals.divide(BigDecimal.valueOf(count), 19, RoundingMode.HALF_UP));
            assertThat(value(database, "SELECT avg(l) FROM t"))
                    .isEqualTo(integers.divide(BigInteger.valueOf(count)).toString());
        }
    }
}
