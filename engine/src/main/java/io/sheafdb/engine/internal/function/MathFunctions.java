package io.sheafdb.engine.internal.function;

import static io.sheafdb.engine.internal.function.Definition.define;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.NEVER_FAILS;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.VOLATILE;

import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.Locale;

/** Hyperbolic functions, number theory, bits and random values. */
final class MathFunctions {
    private static final String TEST = "x DOUBLE -> BOOLEAN";
    private static final String PAIR = "a BIGINT, b BIGINT -> BIGINT";

    private MathFunctions() {}

    static Functions.Topic topic() {
        return new Functions.Topic(
                "More mathematics",
                "The hyperbolic functions and `cot` give an infinity at a pole or on overflow.",
                List.of(
                        curve(Curve.ACOSH, "The inverse hyperbolic cosine.", "2", "1.317"),
                        curve(Curve.ASINH, "The inverse hyperbolic sine.", "1", "0.8814"),
                        curve(Curve.ATANH, "The inverse hyperbolic tangent.", "0.5", "0.5493"),
                        define("bit_count", "The number of bits that are set, within the width of the integer's type.")
                                .overload(
                                        "x BIGINT -> INTEGER",
                                        call -> call.apply(IntegerKernels.bitCount(call.type(0)), NEVER_FAILS))
                                .withExample("bit_count(-1)", "32"),
                        curve(Curve.COSH, "The hyperbolic cosine.", "1", "1.5431"),
                        curve(Curve.COT, "The cotangent.", "1", "0.6421"),
                        define("even", "Rounds away from zero to an even number.")
                                .kernel("x DOUBLE -> DOUBLE", Curve.EVEN, NEVER_FAILS)
                                .withExample("even(2.5) = 4", "true"),
                        define("factorial", "The product of 1 to `n`, up to 33, as a `DECIMAL(38,0)`.")
                                .overload(
                                        "n BIGINT -> EXACT",
                                        call -> call.apply(
                                                Types.decimal(SqlType.INT128_DIGITS, 0),
                                                () -> IntegerKernels::factorial))
                                .withExample("factorial(5)", "120"),
                        define("gcd, greatest_common_divisor", "The greatest common divisor, which is never negative.")
                                .kernel(PAIR, IntegerKernels.common(false))
                                .withExample("gcd(12, -18)", "6"),
                        define("isfinite", "Whether `x` is neither infinite nor NaN.")
                                .kernel(TEST, IntegerKernels.classify(false, false, true), NEVER_FAILS)
                                .withExample("isfinite(1e308)", "true"),
                        define("isinf", "Whether `x` is infinite.")
                                .kernel(TEST, IntegerKernels.classify(false, true, false), NEVER_FAILS)
                                .withExample("isinf('-Infinity'::DOUBLE)", "true"),
                        define("isnan", "Whether `x` is NaN.")
                                .kernel(TEST, IntegerKernels.classify(true, false, false), NEVER_FAILS)
                                .withExample("isnan('NaN'::DOUBLE)", "true"),
                        define("lcm, least_common_multiple", "The least common multiple, which is never negative.")
                                .kernel(PAIR, IntegerKernels.common(true))
                                .withExample("lcm(4, 6)", "12"),
                        define("random", "A new number for each row, from 0 up to but not including 1.")
                                .kernel(
                                        "-> DOUBLE",
                                        (arguments, rows, out) -> IntegerKernels.random(out, rows),
                                        VOLATILE,
                                        NEVER_FAILS)
                                .withExample("random() < 1", "true"),
                        curve(Curve.SINH, "The hyperbolic sine.", "1", "1.1752"),
                        curve(Curve.TANH, "The hyperbolic tangent.", "1", "0.7616"),
                        define(
                                        "uuid, gen_random_uuid, uuidv4",
                                        "A new random UUID of version 4 for each row. With a value, a cast.")
                                .kernel(
                                        "-> UUID",
                                        (arguments, rows, out) -> IntegerKernels.uuid(out, rows),
                                        VOLATILE,
                                        NEVER_FAILS)
                                .overload(
                                        "value ANY -> UUID",
                                        call -> Invocation.cast(call.standard().argument(0), Types.UUID))
                                .withExample("uuid() = uuid()", "false"),
                        define(
                                        "width_bucket",
                                        "Which of `count` equal buckets holds `x`, from 1; 0 before `low`, and `count + 1` from `high` on.")
                                .kernel(
                                        "x DOUBLE, low DOUBLE, high DOUBLE, count BIGINT -> INTEGER",
                                        IntegerKernels::widthBucket)
                                .withExample("width_bucket(35, 0, 100, 10)", "4"),
                        define("xor", "The bits that are set in just one of two integers.")
                                .overload(
                                        "a EXACT, b EXACT -> EXACT",
                                        call -> Invocation.STANDARD.operator(
                                                "xor", call.standard().arguments()))
                                .withExample("xor(12, 10)", "6")));
    }

    private static Definition curve(Curve curve, String description, String x, String result) {
        String name = curve.name().toLowerCase(Locale.ROOT);
        return define(name, description)
                .kernel("x DOUBLE -> DOUBLE", curve)
                .withExample("round(" + name + "(" + x + "), 4)", result);
    }
}
