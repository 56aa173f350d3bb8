package io.sheafdb.engine.internal.function;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import java.util.Locale;

/** The rarer functions from one double to another, kept apart so that the loop of the common ones stays small. */
enum Curve implements Kernel {
    COT,
    SINH,
    COSH,
    TANH,
    ASINH,
    ACOSH,
    ATANH,
    EVEN;

    /** Beyond this, one is nothing beside a square. */
    private static final double HUGE = 1 << 28;

    private static final double LN_2 = Math.log(2);

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.DOUBLE);
        for (int row = 0; row < rows; row++) {
            double x = arguments[0].getDouble(row);
            double size = Math.abs(x);
            double result = switch (this) {
                case COT -> 1 / Math.tan(x);
                case SINH -> Math.sinh(x);
                case COSH -> Math.cosh(x);
                case TANH -> Math.tanh(x);
                case ASINH ->
                    Math.copySign(
                            size > HUGE ? Math.log(size) + LN_2 : Math.log1p(size + x * x / (1 + Math.sqrt(1 + x * x))),
                            x);
                case ACOSH ->
                    x < 1
                            ? Double.NaN
                            : x > HUGE ? Math.log(x) + LN_2 : Math.log1p(x - 1 + Math.sqrt((x - 1) * (x + 1)));
                case ATANH -> Math.copySign(Math.log1p(2 * size / (1 - size)) / 2, x);
                case EVEN -> Math.copySign(2 * Math.ceil(Math.ceil(size) / 2), x);
            };
            if (Double.isNaN(result) && !Double.isNaN(x)) {
                throw SqlState.OUT_OF_RANGE.error(name().toLowerCase(Locale.ROOT) + "(" + x
                        + ") is undefined. Keep such values out with WHERE or CASE.");
            }
            out.setDouble(row, result);
        }
    }
}
