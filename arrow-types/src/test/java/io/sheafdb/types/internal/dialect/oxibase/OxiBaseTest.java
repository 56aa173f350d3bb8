package io.sheafdb.types.internal.dialect.oxibase;

import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.types.internal.dialect.CastProbe;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.type.SqlType;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class OxiBaseTest {
    private static final Dialect OXIBASE = Dialects.named("oxibase");
    private static final CastProbe PROBE = new CastProbe(OXIBASE);
    private static final List<String> TARGETS = List.of("INTEGER", "FLOAT", "TEXT", "BOOLEAN", "TIMESTAMP", "JSON");
    private static final long FIRST_SECOND = -62_135_596_800L;
    private static final long LAST_SECOND = 253_402_300_799L;

    @Test
    void convertsEveryPairAsThePageSays() {
        // A cell is the result's text; ! is a value that does not convert, and - a pair that is refused.
        check("INTEGER", 0L, "0|0.0|0|false|-|0");
        check(
                "INTEGER",
                Long.MIN_VALUE,
                "-9223372036854775808|-9.223372036854776e+18|-9223372036854775808|true|-|-9223372036854775808");
        check("FLOAT", -8.9, "-8|-8.9|-8.9|true|-|-8.9");
        check("FLOAT", 0.0, "0|0.0|0|false|-|0");
        check("FLOAT", 999999999999999.0, "999999999999999|999999999999999.0|999999999999999|true|-|999999999999999");
        check("FLOAT", 1e19, "9223372036854775807|1e+19|1e+19|true|-|1e+19");
        check("FLOAT", Double.NaN, "0|NaN|NaN|true|-|!");
        check("TEXT", "1", "1|1.0|1|true|!|1");
        check("TEXT", "+7", "7|7.0|+7|!|!|\"+7\"");
        check("TEXT", " 1", "!|!| 1|!|!| 1");
        check("TEXT", "2.0", "!|2.0|2.0|!|!|2.0");
        check("TEXT", "1e2", "!|100.0|1e2|!|!|1e2");
        check("TEXT", "9223372036854775808", "!|9.223372036854776e+18|9223372036854775808|!|!|9223372036854775808");
        check("TEXT", "No", "!|!|No|false|!|\"No\"");
        check("TEXT", "on", "!|!|on|!|!|\"on\"");
        check("TEXT", "", "!|!||!|!|\"\"");
        check("TEXT", "2024-02-29", "!|!|2024-02-29|!|2024-02-29T00:00:00+00:00|\"2024-02-29\"");
        check("BOOLEAN", true, "1|1.0|true|true|-|true");
        check("BOOLEAN", false, "0|0.0|false|false|-|false");
        String last = "9999-12-31T23:59:59.999999999+00:00";
        check(
                "TIMESTAMP",
                LocalDateTime.of(9999, 12, 31, 23, 59, 59, 999_999_999),
                "-|-|" + last + "|-|" + last + "|\"" + last + "\"");
        check("JSON", " 2.5", "2|2.5| 2.5|true|-| 2.5");
        check("JSON", "\"0\"", "0|0.0|\"0\"|false|-|\"0\"");
        check("JSON", "\"x\"", "!|!|\"x\"|!|-|\"x\"");
        check("JSON", "true", "1|1.0|true|true|-|true");
        check("JSON", "null", "NULL|NULL|null|NULL|-|null");
        check("JSON", "{}", "!|!|{}|!|-|{}");
    }

    private static void check(String sourceName, Object value, String row) {
        SqlType source = PROBE.type(sourceName);
        String[] cells = row.split("\\|", -1);
        for (int i = 0; i < TARGETS.size(); i++) {
            SqlType target = PROBE.type(TARGETS.get(i));
            if (cells[i].equals("-")) {
                PROBE.assertRefused(source, target);
                continue;
            }
            assertThat(PROBE.withNull(value, source, target).stream()
                            .map(result -> result == null
                                    ? "NULL"
                                    : CastProbe.BAD.equals(result) ? "!" : OXIBASE.display(target, result)))
                    .as("%s %s to %s", sourceName, value, TARGETS.get(i))
                    .containsExactlyElementsOf(cells[i].equals("!") ? List.of("!") : List.of(cells[i], "NULL"));
        }
    }

    @Property(seed = "7", tries = 300)
    void timestampsAgreeWithJavaTime(
            @ForAll @LongRange(min = FIRST_SECOND, max = LAST_SECOND) long seconds,
            @ForAll @IntRange(max = 999_999_999) int nanos) {
        LocalDateTime moment = LocalDateTime.ofEpochSecond(seconds, nanos, ZoneOffset.UTC);
        String text = DateTimeFormatter.ISO_INSTANT
                .format(Instant.ofEpochSecond(seconds, nanos))
                .replace("Z", "+00:00");
        assertThat(PROBE.cast(moment, OxiTypes.TIMESTAMP, OxiTypes.TEXT)).isEqualTo(text);
        assertThat(PROBE.cast(text, OxiTypes.TEXT, OxiTypes.TIMESTAMP)).isEqualTo(moment);
    }

    @Property(seed = "7", tries = 300)
    void floatReadsBackFromItsText(@ForAll long bits) {
        Double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
        assertThat(PROBE.cast(PROBE.cast(value, OxiTypes.FLOAT, OxiTypes.TEXT), OxiTypes.TEXT, OxiTypes.FLOAT))
                .isEqualTo(value);
    }

    @Test
    void integerAndTextJoinByAPlainComparison() {
        assertThat(OXIBASE.compare(
                        Compare.Op.EQUAL,
                        new ColumnRef(0, OxiTypes.TEXT, true),
                        new ColumnRef(1, OxiTypes.INTEGER, true)))
                .isInstanceOf(Compare.class);
    }

    @Test
    void adoptsEveryTypeOfEveryDialect() {
        for (Dialect owner : Dialects.all()) {
            for (SqlType type : owner.sampleTypes()) {
                assertThat(Dialects.adopt(new ColumnRef(0, type, true), OXIBASE).type())
                        .matches(OXIBASE::owns);
            }
        }
    }
}
