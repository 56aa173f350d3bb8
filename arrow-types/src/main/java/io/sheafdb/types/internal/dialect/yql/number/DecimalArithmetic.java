package io.sheafdb.types.internal.dialect.yql.number;

import io.sheafdb.types.internal.arithmetic.Operator;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.number.Powers;
import io.sheafdb.types.internal.number.WideNumber;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;

/** An operator over a Decimal and another of the same type, or an integer. The result has the Decimal's type. */
public final class DecimalArithmetic implements Kernel {
    private final Operator operator;
    private final SqlType type;
    private final SqlType rightType;
    private final WideNumber limit;
    private final WideNumber unit;
    private final long narrowLimit;
    private final WideNumber left = new WideNumber();
    private final WideNumber right = new WideNumber();

    private DecimalArithmetic(Operator operator, SqlType type, SqlType rightType) {
        this.operator = operator;
        this.type = type;
        this.rightType = rightType;
        limit = WideNumber.powerOfTen(type.precision());
        unit = WideNumber.powerOfTen(rightType.scale());
        narrowLimit = Powers.ten(Math.min(type.precision(), SqlType.LONG_DIGITS));
    }

    /** The Decimal comes first. */
    public static Expr apply(Operator operator, Expr left, Expr right) {
        SqlType type = left.type();
        SqlType other = right.type();
        return ScalarFunction.of(
                        operator.symbol(), type, () -> new DecimalArithmetic(operator, type, other), Trait.NEVER_FAILS)
                .call(left, right);
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        Vector a = arguments[0];
        Vector b = arguments[1];
        if (a.layout() == Layout.LONG && b.layout() == Layout.LONG && applyNarrow(a, b, rows, out)) {
            return;
        }
        out.reset(Layout.INT128);
        for (int row = 0; row < rows; row++) {
            left.load(a, row);
            right.load(b, row);
            int leftClass = Decimals.classify(a, row, type);
            int rightClass = Decimals.classify(b, row, rightType);
            boolean finite = leftClass == Decimals.FINITE && rightClass == Decimals.FINITE;
            int special =
                    finite && !(operator.divides() && right.isZero()) ? compute() : special(leftClass, rightClass);
            if (special == Decimals.FINITE) {
                Decimals.store(left, limit, out, row);
            } else {
                Decimals.setSpecial(out, row, special);
            }
        }
        ExactRange.narrow(out, rows);
    }

    /** Tells whether the whole batch could be done in 64 bits. */
    private boolean applyNarrow(Vector left, Vector right, int rows, Vector out) {
        if (operator == Operator.REMAINDER || !unit.fitsLong()) {
            return false;
        }
        long scale = unit.low();
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            long a = left.getLong(row);
            long b = right.getLong(row);
            long result;
            if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
                result = operator == Operator.ADD ? a + b : a - b;
                if (((a ^ result) & ((operator == Operator.ADD ? b : ~b) ^ result)) < 0) {
                    return false;
                }
            } else {
                long factor = operator == Operator.MULTIPLY ? b : scale;
                long divisor = operator == Operator.MULTIPLY ? scale : b;
                if (divisor == 0 || divisor == Long.MIN_VALUE || Powers.productOverflows(a, factor)) {
                    return false;
                }
                result = Rounding.HALF_EVEN.divide(a * factor, divisor);
            }
            if (result >= narrowLimit || result <= -narrowLimit) {
                return false;
            }
            out.setLong(row, result);
        }
        return true;
    }

    private int compute() {
        switch (operator) {
            case ADD -> left.add(right);
            case SUBTRACT -> {
                right.negate();
                left.add(right);
            }
            case MULTIPLY -> {
                left.multiply(right);
                left.divide(unit, Rounding.HALF_EVEN);
            }
            case DIVIDE -> {
                left.scaleUp(rightType.scale());
                left.divide(right, Rounding.HALF_EVEN);
            }
            case REMAINDER -> {
                right.scaleUp(type.scale() - rightType.scale());
                left.remainder(right);
            }
        }
        return Decimals.FINITE;
    }

    /** The class of the result where an operand is not finite or the divisor is zero. A finite one is left in place. */
    private int special(int leftClass, int rightClass) {
        if (leftClass == Decimals.NAN || rightClass == Decimals.NAN) {
            return Decimals.NAN;
        }
        int sign = left.isNegative() == right.isNegative() ? 1 : -1;
        return switch (operator) {
            case ADD, SUBTRACT -> {
                int sum = leftClass + (operator == Operator.ADD ? rightClass : -rightClass);
                yield sum == 0 ? Decimals.NAN : Integer.signum(sum);
            }
            case MULTIPLY -> left.isZero() || right.isZero() ? Decimals.NAN : sign;
            case DIVIDE -> {
                if (rightClass == Decimals.FINITE) {
                    yield left.isZero() ? Decimals.NAN : sign;
                }
                left.set(0);
                yield leftClass == Decimals.FINITE ? Decimals.FINITE : Decimals.NAN;
            }
            case REMAINDER -> leftClass != Decimals.FINITE || right.isZero() ? Decimals.NAN : Decimals.FINITE;
        };
    }
}
