package io.sheafdb.types.internal.dialect.standard;

import io.sheafdb.types.internal.dialect.standard.Interpreter.Failure;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Typed integers and decimals that crowd around powers of two and ten, where carries and overflows happen. */
final class Numbers {
    static final Failure OUT_OF_RANGE = new Failure("22003");

    private static final List<SqlType> INTEGERS = List.of(Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT);

    private Numbers() {}

    record Exact(SqlType type, BigDecimal number) {
        Object value() {
            return valueIn(type, number);
        }
    }

    static Arbitrary<Exact> exact() {
        return Arbitraries.randomValue(random -> {
            SqlType type = type(random);
            BigInteger unscaled =
                    random.nextBoolean() ? magnitude(random) : magnitude(random).negate();
            while (!ExactRange.holds(type, unscaled)) {
                unscaled = random.nextInt(8) == 0
                        ? unscaled.max(ExactRange.least(type)).min(ExactRange.greatest(type))
                        : magnitude(random).multiply(BigInteger.valueOf(unscaled.signum()));
            }
            return new Exact(type, new BigDecimal(unscaled, type.scale()));
        });
    }

    private static SqlType type(Random random) {
        if (random.nextInt(4) == 0) {
            return INTEGERS.get(random.nextInt(INTEGERS.size()));
        }
        int precision = random.nextBoolean()
                ? 1 + random.nextInt(38)
                : List.of(18, 19, 38, 38).get(random.nextInt(4));
        return Types.decimal(
                precision, random.nextInt(1 + (random.nextBoolean() ? precision : Math.min(3, precision))));
    }

    private static BigInteger magnitude(Random random) {
        BigInteger nudge = BigInteger.valueOf(random.nextInt(3) - 1);
        return switch (random.nextInt(6)) {
            case 0 -> BigInteger.ONE.shiftLeft(random.nextInt(128)).add(nudge);
            case 1 ->
                BigInteger.ONE
                        .shiftLeft(32 * random.nextInt(1, 4) - random.nextInt(2))
                        .add(nudge);
            case 2 ->
                BigInteger.TEN
                        .pow(random.nextInt(39))
                        .multiply(BigInteger.valueOf(5L * random.nextInt(1, 6)))
                        .add(nudge);
            default -> new BigInteger(random.nextInt(128), random);
        };
    }

    /** The number as a value of the type, whose scale it has; or the failure that it does not fit. */
    static Object valueIn(SqlType type, BigDecimal number) {
        if (!ExactRange.holds(type, number.unscaledValue())) {
            return OUT_OF_RANGE;
        }
        return type.kind() == Kind.INTEGER ? (Object) number.longValueExact() : number;
    }
}
