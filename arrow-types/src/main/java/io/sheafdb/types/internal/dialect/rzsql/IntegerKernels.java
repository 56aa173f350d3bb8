package io.sheafdb.types.internal.dialect.rzsql;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;

/** Operations on the bits of integers, and their exact powers. */
final class IntegerKernels {
    private IntegerKernels() {}

    static Expr complement(Expr value) {
        Kernel kernel = (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                out.setLong(row, ~arguments[0].getLong(row));
            }
        };
        return ScalarFunction.of("~", value.type(), () -> kernel, ScalarFunction.Trait.NEVER_FAILS)
                .call(value);
    }

    static Expr apply(String symbol, Expr left, Expr right, SqlType type) {
        ScalarFunction function = switch (symbol) {
            case "&" -> ScalarFunction.of(symbol, type, () -> IntegerKernels::and, ScalarFunction.Trait.NEVER_FAILS);
            case "|" -> ScalarFunction.of(symbol, type, () -> IntegerKernels::or, ScalarFunction.Trait.NEVER_FAILS);
            case ">>" -> ScalarFunction.of(symbol, type, () -> IntegerKernels::shiftRight);
            case "<<" ->
                ScalarFunction.of(symbol, type, () -> (arguments, rows, out) -> shiftLeft(arguments, rows, out, type));
            case "power" ->
                ScalarFunction.of(symbol, type, () -> (arguments, rows, out) -> power(arguments, rows, out, type));
            default -> throw new IllegalArgumentException("No operator " + symbol);
        };
        return function.call(left, right);
    }

    private static void and(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            out.setLong(row, arguments[0].getLong(row) & arguments[1].getLong(row));
        }
    }

    private static void or(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            out.setLong(row, arguments[0].getLong(row) | arguments[1].getLong(row));
        }
    }

    private static void shiftRight(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            out.setLong(row, arguments[0].getLong(row) >> distance(arguments[1].getLong(row)));
        }
    }

    private static void shiftLeft(Vector[] arguments, int rows, Vector out, SqlType type) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            long value = arguments[0].getLong(row);
            long count = arguments[1].getLong(row);
            long shifted = value << distance(count);
            if (shifted >> distance(count) != value || (count >= Long.SIZE && value != 0) || !holds(type, shifted)) {
                throw overflow(value + " << " + count, type);
            }
            out.setLong(row, shifted);
        }
    }

    private static int distance(long count) {
        if (count < 0) {
            throw SqlState.OUT_OF_RANGE.error("Cannot shift by " + count + " bits. Shift the other way instead.");
        }
        return (int) Math.min(count, Long.SIZE - 1);
    }

    private static void power(Vector[] arguments, int rows, Vector out, SqlType type) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            out.setLong(row, power(arguments[0].getLong(row), arguments[1].getLong(row), type));
        }
    }

    private static long power(long base, long exponent, SqlType type) {
        if (base == 0 && exponent < 0) {
            throw SqlState.DIVISION_BY_ZERO.error(
                    "Zero has no negative power. Leave such rows out with CASE or WHERE.");
        }
        if (base >= -1 && base <= 1) {
            return exponent == 0 ? 1 : exponent % 2 == 0 ? base * base : base;
        }
        long result = exponent < 0 ? 0 : 1;
        for (long i = 0; i < exponent; i++) {
            long product = result * base;
            if (Math.multiplyHigh(result, base) != product >> (Long.SIZE - 1) || !holds(type, product)) {
                throw overflow("power(" + base + ", " + exponent + ")", type);
            }
            result = product;
        }
        return result;
    }

    private static boolean holds(SqlType type, long value) {
        return value >= type.min() && value <= type.max();
    }

    private static SheafException overflow(String operation, SqlType type) {
        return SqlState.OUT_OF_RANGE.error(operation + " is out of range for " + RzsqlTypes.name(type)
                + ". Cast the first operand to a wider type.");
    }
}
