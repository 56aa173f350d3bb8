package io.sheafdb.engine.internal.function;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Functions of numbers that need more than one double in and one out. */
final class NumberKernels {
    /** From here on every double is whole. */
    private static final double ALL_WHOLE = 0x1p52;

    private NumberKernels() {}

    static Kernel exactAbs(SqlType type) {
        return (arguments, rows, out) -> {
            Vector in = arguments[0];
            if (in.layout() == Layout.INT128 || !narrowAbs(in, type, rows, out)) {
                wideAbs(in, rows, out);
            }
        };
    }

    /** Returns false if a result needs 128 bits. */
    private static boolean narrowAbs(Vector in, SqlType type, int rows, Vector out) {
        out.reset(Layout.LONG);
        long greatest = 0;
        for (int row = 0; row < rows; row++) {
            long result = Math.abs(in.getLong(row));
            if (result < 0 || result > type.max()) {
                if (type.layout() == Layout.INT128) {
                    return false;
                }
                throw SqlState.OUT_OF_RANGE.error("abs(" + in.getLong(row) + ") does not fit " + type
                        + ". Cast the value to a wider type first.");
            }
            greatest = Math.max(greatest, result);
            out.setLong(row, result);
        }
        out.bound(0, greatest);
        return true;
    }

    private static void wideAbs(Vector in, int rows, Vector out) {
        out.reset(Layout.INT128);
        boolean wide = in.layout() == Layout.INT128;
        for (int row = 0; row < rows; row++) {
            long low = wide ? Wide.low(in.slot(row)) : in.getLong(row);
            long high = wide ? Wide.high(in.slot(row)) : low >> 63;
            if (high < 0) {
                Wide.set(out.slot(row), -low, low == 0 ? -high : ~high);
            } else {
                Wide.set(out.slot(row), low, high);
            }
        }
    }

    static void exactSign(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        out.bound(-1, 1);
        Vector in = arguments[0];
        for (int row = 0; row < rows; row++) {
            long value = in.layout() == Layout.LONG
                    ? in.getLong(row)
                    : Wide.high(in.slot(row)) | (Wide.low(in.slot(row)) == 0 ? 0 : 1);
            out.setLong(row, Long.signum(value));
        }
    }

    /** Rounds halves away from zero, or truncates, at the number of fraction digits in the second argument. */
    static Kernel roundDoubles(boolean toNearest) {
        return (arguments, rows, out) -> {
            out.reset(Layout.DOUBLE);
            long digits = 0;
            double factor = 1;
            for (int row = 0; row < rows; row++) {
                if (arguments[1].getLong(row) != digits) {
                    digits = arguments[1].getLong(row);
                    factor = Math.pow(10, Math.abs((double) digits));
                }
                double value = arguments[0].getDouble(row);
                double result = Double.isFinite(value)
                        ? Math.copySign(round(Math.abs(value), digits, factor, toNearest), value) + 0.0
                        : value;
                if (Double.isInfinite(result) && Double.isFinite(value)) {
                    throw DoubleFunction.overflow("round(" + value + ", " + digits + ")");
                }
                out.setDouble(row, result);
            }
        };
    }

    private static double round(double magnitude, long digits, double factor, boolean toNearest) {
        // Only the powers of ten up to 10^22 are doubles.
        if (digits > 22 || digits < -22) {
            return BigDecimal.valueOf(magnitude)
                    .setScale(
                            (int) Math.max(-400, Math.min(digits, 400)),
                            toNearest ? RoundingMode.HALF_UP : RoundingMode.DOWN)
                    .doubleValue();
        }
        double scaled = digits >= 0 ? magnitude * factor : magnitude / factor;
        if (scaled >= ALL_WHOLE) {
            return magnitude;
        }
        // Scaling errs: 0.29 * 100 is below 29. So each boundary is scaled back, and compared with the value itself.
        double units = Math.rint(scaled);
        if (magnitude < unscale(units, digits, factor)) {
            units--;
        }
        if (toNearest
                && magnitude > unscale(units, digits, factor)
                && magnitude >= unscale(units + 0.5, digits, factor)) {
            units++;
        }
        return unscale(units, digits, factor);
    }

    private static double unscale(double units, long digits, double factor) {
        return digits >= 0 ? units / factor : units * factor;
    }

    static void power(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.DOUBLE);
        for (int row = 0; row < rows; row++) {
            double base = arguments[0].getDouble(row);
            double exponent = arguments[1].getDouble(row);
            // Java has NaN for these, where C and PostgreSQL have 1.
            boolean one = base == 1 || (base == -1 && Double.isInfinite(exponent));
            double result = one ? 1 : Math.pow(base, exponent);
            if (!Double.isFinite(result) || result == 0) {
                checkPower(base, exponent, result);
            }
            out.setDouble(row, result);
        }
    }

    private static void checkPower(double base, double exponent, double result) {
        if (base == 0 && exponent < 0) {
            throw SqlState.INVALID_POWER_ARGUMENT.error(
                    "Zero has no negative power, such as " + exponent + ". Use nullif(base, 0) to get NULL instead.");
        }
        if (base < 0 && Double.isFinite(exponent) && exponent != Math.rint(exponent)) {
            throw SqlState.INVALID_POWER_ARGUMENT.error("power(" + base + ", " + exponent
                    + ") is not a real number. A negative base needs a whole exponent.");
        }
        if (base != 0 && Double.isFinite(base) && Double.isFinite(exponent) && !Double.isNaN(result)) {
            throw DoubleFunction.overflow("power(" + base + ", " + exponent + ")");
        }
    }

    static void logarithm(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.DOUBLE);
        for (int row = 0; row < rows; row++) {
            double base = DoubleFunction.positive(arguments[0].getDouble(row));
            double value = DoubleFunction.positive(arguments[1].getDouble(row));
            if (base == 1) {
                throw SqlState.DIVISION_BY_ZERO.error("There is no logarithm to the base 1. Give another base.");
            }
            out.setDouble(row, DoubleFunction.logarithm(base, value));
        }
    }

    static void atan2(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.DOUBLE);
        for (int row = 0; row < rows; row++) {
            out.setDouble(row, Math.atan2(arguments[0].getDouble(row), arguments[1].getDouble(row)));
        }
    }
}
