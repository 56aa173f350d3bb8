package io.sheafdb.types.internal.dialect.standard;

import static io.sheafdb.types.internal.dialect.standard.Interpreter.DIALECT;
import static io.sheafdb.types.internal.dialect.standard.Interpreter.column;
import static io.sheafdb.types.internal.dialect.standard.Interpreter.evaluate;
import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.types.internal.arithmetic.Arithmetic;
import io.sheafdb.types.internal.arithmetic.ArithmeticPolicy;
import io.sheafdb.types.internal.arithmetic.Operator;
import io.sheafdb.types.internal.dialect.standard.Interpreter.Failure;
import io.sheafdb.types.internal.dialect.standard.Numbers.Exact;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.JavaValues;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.apache.arrow.vector.PeriodDuration;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
    @Provide
    Arbitrary<Exact> exact() {
        return Numbers.exact();
    }

    @Property(seed = "1", tries = 5000)
    void exactOperatorsAgreeWithBigDecimal(
            @ForAll("exact") Exact a, @ForAll("exact") Exact b, @ForAll boolean literal) {
        for (Operator operator : Operator.values()) {
            Expr right = literal ? new Literal(b.type(), b.value()) : column(1, b.type());
            Expr call = DIALECT.operator(operator.symbol(), List.of(column(0, a.type()), right));
            assertThat(evaluate(call, a.value(), b.value()))
                    .as(operator.symbol())
                    .isEqualTo(expected(operator, a.number(), b.number(), call.type()));
        }
    }

    private static Object expected(Operator operator, BigDecimal a, BigDecimal b, SqlType type) {
        if (operator.divides() && b.signum() == 0) {
            return new Failure("22012");
        }
        RoundingMode mode = type.kind() == Kind.INTEGER ? RoundingMode.DOWN : RoundingMode.HALF_UP;
        BigDecimal result = switch (operator) {
            case ADD -> a.add(b);
            case SUBTRACT -> a.subtract(b);
            case MULTIPLY -> a.multiply(b);
            case DIVIDE -> a.divide(b, type.scale(), mode);
            case REMAINDER -> a.remainder(b);
        };
        return Numbers.valueIn(type, result.setScale(type.scale(), mode));
    }

    @Property(seed = "2")
    void negationAgreesWithBigDecimal(@ForAll("exact") Exact a) {
        assertThat(evaluate(DIALECT.operator("-", List.of(column(0, a.type()))), a.value()))
                .isEqualTo(Numbers.valueIn(a.type(), a.number().negate()));
    }

    @Property(seed = "3")
    void timestampsMoveAsInJavaTime(
            @ForAll @LongRange(min = -62_135_596_800_000_000L, max = 253_402_300_799_999_999L) long start,
            @ForAll @IntRange(min = -200_000, max = 200_000) int months,
            @ForAll int days,
            @ForAll @LongRange(min = -9_000_000_000_000_000L, max = 9_000_000_000_000_000L) long micros) {
        LocalDateTime moment = (LocalDateTime) JavaValues.fromLong(start, Types.TIMESTAMP);
        PeriodDuration interval = new PeriodDuration(Period.of(0, months, days), Duration.ofNanos(micros * 1000));
        for (long sign : new long[] {1, -1}) {
            LocalDateTime moved =
                    moment.plusMonths(sign * months).plusDays(sign * days).plusNanos(sign * micros * 1000);
            Expr call = DIALECT.operator(
                    sign > 0 ? "+" : "-", List.of(column(0, Types.TIMESTAMP), column(1, Types.INTERVAL)));
            assertThat(evaluate(call, moment, interval))
                    .isEqualTo(moved.getYear() < 1 || moved.getYear() > 9999 ? new Failure("22008") : moved);
        }
    }

    @Test
    void otherPoliciesWrapOrGiveNull() {
        ArithmeticPolicy policy = new ArithmeticPolicy(Rounding.HALF_EVEN, Overflow.WRAP, BadValue.NULL, BadValue.NULL);
        assertThat(apply(Operator.ADD, Types.TINYINT, policy, 127L, 1L)).isEqualTo(-128L);
        assertThat(apply(Operator.MULTIPLY, Types.BIGINT, policy, Long.MAX_VALUE, 3L))
                .isEqualTo(Long.MAX_VALUE * Long.parseLong("3"));
        assertThat(apply(Operator.SUBTRACT, SqlType.ranged("Uint8", Kind.INTEGER, 0, 255), policy, 1L, 2L))
                .isEqualTo(255L);
        assertThat(apply(Operator.DIVIDE, Types.INTEGER, policy, 1L, 0L)).isNull();
        assertThat(apply(Operator.DIVIDE, Types.DOUBLE, policy, 1.0, 0.0)).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(apply(Operator.MULTIPLY, Types.decimal(4, 1), policy, new BigDecimal("0.5"), new BigDecimal("0.5")))
                .isEqualTo(new BigDecimal("0.2"));
    }

    private static Object apply(Operator operator, SqlType type, ArithmeticPolicy policy, Object a, Object b) {
        return evaluate(Arithmetic.apply(operator, column(0, type), column(1, type), type, policy), a, b);
    }

    @Test
    void onlyWhatCanFailIsMarkedSo() {
        Expr integer = column(0, Types.INTEGER);
        Expr money = column(1, Types.decimal(15, 2));
        assertThat(mayFail("+", integer, integer)).isTrue();
        assertThat(mayFail("/", integer, DIALECT.numberLiteral("-1"))).isTrue();
        assertThat(mayFail("/", money, money)).isTrue();
        assertThat(mayFail("/", integer, DIALECT.numberLiteral("2"))).isFalse();
        assertThat(mayFail("%", integer, DIALECT.numberLiteral("-1"))).isFalse();
        assertThat(mayFail("*", money, money)).isFalse();
        assertThat(mayFail("-", integer, money)).isFalse();
        assertThat(mayFail("-", column(2, Types.DATE), column(3, Types.DATE))).isFalse();
    }

    private static boolean mayFail(String symbol, Expr left, Expr right) {
        return Exprs.mayFail(DIALECT.operator(symbol, List.of(left, right)));
    }
}
