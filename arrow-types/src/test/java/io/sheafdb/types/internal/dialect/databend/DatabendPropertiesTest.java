package io.sheafdb.types.internal.dialect.databend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.nested.Formula;
import io.sheafdb.types.internal.nested.NestedValues;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Trees;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class DatabendPropertiesTest {
    private static final Dialect DIALECT = new DatabendDialect();
    private static final List<String> ZONES =
            List.of("UTC", "+05:45", "America/New_York", "Australia/Lord_Howe", "Pacific/Apia");

    private static Object evaluate(Expr expr, SqlType type, Object value) {
        return Scratch.withVector(
                type, value, in -> JavaValues.get(new Formula(expr, in.workspace()).evaluate(in, 1), 0, expr.type()));
    }

    private static Object cast(Dialect dialect, SqlType source, Object value, SqlType target) {
        return evaluate(dialect.cast(Formula.input(source), target, Coercion.TRY), source, value);
    }

    @Property(seed = "1", tries = 300)
    void decimalsSurviveTextAndRoundAsBigDecimalDoes(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 76) int precision) {
        Random random = new Random(seed);
        SqlType type = Types.decimal(precision, random.nextInt(precision + 1));
        BigInteger digits = new BigInteger(260, random).mod(BigInteger.TEN.pow(precision));
        BigDecimal value = new BigDecimal(random.nextBoolean() ? digits : digits.negate(), type.scale());
        assertThat(cast(DIALECT, type, value, Types.VARCHAR)).isEqualTo(value.toPlainString());
        assertThat(cast(DIALECT, Types.VARCHAR, value.toPlainString(), type)).isEqualTo(value);

        SqlType target = Types.decimal(40, random.nextInt(41));
        for (String option : List.of("rounding", "truncating")) {
            BigDecimal expected = value.setScale(
                    target.scale(), option.equals("rounding") ? RoundingMode.HALF_UP : RoundingMode.DOWN);
            assertThat(cast(DIALECT.with("numeric_cast_option", option), type, value, target))
                    .isEqualTo(expected.precision() <= 40 ? expected : null);
        }
    }

    @Property(seed = "2", tries = 300)
    void sixtyFourBitsWrap(@ForAll long a, @ForAll long b) {
        List<Expr> operands = List.of(Formula.input(Types.BIGINT), new Literal(Types.BIGINT, b));
        assertThat(evaluate(DIALECT.operator("+", operands), Types.BIGINT, a)).isEqualTo(a + b);
        assertThat(evaluate(DIALECT.operator("*", operands), Types.BIGINT, a)).isEqualTo(a * b);
        if (b != 0) {
            assertThat(evaluate(DIALECT.operator("DIV", operands), Types.BIGINT, a))
                    .isEqualTo(a / b);
            assertThat(evaluate(DIALECT.operator("%", operands), Types.BIGINT, a))
                    .isEqualTo(a % b);
        }
    }

    @Property(seed = "3", tries = 300)
    void doublesSurviveTextAndVariants(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits);
        for (SqlType between : List.of(Types.VARCHAR, Types.VARIANT)) {
            assertThat(cast(DIALECT, between, cast(DIALECT, Types.DOUBLE, value, between), Types.DOUBLE))
                    .isEqualTo(value);
        }
    }

    @Property(seed = "4", tries = 200)
    void timestampsFollowTheZone(
            @ForAll @LongRange(min = -60_000_000_000_000_000L, max = 250_000_000_000_000_000L) long micros,
            @ForAll @IntRange(max = 4) int index) {
        ZoneId zone = ZoneId.of(ZONES.get(index));
        Dialect dialect = DIALECT.with("timezone", zone.getId());
        LocalDateTime utc = (LocalDateTime) JavaValues.fromLong(micros, Types.TIMESTAMP);
        LocalDateTime local = LocalDateTime.ofInstant(utc.toInstant(ZoneOffset.UTC), zone);
        String text = local.format(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS"));
        assertThat(cast(dialect, Types.TIMESTAMP, utc, Types.VARCHAR)).isEqualTo(text);
        assertThat(cast(dialect, Types.VARCHAR, text, Types.TIMESTAMP))
                .isEqualTo(LocalDateTime.ofInstant(local.atZone(zone).toInstant(), ZoneOffset.UTC));
    }

    @Test
    void offsetsAreRightAroundEveryChangeOfAYear() {
        for (String name : ZONES) {
            ZoneId zone = ZoneId.of(name);
            ZoneOffsets offsets = new ZoneOffsets(zone);
            for (LocalDateTime time = LocalDateTime.of(2011, 1, 1, 0, 0);
                    time.getYear() == 2011;
                    time = time.plusMinutes(50)) {
                long seconds = time.toEpochSecond(ZoneOffset.UTC);
                long local = seconds
                        + zone.getRules()
                                .getOffset(Instant.ofEpochSecond(seconds))
                                .getTotalSeconds();
                assertThat(offsets.toUtc(seconds * 1_000_000))
                        .isEqualTo(time.atZone(zone).toEpochSecond() * 1_000_000);
                assertThat(offsets.toLocal(seconds * 1_000_000)).isEqualTo(local * 1_000_000);
            }
        }
    }

    @Property(seed = "5", tries = 100)
    void arraysSurviveTextMembersAndVariants(@ForAll List<Long> elements) {
        SqlType type = Types.array(Types.BIGINT, true);
        List<Long> members = new ArrayList<>(elements);
        members.add(members.size() / 2, null);
        for (SqlType between :
                List.of(Types.array(Types.VARCHAR, true), Types.array(Types.decimal(50, 3), true), Types.VARIANT)) {
            Object back = cast(DIALECT, between, cast(DIALECT, type, NestedValues.of(type, members), between), type);
            assertThat(NestedValues.members(type, back)).isEqualTo(members);
        }
    }

    @Property(seed = "6", tries = 200)
    void aVariantKeepsADecimalExactlyIfAskedTo(@ForAll long unscaled, @ForAll @IntRange(min = 1, max = 18) int scale) {
        BigDecimal value = BigDecimal.valueOf(unscaled, scale);
        Bytes variant = new TreeBuilder().addDecimal(unscaled, scale).finish();
        assertThat(variant).isEqualTo(new TreeBuilder().addDecimal(value).finish());
        assertThat(cast(DIALECT, Types.VARIANT, variant, Types.decimal(30, scale)))
                .isEqualTo(value);
    }

    @Test
    void aTypeNestsOnlySoDeep() {
        SqlType type = Types.INTEGER;
        for (int depth = 0; depth < Trees.MOST_DEPTH; depth++) {
            type = DIALECT.nestedType("ARRAY", List.of(new Attribute("", type, false)));
        }
        List<Expr> deepest = List.of(Formula.input(type));
        assertThatThrownBy(() -> DIALECT.operator("[]", deepest)).hasMessageContaining("256 levels");
    }
}
