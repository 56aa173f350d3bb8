package io.sheafdb.types.internal.dialect.standard;

import static io.sheafdb.types.internal.dialect.standard.Interpreter.DIALECT;
import static io.sheafdb.types.internal.dialect.standard.Interpreter.column;
import static io.sheafdb.types.internal.dialect.standard.Interpreter.evaluate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sheafdb.types.internal.arithmetic.Arithmetic;
import io.sheafdb.types.internal.arithmetic.ArithmeticPolicy;
import io.sheafdb.types.internal.arithmetic.Operator;
import io.sheafdb.types.internal.dialect.standard.Interpreter.Failure;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.apache.arrow.vector.PeriodDuration;
import org.junit.jupiter.api.Test;

/** Unsigned integers, decimals of up to 76 digits and nanoseconds, against BigDecimal and java.time. */
class WideTypesTest {
    private static final Failure OUT_OF_RANGE = new Failure("22003");
    private static final List<SqlType> INTEGERS =
            List.of(Types.UTINYINT, Types.UINTEGER, Types.UBIGINT, Types.UBIGINT, Types.INTEGER, Types.BIGINT);

    record Exact(SqlType type, BigDecimal number) {
        Object value() {
            return valueIn(type, number);
        }
    }

    @Provide
    Arbitrary<Exact> exact() {
        return Arbitraries.randomValue(random -> {
            int precision = random.nextBoolean() ? 76 : random.nextInt(1, 77);
            SqlType type = random.nextInt(3) == 0
                    ? INTEGERS.get(random.nextInt(INTEGERS.size()))
                    : Types.decimal(
                            precision, random.nextInt(1 + (random.nextBoolean() ? precision : Math.min(3, precision))));
            while (true) {
                BigDecimal number = new BigDecimal(
                        random.nextBoolean()
                                ? magnitude(random)
                                : magnitude(random).negate(),
                        type.scale());
                if (!valueIn(type, number).equals(OUT_OF_RANGE)) {
                    return new Exact(type, number);
                }
            }
        });
    }

    private static BigInteger magnitude(Random random) {
        BigInteger nudge = BigInteger.valueOf(random.nextInt(3) - 1);
        return switch (random.nextInt(4)) {
            case 0 ->
                BigInteger.ONE
                        .shiftLeft(32 * random.nextInt(1, 8) - random.nextInt(2))
                        .add(nudge);
            case 1 ->
                BigInteger.TEN
                        .pow(random.nextInt(77))
                        .multiply(BigInteger.valueOf(random.nextBoolean() ? 1 : 5))
                        .add(nudge);
            default -> new BigInteger(random.nextInt(253), random);
        };
    }

    private static Object valueIn(SqlType type, BigDecimal number) {
        BigInteger digits = number.unscaledValue();
        if (type.kind() != Kind.INTEGER) {
            return number.precision() <= type.precision() ? number : OUT_OF_RANGE;
        }
        if (type.isUnsigned()
                ? digits.signum() < 0 || digits.bitLength() > type.precision()
                : digits.bitLength() >= type.precision()) {
            return OUT_OF_RANGE;
        }
        return digits.bitLength() < Long.SIZE ? (Object) digits.longValue() : digits;
    }

    @Property(seed = "1", tries = 3000)
    void operatorsAgreeWithBigDecimal(@ForAll("exact") Exact a, @ForAll("exact") Exact b) {
        RoundingMode mode = a.type().kind() == Kind.INTEGER && b.type().kind() == Kind.INTEGER
                ? RoundingMode.DOWN
                : RoundingMode.HALF_UP;
        for (Operator operator : Operator.values()) {
            Expr call = DIALECT.operator(operator.symbol(), List.of(column(0, a.type()), column(1, b.type())));
            int scale = call.type().scale();
            Object expected = operator.divides() && b.number().signum() == 0
                    ? new Failure("22012")
                    : valueIn(
                            call.type(),
                            compute(operator, a.number(), b.number(), scale, mode)
                                    .setScale(scale, mode));
            assertThat(evaluate(call, a.value(), b.value()))
                    .as(operator.symbol())
                    .isEqualTo(expected);
        }
        assertThat(evaluate(DIALECT.operator("-", List.of(column(0, a.type()))), a.value()))
                .isEqualTo(valueIn(a.type(), a.number().negate()));
    }

    private static BigDecimal compute(Operator operator, BigDecimal a, BigDecimal b, int scale, RoundingMode mode) {
        return switch (operator) {
            case ADD -> a.add(b);
            case SUBTRACT -> a.subtract(b);
            case MULTIPLY -> a.multiply(b);
            case DIVIDE -> a.divide(b, scale, mode);
            case REMAINDER -> a.remainder(b);
        };
    }

    @Property(seed = "2", tries = 500)
    void unsignedArithmeticWraps(@ForAll long a, @ForAll long b) {
        ArithmeticPolicy policy = new ArithmeticPolicy(Rounding.HALF_EVEN, Overflow.WRAP, BadValue.NULL, BadValue.NULL);
        for (Operator operator : Operator.values()) {
            Expr call = Arithmetic.apply(
                    operator, column(0, Types.UBIGINT), column(1, Types.BIGINT), Types.UBIGINT, policy);
            BigDecimal left = new BigDecimal(Long.toUnsignedString(a));
            Object expected = operator.divides() && b == 0
                    ? null
                    : unsigned(compute(operator, left, BigDecimal.valueOf(b), 0, RoundingMode.DOWN)
                            .longValue());
            assertThat(evaluate(call, unsigned(a), b)).as(operator.symbol()).isEqualTo(expected);
        }
    }

    private static Object unsigned(long bits) {
        return valueIn(Types.UBIGINT, new BigDecimal(Long.toUnsignedString(bits)));
    }

    @Property(seed = "3", tries = 2000)
    void castsAgreeWithBigDecimal(@ForAll("exact") Exact a, @ForAll("exact") Exact b) {
        SqlType target = b.type();
        String text = a.number().toPlainString();
        assertThat(Interpreter.cast(a.value(), a.type(), target))
                .isEqualTo(valueIn(target, a.number().setScale(target.scale(), RoundingMode.HALF_UP)));
        assertThat(Interpreter.cast(a.value(), a.type(), Types.VARCHAR)).isEqualTo(text);
        assertThat(Interpreter.cast(text, Types.VARCHAR, a.type())).isEqualTo(a.value());
        double nearest = Double.parseDouble(text);
        assertThat(Interpreter.cast(a.value(), a.type(), Types.DOUBLE)).isEqualTo(nearest);
        assertThat(Interpreter.cast(nearest, Types.DOUBLE, Types.UBIGINT))
                .isEqualTo(valueIn(Types.UBIGINT, new BigDecimal(nearest).setScale(0, RoundingMode.HALF_EVEN)));
    }

    @Property(seed = "4", tries = 1000)
    void comparisonsAreByTrueValue(@ForAll("exact") Exact a, @ForAll("exact") Exact b, @ForAll boolean literal) {
        for (Compare.Op op : Compare.Op.values()) {
            Expr right = literal ? new Literal(b.type(), b.value()) : column(1, b.type());
            assertThat(evaluate(DIALECT.compare(op, column(0, a.type()), right), a.value(), b.value()))
                    .as(op.symbol())
                    .isEqualTo(Interpreter.holds(op, a.number().compareTo(b.number())));
        }
    }

    @Property(seed = "5", tries = 500)
    void nanosecondsAgreeWithJavaTime(
            @ForAll @LongRange(min = -62_135_596_800L, max = 253_402_300_799L) long seconds,
            @ForAll @IntRange(max = 999_999_999) int nanos,
            @ForAll short months,
            @ForAll long shift) {
        SqlType type = Types.TIMESTAMP_NS;
        LocalDateTime moment = LocalDateTime.ofEpochSecond(seconds, nanos, ZoneOffset.UTC);
        LocalDateTime micros = moment.truncatedTo(ChronoUnit.MICROS);
        assertThat(Interpreter.cast(moment.toString(), Types.VARCHAR, type)).isEqualTo(moment);
        assertThat(Interpreter.cast(moment, type, Types.VARCHAR)).isEqualTo(DIALECT.display(type, moment));
        assertThat(Interpreter.cast(DIALECT.display(type, moment), Types.VARCHAR, type))
                .isEqualTo(moment);
        assertThat(Interpreter.cast(moment, type, Types.DATE)).isEqualTo(moment.toLocalDate());
        assertThat(Interpreter.cast(moment, type, Types.TIME)).isEqualTo(micros.toLocalTime());
        assertThat(Interpreter.cast(moment, type, Types.TIMESTAMPTZ)).isEqualTo(micros.toInstant(ZoneOffset.UTC));
        assertThat(Interpreter.cast(micros, Types.TIMESTAMP, type)).isEqualTo(micros);
        LocalDateTime moved = moment.minusMonths(months).minusNanos(shift);
        Expr call = DIALECT.operator("-", List.of(column(0, type), column(1, Types.INTERVAL)));
        assertThat(evaluate(call, moment, new PeriodDuration(Period.ofMonths(months), Duration.ofNanos(shift))))
                .isEqualTo(moved.getYear() < 1 || moved.getYear() > 9999 ? new Failure("22008") : moved);
    }

    @Property(seed = "6", tries = 300)
    void bytesSurviveTheirText(@ForAll byte[] bytes, @ForAll long first, @ForAll long second) {
        Object blob = DIALECT.parameterValue(bytes).value();
        assertThat(Interpreter.cast(blob, Types.BLOB, Types.VARCHAR)).isEqualTo(DIALECT.display(Types.BLOB, blob));
        assertThat(Interpreter.cast(DIALECT.display(Types.BLOB, blob), Types.VARCHAR, Types.BLOB))
                .isEqualTo(blob);
        UUID uuid = new UUID(first, second);
        Object value = DIALECT.parameterValue(uuid).value();
        assertThat(Interpreter.cast(value, Types.UUID, Types.VARCHAR)).isEqualTo(uuid.toString());
        assertThat(Interpreter.cast(uuid.toString(), Types.VARCHAR, Types.UUID)).isEqualTo(value);
    }

    @Test
    void momentsAreParameters() {
        OffsetDateTime moment = OffsetDateTime.parse("2024-01-01T00:00:00.0000015+02:00");
        assertThat(DIALECT.parameterValue(moment))
                .isEqualTo(new Literal(Types.TIMESTAMPTZ, Instant.parse("2023-12-31T22:00:00.000002Z")));
        assertThat(DIALECT.parameterValue(LocalTime.MAX))
                .isEqualTo(new Literal(Types.TIME, LocalTime.parse("23:59:59.999999")));
        assertThatThrownBy(() -> DIALECT.parameterValue(Instant.MAX))
                .hasMessageContaining("out of range for TIMESTAMPTZ");
    }

    @Test
    void ownsJustItsTypes() {
        SqlType foreign = SqlType.ranged("Date16", Kind.DATE, 0, 65_535);
        assertThat(DIALECT.sampleTypes()).allMatch(DIALECT::owns);
        assertThat(List.of(foreign, Types.array(foreign, true), SqlType.decimal("Money", 9, 2)))
                .noneMatch(DIALECT::owns);
    }
}
