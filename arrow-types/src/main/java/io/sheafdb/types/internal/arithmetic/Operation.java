package io.sheafdb.types.internal.arithmetic;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.text.Printer;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;
import java.util.function.Supplier;

/**
 * An operator with its types and policy.
 *
 * @param mayOverflow false if the types prove that every result fits
 */
record Operation(
        Operator operator, SqlType left, SqlType right, SqlType result, ArithmeticPolicy policy, boolean mayOverflow) {
    /** Applies the policy to a row whose result does not fit. */
    void outOfRange(Vector[] arguments, int row, Vector out) {
        // Where no result can overflow, this is the slot of a NULL.
        if (mayOverflow) {
            outOfRange(policy, result, out, row, () -> describe(arguments, row));
        }
    }

    static void outOfRange(ArithmeticPolicy policy, SqlType result, Vector out, int row, Supplier<String> expression) {
        if (policy.outOfRange() == BadValue.NULL) {
            out.setNull(row);
            return;
        }
        SqlState state = isNumber(result) ? SqlState.OUT_OF_RANGE : SqlState.DATETIME_OVERFLOW;
        throw state.error("The result of " + expression.get() + " is out of range for "
                + policy.names().apply(result) + ". " + advice(result));
    }

    private static String advice(SqlType result) {
        return switch (result.kind()) {
            case INTEGER -> "Cast an operand to a wider type.";
            case DECIMAL, BIG_DECIMAL -> "Cast an operand to fewer fraction digits, or to a floating-point type.";
            default -> "Leave such rows out with WHERE or CASE.";
        };
    }

    /** Applies the policy to a row whose divisor is zero. */
    void zeroDivisor(Vector[] arguments, int row, Vector out) {
        if (policy.zeroDivisor() == BadValue.NULL) {
            out.setNull(row);
            return;
        }
        throw SqlState.DIVISION_BY_ZERO.error("Cannot compute " + describe(arguments, row)
                + ": division by zero. Write NULLIF(divisor, 0) to get NULL.");
    }

    private String describe(Vector[] arguments, int row) {
        return show(left, arguments[0], row) + " " + operator.symbol() + " " + show(right, arguments[1], row);
    }

    static String show(SqlType type, Vector vector, int row) {
        String text = Printer.display(type, vector, row);
        return isNumber(type) ? text : Messages.value(text);
    }

    private static boolean isNumber(SqlType type) {
        return type.isNumber() || type.kind() == Kind.BIG_DECIMAL;
    }

    boolean involves(Kind kind) {
        return left.kind() == kind || right.kind() == kind || result.kind() == kind;
    }

    /** Beside a duration, a timestamp is seconds with a fraction, as the duration is. */
    private int scale(SqlType type) {
        return switch (type.kind()) {
            case TIME, TIMESTAMP, INSTANT -> involves(Kind.DURATION) ? 6 : 0;
            case NANO_TIMESTAMP -> involves(Kind.DURATION) ? 9 : 0;
            default -> type.scale();
        };
    }

    /** The digits by which the left operand is scaled up; if negative, those by which a product is scaled down. */
    int leftShift() {
        return switch (operator) {
            case ADD, SUBTRACT, REMAINDER -> scale(result) - scale(left);
            case MULTIPLY -> result.scale() - left.scale() - right.scale();
            case DIVIDE -> result.scale() - left.scale() + right.scale();
        };
    }

    /** The digits by which the right operand is scaled up. */
    int rightShift() {
        return operator == Operator.MULTIPLY || operator == Operator.DIVIDE ? 0 : scale(result) - scale(right);
    }
}
