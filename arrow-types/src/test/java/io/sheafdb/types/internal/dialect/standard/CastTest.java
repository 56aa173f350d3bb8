package io.sheafdb.types.internal.dialect.standard;

import static io.sheafdb.types.internal.dialect.standard.Interpreter.DIALECT;
import static io.sheafdb.types.internal.dialect.standard.Interpreter.cast;
import static io.sheafdb.types.internal.dialect.standard.Interpreter.column;
import static io.sheafdb.types.internal.dialect.standard.Interpreter.evaluate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastKernel;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.standard.Interpreter.Failure;
import io.sheafdb.types.internal.dialect.standard.Numbers.Exact;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.memory.Allocators;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.number.Powers;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.PeriodDuration;
import org.junit.jupiter.api.Test;

class CastTest {
    private static final Map<Rounding, RoundingMode> MODES = Map.of(
            Rounding.HALF_AWAY_FROM_ZERO, RoundingMode.HALF_UP,
            Rounding.HALF_EVEN, RoundingMode.HALF_EVEN,
            Rounding.TOWARD_ZERO, RoundingMode.DOWN,
            Rounding.FLOOR, RoundingMode.FLOOR,
            Rounding.CEILING, RoundingMode.CEILING,
            Rounding.EXACT, RoundingMode.DOWN);
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?");

    @Provide
    Arbitrary<Exact> exact() {
        return Numbers.exact();
    }

    @Provide
    Arbitrary<String> numberLike() {
        return Arbitraries.randomValue(random -> {
            StringBuilder text = new StringBuilder(random.nextBoolean() ? "-" : "");
            for (int left = random.nextInt(24); left > 0; left--) {
                text.append(
                        random.nextInt(8) > 0
                                ? (char) ('0' + random.nextInt(10))
                                : "....-+ e/:\u00e9\0".charAt(random.nextInt(12)));
            }
            return text.toString();
        });
    }

    @Property(seed = "1", tries = 4000)
    void numbersRoundAsBigDecimalDoes(@ForAll("exact") Exact a, @ForAll("exact") Exact b, @ForAll Rounding rounding) {
        SqlType target = b.type();
        Object expected = rounded(a.number(), target, rounding);
        assertThat(convert(a.value(), a.type(), target, rounding)).isEqualTo(expected);
        if (target.kind() == Kind.DECIMAL) {
            assertThat(convert(a.number().toString(), Types.VARCHAR, target, rounding))
                    .isEqualTo(expected);
        }
        double real = a.number().doubleValue();
        BigDecimal digits = target.kind() == Kind.DECIMAL
                ? new BigDecimal(DIALECT.display(Types.DOUBLE, real))
                : new BigDecimal(real);
        assertThat(convert(real, Types.DOUBLE, target, rounding)).isEqualTo(rounded(digits, target, rounding));
    }

    private static Object rounded(BigDecimal number, SqlType target, Rounding rounding) {
        BigDecimal rounded = number.setScale(target.scale(), MODES.get(rounding));
        boolean refused = rounding == Rounding.EXACT && rounded.compareTo(number) != 0;
        return refused ? Numbers.OUT_OF_RANGE : Numbers.valueIn(target, rounded);
    }

    private static Object convert(Object value, SqlType source, SqlType target, Rounding rounding) {
        return convert(value, new Cast(source, target, StandardCasts.HALF_AWAY.with(rounding)));
    }

    private static Object convert(Object value, Cast cast) {
        return evaluate(cast.conversion().function("CAST", cast).call(column(0, cast.source())), value);
    }

    @Property(seed = "2", tries = 3000)
    void exactValuesBecomeTextAndFloats(@ForAll("exact") Exact a) {
        String text = a.number().toPlainString();
        assertThat(cast(a.value(), a.type(), Types.VARCHAR)).isEqualTo(text);
        assertThat(cast(text, Types.VARCHAR, a.type())).isEqualTo(a.value());
        assertThat(cast(a.value(), a.type(), Types.DOUBLE)).isEqualTo(Double.valueOf(text));
        assertThat(cast(a.value(), a.type(), Types.REAL)).isEqualTo((double) Float.parseFloat(text));
    }

    @Property(seed = "3", tries = 5000)
    void onlyNumbersAreRead(@ForAll("numberLike") String text) {
        String trimmed = text.strip();
        Object integer = trimmed.matches("[+-]?\\d+")
                ? Numbers.valueIn(Types.BIGINT, new BigDecimal(trimmed))
                : new Failure("22P02");
        assertThat(cast(text, Types.VARCHAR, Types.BIGINT)).isEqualTo(integer);

        Object real = new Failure("22P02");
        if (NUMBER.matcher(trimmed).matches()) {
            double value = Double.parseDouble(trimmed);
            boolean lost = Double.isInfinite(value) || (value == 0 && trimmed.matches("[^e]*[1-9].*"));
            real = lost ? Numbers.OUT_OF_RANGE : (Object) value;
        }
        assertThat(cast(text, Types.VARCHAR, Types.DOUBLE)).isEqualTo(real);
    }

    @Test
    void floatsPrintShortestAndReadBack() {
        SplittableRandom random = new SplittableRandom(4);
        for (int exponent = -1074; exponent <= 1023; exponent++) {
            double power = Math.scalb(1.0, exponent);
            for (double value : new double[] {power, -power * random.nextDouble(1, 2)}) {
                checkShortest(value, Types.DOUBLE);
                if (exponent >= -149 && exponent <= 127) {
                    checkShortest((float) value, Types.REAL);
                }
            }
        }
    }

    private static void checkShortest(double value, SqlType type) {
        String text = (String) cast(value, type, Types.VARCHAR);
        assertThat(cast(text, Types.VARCHAR, type)).isEqualTo(value);
        assertThat(read(text, type)).isEqualTo(value);
        int digits = new BigDecimal(text).stripTrailingZeros().precision();
        for (RoundingMode mode : digits > 1 ? List.of(RoundingMode.UP, RoundingMode.DOWN) : List.<RoundingMode>of()) {
            assertThat(read(
                            new BigDecimal(value)
                                    .round(new MathContext(digits - 1, mode))
                                    .toString(),
                            type))
                    .isNotEqualTo(value);
        }
        BigDecimal nearest = new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
        if (read(nearest.toString(), type) == value) {
            assertThat(new BigDecimal(text)).isEqualByComparingTo(nearest);
        }
    }

    private static double read(String text, SqlType type) {
        return type.equals(Types.REAL) ? Float.parseFloat(text) : Double.parseDouble(text);
    }

    @Test
    void tiesBetweenFloatsGoToEven() {
        for (String text : List.of(
                "9007199254740993",
                "9007199254740995",
                "4503599627370497.5",
                "4503599627370496.5",
                "16777217",
                "16777217.0000000001",
                "1.00000005960464478",
                "1e23",
                "8.41e21")) {
            assertThat(cast(text, Types.VARCHAR, Types.DOUBLE)).isEqualTo(read(text, Types.DOUBLE));
            assertThat(cast(text, Types.VARCHAR, Types.REAL)).isEqualTo(read(text, Types.REAL));
        }
    }

    @Property(seed = "5")
    void momentsAgreeWithJavaTime(
            @ForAll @LongRange(min = -62_135_596_800_000_000L, max = 253_402_300_799_999_999L) long micros,
            @ForAll @IntRange(max = 6) int dropped) {
        LocalDateTime moment =
                (LocalDateTime) JavaValues.fromLong(micros - micros % Powers.ten(dropped), Types.TIMESTAMP);
        LocalDate date = moment.toLocalDate();
        String iso = moment.format(java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME);
        assertThat(cast(moment, Types.TIMESTAMP, Types.VARCHAR)).isEqualTo(iso.replace('T', ' '));
        assertThat(cast(iso, Types.VARCHAR, Types.TIMESTAMP)).isEqualTo(moment);
        assertThat(cast(" " + iso + "Z", Types.VARCHAR, Types.TIMESTAMP)).isEqualTo(moment);
        assertThat(cast(moment, Types.TIMESTAMP, Types.DATE)).isEqualTo(date);
        assertThat(cast(date, Types.DATE, Types.TIMESTAMP)).isEqualTo(date.atStartOfDay());
        assertThat(cast(date, Types.DATE, Types.VARCHAR)).isEqualTo(date.toString());
        assertThat(cast(date.toString(), Types.VARCHAR, Types.DATE)).isEqualTo(date);
    }

    @Property(seed = "6")
    void intervalsReadBack(
            @ForAll int months,
            @ForAll int days,
            @ForAll @LongRange(min = Long.MIN_VALUE / 1000, max = Long.MAX_VALUE / 1000) long micros) {
        PeriodDuration interval = new PeriodDuration(Period.of(0, months, days), Duration.ofNanos(micros * 1000));
        assertThat(cast(cast(interval, Types.INTERVAL, Types.VARCHAR), Types.VARCHAR, Types.INTERVAL))
                .isEqualTo(interval);
    }

    @Test
    void everyCellOfTheMatrixConvertsOrIsRefused() {
        Map<SqlType, Object> samples = new LinkedHashMap<>();
        for (SqlType type : List.of(
                Types.BOOLEAN,
                Types.TINYINT,
                Types.SMALLINT,
                Types.INTEGER,
                Types.BIGINT,
                Types.REAL,
                Types.DOUBLE,
                Types.decimal(5, 2),
                Types.decimal(38, 20),
                Types.VARCHAR,
                Types.DATE,
                Types.TIMESTAMP,
                Types.INTERVAL)) {
            samples.put(type, cast(StandardTypes.isMoment(type) ? "2024-02-29" : "1", Types.VARCHAR, type));
            assertThat(DIALECT.cast(new Literal(Types.NULL, null), type, Coercion.IMPLICIT))
                    .isEqualTo(new Literal(type, null));
        }
        samples.forEach((source, value) -> samples.forEach((target, expected) -> {
            if (!DIALECT.canCast(source, target, Coercion.EXPLICIT)) {
                assertThatThrownBy(() -> cast(value, source, target))
                        .hasMessageContaining("no cast from " + source + " to " + target);
            } else if (target.kind() == Kind.TEXT) {
                assertThat(cast(value, source, target)).isEqualTo(DIALECT.display(source, value));
            } else if (source.kind() != Kind.TEXT) {
                assertThat(cast(value, source, target)).isEqualTo(expected);
                assertThat(Exprs.mayFail(DIALECT.cast(column(0, source), target, Coercion.TRY)))
                        .isFalse();
            }
        }));
    }

    @Test
    void otherPoliciesWrapOrSaturate() {
        CastPolicy saturate = StandardCasts.HALF_AWAY.with(Overflow.SATURATE).with(Rounding.TOWARD_ZERO);
        assertThat(convert(1e300, new Cast(Types.DOUBLE, Types.BIGINT, saturate)))
                .isEqualTo(Long.MAX_VALUE);
        assertThat(convert(Double.NaN, new Cast(Types.DOUBLE, Types.BIGINT, saturate)))
                .isEqualTo(0L);
        assertThat(convert(-300L, new Cast(Types.INTEGER, Types.TINYINT, saturate)))
                .isEqualTo(-128L);
        assertThat(convert(200L, new Cast(Types.INTEGER, Types.TINYINT, saturate.with(Overflow.WRAP))))
                .isEqualTo(-56L);
    }

    @Test
    void aKernelTellsTheRowThatFailed() {
        Call call = (Call) DIALECT.cast(column(0, Types.VARCHAR), Types.INTEGER, Coercion.ASSIGNMENT);
        CastKernel kernel = (CastKernel) call.function().kernels().get();
        try (BufferAllocator allocator = Allocators.newRoot(1 << 20);
                Workspace workspace = new Workspace(allocator, 3)) {
            Vector text = new Vector(workspace);
            text.reset(Layout.BYTES);
            Views.setString(text, 0, "1");
            Views.setString(text, 1, "two");
            Views.setString(text, 2, "three");
            assertThatThrownBy(() -> kernel.apply(new Vector[] {text}, 3, new Vector(workspace)))
                    .hasMessageContainingAll("'two'", "INTEGER", "TRY_CAST");
            assertThat(kernel.failedRow()).isEqualTo(1);
        }
    }
}
