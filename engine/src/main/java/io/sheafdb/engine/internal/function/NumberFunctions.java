package io.sheafdb.engine.internal.function;

import static io.sheafdb.engine.internal.function.Definition.define;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.NEVER_FAILS;

import io.sheafdb.types.internal.compare.ExactNumbers;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Supplier;

/** The functions of numbers. */
final class NumberFunctions {
    private static final String DOUBLE = "x DOUBLE -> DOUBLE";
    private static final String DOUBLE_DIGITS = "x DOUBLE, digits BIGINT -> DOUBLE";
    private static final String EXACT = "x EXACT -> EXACT";
    private static final String EXACT_DIGITS = "x EXACT, digits BIGINT? -> EXACT";

    private NumberFunctions() {}

    static Functions.Topic topic() {
        return new Functions.Topic(
                "Numbers",
                """
                `EXACT` is any integer or decimal: an integer keeps its type, and a decimal stays a decimal. A rounded
                decimal has the scale `digits` if that is a literal, and otherwise keeps its own. A value outside a
                function's domain is an error, as is a result that does not fit its type. Angles are in radians.\
                """,
                List.of(
                        define("abs", "The absolute value. A `REAL` stays a `REAL`.")
                                .overload(
                                        DOUBLE, call -> call.apply(call.type(0), () -> DoubleFunction.ABS, NEVER_FAILS))
                                .overload(EXACT, NumberFunctions::exactAbs)
                                .withExample("abs(-1.50)", "1.50"),
                        define("acos", "The inverse cosine.")
                                .kernel(DOUBLE, DoubleFunction.ACOS)
                                .withExample("acos(-1)", "3.141592653589793"),
                        define("asin", "The inverse sine.")
                                .kernel(DOUBLE, DoubleFunction.ASIN)
                                .withExample("asin(1)", "1.5707963267948966"),
                        define("atan", "The inverse tangent.")
                                .kernel(DOUBLE, DoubleFunction.ATAN, NEVER_FAILS)
                                .withExample("atan(1)", "0.7853981633974483"),
                        define("atan2", "The angle of the point (x, y).")
                                .kernel("y DOUBLE, x DOUBLE -> DOUBLE", NumberKernels::atan2, NEVER_FAILS)
                                .withExample("atan2(0, -1)", "3.141592653589793"),
                        define("cbrt", "The cube root.")
                                .kernel(DOUBLE, DoubleFunction.CBRT, NEVER_FAILS)
                                .withExample("cbrt(-3.375)", "-1.5"),
                        define("ceil, ceiling", "The least whole number that is not below `x`.")
                                .kernel(DOUBLE, DoubleFunction.CEIL, NEVER_FAILS)
                                .overload(EXACT, call -> ExactRounding.bind(call, RoundingMode.CEILING))
                                .withExample("ceil(9.1)", "10"),
                        define("cos", "The cosine.")
                                .kernel(DOUBLE, DoubleFunction.COS)
                                .withExample("round(cos(1), 4)", "0.5403"),
                        define("degrees", "Radians as degrees.")
                                .kernel(DOUBLE, DoubleFunction.DEGREES)
                                .withExample("degrees(pi() / 8)", "22.5"),
                        define("exp", "*e* to the power `x`.")
                                .kernel(DOUBLE, DoubleFunction.EXP)
                                .withExample("round(exp(1), 4)", "2.7183"),
                        define("floor", "The greatest whole number that is not above `x`.")
                                .kernel(DOUBLE, DoubleFunction.FLOOR, NEVER_FAILS)
                                .overload(EXACT, call -> ExactRounding.bind(call, RoundingMode.FLOOR))
                                .withExample("floor(-1.5)", "-2"),
                        define("ln", "The natural logarithm.")
                                .kernel(DOUBLE, DoubleFunction.LN)
                                .withExample("round(ln(2), 4)", "0.6931"),
                        define("log", "The logarithm to the base, by default 10.")
                                .kernel(DOUBLE, DoubleFunction.LOG10)
                                .kernel("base DOUBLE, x DOUBLE -> DOUBLE", NumberKernels::logarithm)
                                .withExample("round(log(4, 8), 4)", "1.5"),
                        define("log10", "The logarithm to the base 10.")
                                .kernel(DOUBLE, DoubleFunction.LOG10)
                                .withExample("round(log10(2), 4)", "0.301"),
                        define("log2", "The logarithm to the base 2.")
                                .kernel(DOUBLE, DoubleFunction.LOG2)
                                .withExample("round(log2(10), 4)", "3.3219"),
                        define("mod", "The same as `x % y`.")
                                .overload(
                                        "x ANY, y ANY -> NUMBER",
                                        call -> call.dialect().operator("%", call.arguments()))
                                .withExample("mod(-7, 3)", "-1"),
                        define("pi", "The number π.")
                                .overload("-> DOUBLE", call -> new Literal(Types.DOUBLE, Math.PI))
                                .withExample("pi()", "3.141592653589793"),
                        define("power, pow", "`base` to the power `exponent`.")
                                .kernel("base DOUBLE, exponent DOUBLE -> DOUBLE", NumberKernels::power)
                                .withExample("power(2, -2)", "0.25"),
                        define("radians", "Degrees as radians.")
                                .kernel(DOUBLE, DoubleFunction.RADIANS, NEVER_FAILS)
                                .withExample("radians(180)", "3.141592653589793"),
                        define(
                                        "round",
                                        "Rounds to `digits` fraction digits, by default 0; -1 rounds to tens. Halves go away"
                                                + " from zero, except that a `DOUBLE` without `digits` goes to the even"
                                                + " neighbour.")
                                .kernel(DOUBLE, DoubleFunction.ROUND, NEVER_FAILS)
                                .kernel(DOUBLE_DIGITS, NumberKernels.roundDoubles(true))
                                .overload(EXACT_DIGITS, call -> ExactRounding.bind(call, RoundingMode.HALF_UP))
                                .withExample("round(2.345, 2)", "2.35"),
                        define("sign", "-1, 0 or 1.")
                                .kernel(DOUBLE, DoubleFunction.SIGN, NEVER_FAILS)
                                .overload(EXACT, NumberFunctions::exactSign)
                                .withExample("sign(-0.5)", "-1"),
                        define("sin", "The sine.")
                                .kernel(DOUBLE, DoubleFunction.SIN)
                                .withExample("round(sin(1), 4)", "0.8415"),
                        define("sqrt", "The square root.")
                                .kernel(DOUBLE, DoubleFunction.SQRT)
                                .withExample("sqrt(2.25)", "1.5"),
                        define("tan", "The tangent.")
                                .kernel(DOUBLE, DoubleFunction.TAN)
                                .withExample("round(tan(1), 4)", "1.5574"),
                        define("trunc", "Rounds towards zero, to `digits` fraction digits, by default 0.")
                                .kernel(DOUBLE, DoubleFunction.TRUNC, NEVER_FAILS)
                                .kernel(DOUBLE_DIGITS, NumberKernels.roundDoubles(false), NEVER_FAILS)
                                .overload(EXACT_DIGITS, call -> ExactRounding.bind(call, RoundingMode.DOWN))
                                .withExample("trunc(-2.789, 1)", "-2.7")));
    }

    private static Expr exactAbs(Invocation call) {
        SqlType type = call.type(0);
        if (type.isUnsigned()) {
            return call.argument(0);
        }
        if (type.kind() == Kind.BIG_DECIMAL) {
            return call.apply(type, BigDecimalKernels::abs, NEVER_FAILS);
        }
        return call.apply(
                type, () -> NumberKernels.exactAbs(type), Invocation.neverFailsIf(type.kind() == Kind.DECIMAL));
    }

    private static Expr exactSign(Invocation call) {
        SqlType type = call.type(0);
        SqlType result = ExactNumbers.isDecimal(type) ? SqlType.decimal(type.name(), 1, 0) : type;
        Supplier<Kernel> kernels =
                type.kind() == Kind.BIG_DECIMAL ? BigDecimalKernels::sign : () -> NumberKernels::exactSign;
        return call.apply(result, kernels, NEVER_FAILS);
    }
}
