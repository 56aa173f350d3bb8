package io.sheafdb.types.internal.arithmetic;

import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.number.HugeNumber;
import io.sheafdb.types.internal.number.WideNumber;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.vector.Vector;

/** Exact arithmetic where an operand or the result has over 38 digits. */
final class BigArithmetic implements Kernel {
    private final Operation operation;
    private final Operator operator;
    private final int leftShift;
    private final int rightShift;
    private final Rounding rounding;
    private final ExactRange range;
    private final WideNumber number = new WideNumber();
    private final HugeNumber productUnit = new HugeNumber();
    private final HugeNumber left = new HugeNumber();
    private final HugeNumber right = new HugeNumber();

    BigArithmetic(Operation operation) {
        this.operation = operation;
        operator = operation.operator();
        leftShift = operation.leftShift();
        rightShift = operation.rightShift();
        rounding = operation.result().kind() == Kind.INTEGER
                ? Rounding.TOWARD_ZERO
                : operation.policy().rounding();
        range = new ExactRange(operation.result(), operation.policy().overflow());
        number.set(1);
        productUnit.set(number);
        productUnit.scaleUp(-leftShift);
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        out.reset(operation.result().layout());
        for (int row = 0; row < rows; row++) {
            number.load(arguments[0], row);
            left.set(number);
            number.load(arguments[1], row);
            right.set(number);
            if (operator.divides() && number.isZero()) {
                operation.zeroDivisor(arguments, row, out);
                continue;
            }
            compute();
            left.copyTo(number);
            if (!range.store(number, out, row)) {
                operation.outOfRange(arguments, row, out);
            }
        }
        ExactRange.narrow(out, rows);
    }

    private void compute() {
        left.scaleUp(leftShift);
        right.scaleUp(rightShift);
        switch (operator) {
            case ADD -> left.add(right);
            case SUBTRACT -> {
                right.negate();
                left.add(right);
            }
            case MULTIPLY -> {
                left.multiply(right);
                if (leftShift < 0) {
                    left.divide(productUnit, rounding);
                }
            }
            case DIVIDE -> left.divide(right, rounding);
            case REMAINDER -> left.remainder(right);
        }
    }
}
