package io.sheafdb.engine.internal.function;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import java.util.Locale;

/** The functions from one double to another. They share a loop, in which the switch always goes the same way. */
enum DoubleFunction implements Kernel {
    ABS,
    SIGN,
    ROUND,
    FLOOR,
    CEIL,
    TRUNC,
    SQRT,
    CBRT,
    EXP,
    LN,
    LOG10,
    LOG2,
    DEGREES,
    RADIANS,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN;

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.DOUBLE);
        Vector in = arguments[0];
        for (int row = 0; row < rows; row++) {
            double x = in.getDouble(row);
            double result = switch (this) {
                case ABS -> Math.abs(x);
                case SIGN -> x > 0 ? 1 : x < 0 ? -1 : 0;
                case ROUND -> Math.rint(x);
                case FLOOR -> Math.floor(x);
                case CEIL -> Math.ceil(x);
                case TRUNC -> Math.copySign(Math.floor(Math.abs(x)), x);
                case SQRT -> Math.sqrt(notNegative(x));
                case CBRT -> Math.cbrt(x);
                case EXP -> representable(x, Math.exp(x));
                case LN -> Math.log(positive(x));
                case LOG10 -> Math.log10(positive(x));
                case LOG2 -> logarithm(2, positive(x));
                case DEGREES -> x == 0 ? x : representable(x, Math.toDegrees(x));
                case RADIANS -> Math.toRadians(x);
                case SIN -> Math.sin(finite(x));
                case COS -> Math.cos(finite(x));
                case TAN -> Math.tan(finite(x));
                case ASIN -> Math.asin(withinOne(x));
                case ACOS -> Math.acos(withinOne(x));
                case ATAN -> Math.atan(x);
            };
            out.setDouble(row, result);
        }
    }

    /** Exact for whole powers of the base, which a quotient of logarithms may miss. */
    static double logarithm(double base, double value) {
        double result = Math.log(value) / Math.log(base);
        double whole = Math.rint(result) + 0.0;
        return Math.abs(result - whole) < 1e-12 && Math.pow(base, whole) == value ? whole : result;
    }

    static double positive(double x) {
        if (x <= 0) {
            throw SqlState.INVALID_LOGARITHM_ARGUMENT.error(
                    "There is no logarithm of " + x + ". Keep values that are not positive out with WHERE or CASE.");
        }
        return x;
    }

    static SheafException overflow(String call) {
        return SqlState.OUT_OF_RANGE.error(
                call + " is too large or too near zero for a DOUBLE. Keep such values out with WHERE or CASE.");
    }

    private static double notNegative(double x) {
        if (x < 0) {
            throw SqlState.INVALID_POWER_ARGUMENT.error(
                    "There is no square root of " + x + ". Keep negative values out with WHERE or CASE.");
        }
        return x;
    }

    private double representable(double x, double result) {
        if ((result == 0 || Double.isInfinite(result)) && Double.isFinite(x)) {
            throw overflow(describe(x));
        }
        return result;
    }

    private double finite(double x) {
        if (Double.isInfinite(x)) {
            throw SqlState.OUT_OF_RANGE.error(describe(x) + " is undefined. Give a finite angle.");
        }
        return x;
    }

    private double withinOne(double x) {
        if (Math.abs(x) > 1) {
            throw SqlState.OUT_OF_RANGE.error(describe(x) + " is undefined. Give a value from -1 to 1.");
        }
        return x;
    }

    private String describe(double x) {
        return name().toLowerCase(Locale.ROOT) + "(" + x + ")";
    }
}
