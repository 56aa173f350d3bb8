package io.sheafdb.types.internal.arithmetic;

import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.number.Powers;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;

/** The quotient or remainder of exact values, in 64 bits for each row that allows it. */
final class ExactDivision implements Kernel {
    private final Operation operation;
    private final WideArithmetic wide;

    ExactDivision(Operation operation) {
        this.operation = operation;
        this.wide = new WideArithmetic(operation);
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        boolean narrow = arguments[0].layout() == Layout.LONG
                && arguments[1].layout() == Layout.LONG
                && Math.max(operation.leftShift(), operation.rightShift()) <= SqlType.LONG_DIGITS;
        if (!narrow) {
            wide.apply(arguments, rows, out);
        } else if (operation.result().kind() == Kind.DECIMAL) {
            divideDecimals(arguments, rows, out);
        } else if (operation.leftShift() != 0 || operation.rightShift() != 0 || !divideIntegers(arguments, rows, out)) {
            wide.apply(arguments, rows, out);
        }
    }

    /** Returns false if a result may need a wider layout. */
    private boolean divideIntegers(Vector[] arguments, int rows, Vector out) {
        Vector left = arguments[0];
        Vector right = arguments[1];
        boolean quotient = operation.operator() == Operator.DIVIDE;
        long min = operation.result().min();
        long max = operation.result().max();
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            long a = left.getLong(row);
            long b = right.getLong(row);
            if (b != 0 && a != Long.MIN_VALUE) {
                long result = quotient ? a / b : a % b;
                if (result >= min && result <= max) {
                    out.setLong(row, result);
                    continue;
                }
            }
            if (b != 0 && operation.result().layout() != Layout.LONG) {
                return false;
            }
            wide.compute(arguments, row, out);
        }
        return true;
    }

    private void divideDecimals(Vector[] arguments, int rows, Vector out) {
        SqlType type = operation.result();
        boolean quotient = operation.operator() == Operator.DIVIDE;
        Rounding rounding = operation.policy().rounding();
        long leftUnit = Powers.ten(operation.leftShift());
        long rightUnit = Powers.ten(operation.rightShift());
        out.reset(type.layout());
        for (int row = 0; row < rows; row++) {
            long a = arguments[0].getLong(row);
            long b = arguments[1].getLong(row);
            boolean fits = !Powers.productOverflows(a, leftUnit) && !Powers.productOverflows(b, rightUnit);
            if (fits && b != 0 && a != Long.MIN_VALUE) {
                long result = quotient ? rounding.divide(a * leftUnit, b) : a * leftUnit % (b * rightUnit);
                if (out.layout() == Layout.INT128) {
                    Wide.set(out.slot(row), result);
                    continue;
                }
                if (result >= type.min() && result <= type.max()) {
                    out.setLong(row, result);
                    continue;
                }
            }
            wide.compute(arguments, row, out);
        }
        ExactRange.narrow(out, rows);
    }
}
