package io.sheafdb.differential;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column that every random table has.
 *
 * @param literals the values it may hold, as SQL; tables draw from the same list so that joins and filters hit
 */
record RandomColumn(String name, String type, Family family, List<String> literals) {
    /** Columns of one family can be compared with each other. */
    enum Family {
        EXACT,
        FLOATING,
        TEXT,
        TIME,
        BOOLEAN
    }

    private static final List<String> LETTERS = List.of("a", "b", "c", "B", " ", "_", "''", "é", "日", "😀");
    private static final List<String> PREFIXES =
            List.of("", "abcd", "twelve bytes", "a prefix longer than most sort keys are, ");
    private static final DateTimeFormatter MICROSECONDS =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT);

    static List<RandomColumn> all(Random random) {
        LocalDate epoch = LocalDate.EPOCH;
        return List.of(
                of("dense", "INTEGER", Family.EXACT, 500, index -> index - 100),
                of(
                        "sparse",
                        "BIGINT",
                        Family.EXACT,
                        400,
                        index -> random.nextLong() >> random.nextInt(60),
                        Long.MIN_VALUE,
                        Long.MAX_VALUE,
                        0),
                of("small", "SMALLINT", Family.EXACT, 100, index -> index * 7 - 300),
                of("tiny", "TINYINT", Family.EXACT, 5, index -> index - 1, -128, 127),
                of("price", "DECIMAL(9,2)", Family.EXACT, 400, index -> BigDecimal.valueOf(index * 25L - 2000, 2)),
                of(
                        "amount",
                        "DECIMAL(18,4)",
                        Family.EXACT,
                        300,
                        index -> decimal(random, 59, 4),
                        "99999999999999.9999",
                        "0.0000"),
                of("wide", "DECIMAL(30,6)", Family.EXACT, 300, index -> decimal(random, 99, 6), "1.000000", "0.000000"),
                // Quarters add up exactly in any order.
                of("fraction", "DOUBLE", Family.FLOATING, 300, index -> (index - 150) / 4.0),
                of(
                        "special",
                        "DOUBLE",
                        Family.FLOATING,
                        6,
                        index -> floating(random.nextGaussian() * 1e20),
                        floating(Double.NaN),
                        floating(Double.POSITIVE_INFINITY),
                        floating(Double.NEGATIVE_INFINITY),
                        floating(-0.0),
                        floating(0.0)),
                of(
                        "flag",
                        "VARCHAR",
                        Family.TEXT,
                        0,
                        index -> index,
                        "''",
                        "'a'",
                        "'ab'",
                        "'B'",
                        "'a rather long label'"),
                of("code", "VARCHAR", Family.TEXT, 500, index -> text(random, "", 2 + random.nextInt(3)), "''", "'a'"),
                of(
                        "note",
                        "VARCHAR",
                        Family.TEXT,
                        1000,
                        index -> text(random, PREFIXES.get(index % PREFIXES.size()), random.nextInt(14))),
                of("born", "DATE", Family.TIME, 400, index -> "DATE '" + epoch.plusDays(index * 37L - 5000) + "'"),
                of(
                        "seen",
                        "TIMESTAMP",
                        Family.TIME,
                        400,
                        index -> "TIMESTAMP '"
                                + epoch.plusDays(index * 37L - 5000)
                                        .atStartOfDay()
                                        .plusNanos(index % 2 * random.nextLong(86_400_000_000L) * 1000)
                                        .format(MICROSECONDS)
                                + "'"),
                of("active", "BOOLEAN", Family.BOOLEAN, 0, index -> index, "FALSE", "TRUE"));
    }

    /** Whether an equi-join on it gives few matches per row. */
    boolean selective() {
        return literals.size() >= 300;
    }

    boolean summable() {
        return family == Family.EXACT || name.equals("fraction");
    }

    private static RandomColumn of(
            String name, String type, Family family, int count, IntFunction<Object> value, Object... edges) {
        List<String> literals = Stream.concat(IntStream.range(0, count).mapToObj(value), Arrays.stream(edges))
                .map(String::valueOf)
                .toList();
        return new RandomColumn(name, type, family, literals);
    }

    private static String decimal(Random random, int bits, int scale) {
        BigDecimal value = new BigDecimal(new BigInteger(bits - random.nextInt(bits / 2), random), scale);
        return (random.nextBoolean() ? value : value.negate()).toPlainString();
    }

    private static String floating(double value) {
        return "CAST('" + value + "' AS DOUBLE)";
    }

    private static String text(Random random, String prefix, int letters) {
        return random.ints(letters, 0, LETTERS.size())
                .mapToObj(LETTERS::get)
                .collect(Collectors.joining("", "'" + prefix, "'"));
    }
}
