package io.sheafdb;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Checks YQL's kernels on batches of random values, against BigDecimal and java.time. */
class YqlPropertiesTest {
    private static final int ROWS = 40;
    private static final List<String> ZONES =
            ZoneId.getAvailableZoneIds().stream().sorted().toList();

    private static List<String> select(String type, List<String> values, String sql) throws SQLException {
        try (Connection connection = YqlModel.connect()) {
            YqlModel.fill(connection, "t", type, values);
            return YqlModel.query(connection, sql);
        }
    }

    private static List<String> selectEach(String type, List<String> values, String expressions) throws SQLException {
        return select(type, values, "SELECT " + expressions + " FROM t WHERE v IS NOT NULL ORDER BY id");
    }

    private static BigDecimal decimal(Random random, int digits, int scale) {
        BigInteger size = new BigInteger(160, random).mod(BigInteger.TEN.pow(1 + random.nextInt(digits)));
        return new BigDecimal(random.nextBoolean() ? size : size.negate(), scale);
    }

    @Property(seed = "1", tries = 25, shrinking = ShrinkingMode.OFF)
    void decimalArithmetic(@ForAll long seed) throws SQLException {
        Random random = new Random(seed);
        int precision = 1 + random.nextInt(35);
        int scale = random.nextInt(precision + 1);
        int digits = 1 + random.nextInt(precision);
        List<BigDecimal> values =
                Stream.generate(() -> decimal(random, digits, scale)).limit(12).toList();
        List<String> expected = new ArrayList<>();
        for (BigDecimal a : values) {
            for (BigDecimal b : values) {
                String exact = Stream.of(a.add(b), a.subtract(b), a.multiply(b), a.divide(BigDecimal.valueOf(-4)))
                        .map(result -> YqlModel.decimal(result, precision, scale))
                        .collect(Collectors.joining("|", "", "|" + YqlModel.decimal(a, 20, 3) + "|"));
                expected.add(exact
                        + (b.signum() == 0
                                ? List.of("-inf", "nan", "inf").get(a.signum() + 1) + "|nan"
                                : YqlModel.decimal(a.divide(b, scale, RoundingMode.HALF_EVEN), precision, scale) + "|"
                                        + YqlModel.decimal(a.remainder(b), precision, scale)));
            }
        }
        String type = "Decimal(" + precision + "," + scale + ")";
        List<String> texts = values.stream().map(BigDecimal::toPlainString).toList();
        String sql =
                "SELECT a.v + b.v, a.v - b.v, a.v * b.v, a.v / -4, CAST(a.v AS Decimal(20, 3)), a.v / b.v, a.v % b.v"
                        + " FROM t AS a, t AS b WHERE a.v IS NOT NULL AND b.v IS NOT NULL ORDER BY a.id, b.id";
        assertThat(select(type, texts, sql)).isEqualTo(expected);
        BigDecimal sum = values.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal average = sum.divide(BigDecimal.valueOf(values.size()), scale, RoundingMode.HALF_EVEN);
        assertThat(select(type, texts, "SELECT sum(v), avg(v) FROM t"))
                .containsExactly(YqlModel.decimal(sum, 35, scale) + "|" + YqlModel.decimal(average, precision, scale));
    }

    @Property(seed = "2", tries = 10, shrinking = ShrinkingMode.OFF)
    void dyNumbersKeepValueAndOrder(@ForAll long seed) throws SQLException {
        Random random = new Random(seed);
        int spread = random.nextBoolean() ? 3 : 88;
        List<BigDecimal> values = Stream.generate(
                        () -> decimal(random, spread == 3 ? 4 : 38, random.nextInt(-spread, spread)))
                .limit(ROWS)
                .toList();
        List<String> texts = values.stream()
                .map(value -> random.nextBoolean() ? value.toString() : value.toPlainString())
                .toList();
        assertThat(select("DyNumber", texts, "SELECT CAST(v AS String) FROM t WHERE v IS NOT NULL ORDER BY v"))
                .map(text -> new BigDecimal(text).stripTrailingZeros())
                .isEqualTo(values.stream()
                        .sorted()
                        .map(BigDecimal::stripTrailingZeros)
                        .toList());
    }

    @Property(seed = "3", tries = 10, shrinking = ShrinkingMode.OFF)
    void floatsReadBack(@ForAll long seed) throws SQLException {
        Random random = new Random(seed);
        List<String> values = Stream.generate(() -> "" + random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30)))
                .limit(ROWS)
                .toList();
        for (String type : List.of("Float", "Double")) {
            assertThat(selectEach(type, values, "CAST(v AS String)"))
                    .map(text -> YqlModel.normalize(type, text))
                    .isEqualTo(values.stream()
                            .map(text -> YqlModel.normalize(type, text))
                            .toList());
        }
    }

    @Property(seed = "4", tries = 15, shrinking = ShrinkingMode.OFF)
    void momentsAndIntervalsAsText(@ForAll long seed) throws SQLException {
        Random random = new Random(seed);
        ZoneId zone = ZoneId.of(ZONES.get(random.nextInt(ZONES.size())));
        List<Long> counts = Stream.generate(() -> random.nextLong() >> random.nextInt(2, 16))
                .limit(ROWS)
                .toList();
        for (String type : List.of("Date32", "Datetime64", "Timestamp64", "TzTimestamp64", "Interval64")) {
            List<String> texts = counts.stream()
                    .map(count -> YqlModel.time(type, BigDecimal.valueOf(count), zone))
                    .toList();
            String value = type.equals("Interval64")
                    ? "CAST(v AS Interval64)"
                    : "CAST(AddTimezone(CAST(v AS Timestamp64), '" + zone + "') AS " + type + ")";
            assertThat(selectEach(
                            "Int64", counts.stream().map(String::valueOf).toList(), "CAST(" + value + " AS String)"))
                    .isEqualTo(texts);
            assertThat(selectEach("String", texts, "CAST(v AS " + type + ")")).isEqualTo(texts);
        }
    }

    @Property(seed = "5", tries = 15, shrinking = ShrinkingMode.OFF)
    void wallTimesNearAChangeOfOffset(@ForAll long seed) throws SQLException {
        Random random = new Random(seed);
        List<String> texts = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        while (texts.size() < ROWS) {
            ZoneId zone = ZoneId.of(ZONES.get(random.nextInt(ZONES.size())));
            var change = zone.getRules().nextTransition(Instant.ofEpochSecond(random.nextLong(-1L << 31, 1L << 34)));
            if (change != null) {
                LocalDateTime local = change.getDateTimeBefore().plusMinutes(30L * random.nextInt(-4, 5));
                ZonedDateTime moment = local.atZone(zone);
                texts.add("%1$tFT%1$tT,%2$s".formatted(local, zone));
                expected.add(moment.toEpochSecond() + "|" + moment.getHour() + "|"
                        + moment.getDayOfWeek().getValue());
            }
        }
        assertThat(selectEach(
                        "TzDatetime64",
                        texts,
                        "DateTime::ToSeconds(v), DateTime::GetHour(v), DateTime::GetDayOfWeek(v)"))
                .isEqualTo(expected);
    }
}
