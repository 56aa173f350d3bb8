package io.sheafdb.types.internal.dialect.genji;

import io.sheafdb.types.internal.arithmetic.Operator;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.Vector;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Arithmetic whose operands or result have a type that only the row tells. */
final class ValueArithmetic implements Kernel {
    enum Op {
        ADD("+"),
        SUBTRACT("-"),
        MULTIPLY("*"),
        DIVIDE("/"),
        REMAINDER("%"),
        AND("&"),
        OR("|"),
        XOR("^"),
        NEGATE("-"),
        PLUS("+");

        private final String symbol;

        Op(String symbol) {
            this.symbol = symbol;
        }

        static Op of(String symbol, int operands) {
            for (Op op : values()) {
                if (op.symbol.equals(symbol) && (op == NEGATE || op == PLUS) == (operands == 1)) {
                    return op;
                }
            }
            throw SqlState.UNDEFINED_FUNCTION.error(
                    "The dialect genji has no operator " + symbol + ". Its arithmetic is + - * / % & | and ^.");
        }

        boolean isBitwise() {
            return this == AND || this == OR || this == XOR;
        }

        @Nullable
        Operator shared() {
            return isBitwise() || this == NEGATE || this == PLUS ? null : Operator.valueOf(name());
        }
    }

    private final Op op;
    private final Kind leftKind;
    private final Kind rightKind;
    private final Layout layout;
    private final Value left = new Value();
    private final Value right = new Value();
    private final Value result = new Value();

    private ValueArithmetic(Op op, Kind leftKind, Kind rightKind, Layout layout) {
        this.op = op;
        this.leftKind = leftKind;
        this.rightKind = rightKind;
        this.layout = layout;
    }

    /** @param result untyped, or the type that every result has */
    static Expr call(Op op, List<Expr> operands, SqlType result) {
        Kind left = operands.get(0).type().kind();
        Kind right = operands.get(operands.size() - 1).type().kind();
        Set<ScalarFunction.Trait> traits =
                op == Op.DIVIDE || op == Op.REMAINDER ? Set.of(ScalarFunction.Trait.MAKES_NULLS) : Set.of();
        return new Call(
                new ScalarFunction(
                        op.symbol,
                        "genji",
                        result,
                        traits,
                        () -> new ValueArithmetic(op, left, right, result.layout())),
                operands);
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        out.reset(layout);
        for (int row = 0; row < rows; row++) {
            // A sign's one operand stands on both sides.
            requireNumeric(left.load(arguments[0], row, leftKind), op.symbol);
            requireNumeric(right.load(arguments[arguments.length - 1], row, rightKind), op.symbol);
            if (op.isBitwise()) {
                bitwise(truncated(left), truncated(right));
            } else if (left.tag() == Tag.DOUBLE || right.tag() == Tag.DOUBLE || !exact(left.whole(), right.whole())) {
                floating(left.real(), right.real());
            }
            result.store(out, row);
        }
    }

    static void requireNumeric(Value operand, String operation) {
        if (!operand.isNumeric()) {
            throw SqlState.TYPE_MISMATCH.error("Cannot apply " + operation + " to " + operand.describe()
                    + ": it takes numbers, durations and bools. Leave such values out, by testing typeof(...).");
        }
    }

    private void bitwise(long a, long b) {
        result.setWhole(Tag.INTEGER, op == Op.AND ? a & b : op == Op.OR ? a | b : a ^ b);
    }

    private long truncated(Value operand) {
        if (operand.tag() != Tag.DOUBLE) {
            return operand.whole();
        }
        if (!Value.fitsLong(operand.real())) {
            throw SqlState.OUT_OF_RANGE.error("Cannot apply " + op.symbol + " to " + operand.describe()
                    + ": it is out of range for int64. Scale it down first.");
        }
        return (long) operand.real();
    }

    /** False if the result leaves 64 bits. */
    private boolean exact(long a, long b) {
        if (b == 0 && (op == Op.DIVIDE || op == Op.REMAINDER)) {
            result.setNull();
            return true;
        }
        long value = switch (op) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case REMAINDER -> a % b;
            case NEGATE -> -a;
            default -> a;
        };
        result.setWhole(left.tag() == Tag.DURATION && right.tag() == Tag.DURATION ? Tag.DURATION : Tag.INTEGER, value);
        return switch (op) {
            case ADD -> ((a ^ value) & (b ^ value)) >= 0;
            case SUBTRACT -> ((a ^ b) & (a ^ value)) >= 0;
            case MULTIPLY -> Math.multiplyHigh(a, b) == value >> 63;
            case DIVIDE -> a != Long.MIN_VALUE || b != -1;
            case NEGATE -> a != Long.MIN_VALUE;
            default -> true;
        };
    }

    private void floating(double a, double b) {
        if ((op == Op.DIVIDE && b == 0) || (op == Op.REMAINDER && Math.abs(b) < 1)) {
            result.setNull();
            return;
        }
        double value = switch (op) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            // Whole numbers have no negative zero, and adding zero removes it.
            case REMAINDER -> (a - a % 1) % (b - b % 1) + 0.0;
            case NEGATE -> -a;
            default -> a;
        };
        if (Double.isInfinite(value) && Double.isFinite(a) && Double.isFinite(b)) {
            throw SqlState.OUT_OF_RANGE.error("The result of " + op.symbol + " on " + left.describe() + " and "
                    + right.describe() + " is out of range for float64. Scale the operands down.");
        }
        result.setReal(value);
    }
}
