package io.sheafdb.types.internal.arithmetic;

import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.number.WideNumber;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.vector.Vector;

/** Exact arithmetic row by row, on operands of any width. The faster loops leave to it what they cannot prove. */
final class WideArithmetic {
    private final Operation operation;
    private final Operator operator;
    private final int leftShift;
    private final int rightShift;
    private final Rounding rounding;
    private final WideNumber productUnit;
    private final ExactRange range;
    private final WideNumber left = new WideNumber();
    private final WideNumber right = new WideNumber();

    WideArithmetic(Operation operation) {
        this.operation = operation;
        operator = operation.operator();
        leftShift = operation.leftShift();
        rightShift = operation.rightShift();
        rounding =
                operation.result().kind() == Kind.DECIMAL ? operation.policy().rounding() : Rounding.TOWARD_ZERO;
        productUnit = WideNumber.powerOfTen(Math.max(0, -leftShift));
        range = new ExactRange(operation.result(), operation.policy().overflow());
    }

    void apply(Vector[] arguments, int rows, Vector out) {
        out.reset(operation.result().layout());
        for (int row = 0; row < rows; row++) {
            compute(arguments, row, out);
        }
        ExactRange.narrow(out, rows);
    }

    /** Sets one row of a vector in the result's layout. */
    void compute(Vector[] arguments, int row, Vector out) {
        left.load(arguments[0], row);
        right.load(arguments[1], row);
        if (operator.divides() && right.isZero()) {
            operation.zeroDivisor(arguments, row, out);
            return;
        }
        if (operator == Operator.MULTIPLY) {
            left.multiply(right);
        }
        left.scaleUp(leftShift);
        right.scaleUp(rightShift);
        switch (operator) {
            case ADD -> left.add(right);
            case SUBTRACT -> {
                right.negate();
                left.add(right);
            }
            case MULTIPLY -> {
                if (leftShift < 0) {
                    left.divide(productUnit, rounding);
                }
            }
            case DIVIDE -> left.divide(right, rounding);
            case REMAINDER -> left.remainder(right);
        }
        if (!range.store(left, out, row)) {
            operation.outOfRange(arguments, row, out);
        }
    }
}
