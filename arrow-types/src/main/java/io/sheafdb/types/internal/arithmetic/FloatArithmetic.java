package io.sheafdb.types.internal.arithmetic;

import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.simd.Loops;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;

/** Computes a whole batch by IEEE 754, and looks for the rows at fault only if some result is not finite. */
final class FloatArithmetic implements Kernel {
    private final Operation operation;

    FloatArithmetic(Operation operation) {
        this.operation = operation;
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        Vector left = arguments[0];
        Vector right = arguments[1];
        Loops loops = Loops.best();
        out.reset(Layout.DOUBLE);
        switch (operation.operator()) {
            case ADD -> loops.addDoubles(left.address(), right.address(), rows, out.address());
            case SUBTRACT -> loops.subtractDoubles(left.address(), right.address(), rows, out.address());
            case MULTIPLY -> loops.multiplyDoubles(left.address(), right.address(), rows, out.address());
            case DIVIDE -> {
                for (int row = 0; row < rows; row++) {
                    out.setDouble(row, left.getDouble(row) / right.getDouble(row));
                }
            }
            case REMAINDER -> {
                for (int row = 0; row < rows; row++) {
                    out.setDouble(row, left.getDouble(row) % right.getDouble(row));
                }
            }
        }
        if (operation.result().precision() == Float.SIZE) {
            // A double has over twice a float's bits, so rounding twice gives what float arithmetic would.
            for (int row = 0; row < rows; row++) {
                out.setDouble(row, (float) out.getDouble(row));
            }
        }
        if (operation.policy().overflow() == Overflow.REJECT
                && !Double.isFinite(loops.sumDoubles(out.address(), rows))) {
            check(arguments, rows, out);
        }
    }

    private void check(Vector[] arguments, int rows, Vector out) {
        for (int row = 0; row < rows; row++) {
            double a = arguments[0].getDouble(row);
            double b = arguments[1].getDouble(row);
            if (operation.operator().divides() && b == 0 && !Double.isNaN(a)) {
                operation.zeroDivisor(arguments, row, out);
            } else if (Double.isInfinite(out.getDouble(row)) && Double.isFinite(a) && Double.isFinite(b)) {
                operation.outOfRange(arguments, row, out);
            }
        }
    }
}
