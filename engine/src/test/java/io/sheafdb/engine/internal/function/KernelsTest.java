package io.sheafdb.engine.internal.function;

import static io.sheafdb.engine.internal.function.Kernels.Argument.column;
import static io.sheafdb.engine.internal.function.Kernels.Argument.constant;
import static io.sheafdb.types.internal.type.Types.BIGINT;
import static io.sheafdb.types.internal.type.Types.VARCHAR;
import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.types.internal.type.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalField;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

/** Compares kernels with the JDK's own text, decimal and calendar code. */
class KernelsTest {
    private static final String SEED = "17";
    private static final int[] LETTERS = "abAZz@[`{ éßȺⱥ€😀".codePoints().toArray();

    @Property(seed = SEED, tries = 300)
    void texts(@ForAll long seed) {
        Random random = new Random(seed);
        int alphabet = random.nextBoolean() ? 10 : LETTERS.length;
        int[] letters = random.ints(random.nextInt(40), 0, alphabet)
                .map(i -> LETTERS[i])
                .toArray();
        String text = slice(letters, 0, letters.length);
        long from = random.nextInt(-5, 45);
        long count = random.nextInt(30);
        String part = slice(letters, from, from + random.nextInt(1, 12));
        var texts = column(VARCHAR, List.of(text));
        var parts = column(VARCHAR, List.of(part));
        var counts = column(BIGINT, List.of(count));

        assertThat(Kernels.call("length", texts)).containsExactly((long) letters.length);
        assertThat(Kernels.call("substring", texts, column(BIGINT, List.of(from)), counts))
                .containsExactly(slice(letters, from - 1, from - 1 + count));
        assertThat(Kernels.call("right", texts, counts))
                .containsExactly(slice(letters, letters.length - count, letters.length));
        assertThat(Kernels.call("reverse", texts))
                .containsExactly(new StringBuilder(text).reverse().toString());
        assertThat(Kernels.call("upper", texts))
                .containsExactly(
                        slice(text.codePoints().map(Character::toUpperCase).toArray(), 0, letters.length));
        assertThat(Kernels.call("lower", texts))
                .containsExactly(
                        slice(text.codePoints().map(Character::toLowerCase).toArray(), 0, letters.length));
        assertThat(Kernels.call("strpos", texts, parts))
                .containsExactly(text.codePointCount(0, text.indexOf(part)) + 1L);
        assertThat(Kernels.call("replace", texts, parts, constant(VARCHAR, "<é>")))
                .containsExactly(part.isEmpty() ? text : text.replace(part, "<é>"));
        assertThat(Kernels.call("repeat", texts, counts)).containsExactly(text.repeat((int) count));
    }

    private static String slice(int[] letters, long from, long to) {
        int start = (int) Math.max(0, Math.min(from, letters.length));
        return new String(letters, start, (int) Math.max(start, Math.min(to, letters.length)) - start);
    }

    @Property(seed = SEED, tries = 500)
    void decimalRounding(@ForAll @IntRange(min = 1, max = 37) int precision, @ForAll long seed) {
        Random random = new Random(seed);
        int scale = random.nextInt(precision + 1);
        int digits = random.nextInt(scale - precision - 2, scale + 3);
        BigInteger unscaled =
                new BigInteger(random.nextBoolean() ? 63 : 126, random).mod(BigInteger.TEN.pow(precision));
        BigDecimal value = new BigDecimal(random.nextBoolean() ? unscaled : unscaled.negate(), scale);
        var values = column(Types.decimal(precision, scale), List.of(value));

        for (var counts : List.of(constant(BIGINT, (long) digits), column(BIGINT, List.of((long) digits)))) {
            assertThat(decimal("round", values, counts))
                    .isEqualByComparingTo(value.setScale(digits, RoundingMode.HALF_UP));
            assertThat(decimal("trunc", values, counts))
                    .isEqualByComparingTo(value.setScale(digits, RoundingMode.DOWN));
        }
        assertThat(decimal("floor", values)).isEqualTo(value.setScale(0, RoundingMode.FLOOR));
        assertThat(decimal("ceil", values)).isEqualTo(value.setScale(0, RoundingMode.CEILING));
        assertThat(decimal("abs", values)).isEqualTo(value.abs());
        assertThat(decimal("sign", values)).isEqualTo(BigDecimal.valueOf(value.signum()));
    }

    private static BigDecimal decimal(String function, Kernels.Argument... arguments) {
        return (BigDecimal) Kernels.call(function, arguments).get(0);
    }

    @Property(seed = SEED, tries = 500)
    void doublesRoundAsTheyAreWritten(@ForAll int unscaled, @ForAll @IntRange(max = 6) int scale, @ForAll long seed) {
        BigDecimal value = BigDecimal.valueOf(unscaled, scale);
        int digits = scale - new Random(seed).nextInt(-1, 4);
        var values = column(Types.DOUBLE, List.of(value.doubleValue()));
        var counts = constant(BIGINT, (long) digits);

        assertThat(Kernels.call("round", values, counts))
                .containsExactly(value.setScale(digits, RoundingMode.HALF_UP).doubleValue());
        assertThat(Kernels.call("trunc", values, counts))
                .containsExactly(value.setScale(digits, RoundingMode.DOWN).doubleValue());
    }

    @Property(seed = SEED, tries = 30)
    void dateFields(@ForAll @LongRange(min = -719_162, max = 2_932_896 - 399) long first) {
        List<LocalDate> dates = LongStream.range(first, first + 400)
                .mapToObj(LocalDate::ofEpochDay)
                .toList();
        Map<String, TemporalField> fields = Map.of(
                "year", ChronoField.YEAR,
                "quarter", IsoFields.QUARTER_OF_YEAR,
                "month", ChronoField.MONTH_OF_YEAR,
                "day", ChronoField.DAY_OF_MONTH,
                "doy", ChronoField.DAY_OF_YEAR,
                "isodow", ChronoField.DAY_OF_WEEK,
                "week", IsoFields.WEEK_OF_WEEK_BASED_YEAR,
                "isoyear", IsoFields.WEEK_BASED_YEAR);
        var moments = column(
                Types.TIMESTAMP,
                dates.stream().map(date -> date.atTime(23, 59, 59)).toList());
        fields.forEach((name, field) -> {
            List<Long> expected =
                    dates.stream().map(date -> date.getLong(field)).toList();
            assertThat(Kernels.call("date_part", constant(VARCHAR, name), column(Types.DATE, dates)))
                    .isEqualTo(expected);
            assertThat(Kernels.call("date_part", constant(VARCHAR, name), moments))
                    .isEqualTo(expected);
        });
    }
}
