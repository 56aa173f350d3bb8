package io.sheafdb.types.internal.dialect.standard;

import io.sheafdb.types.internal.arithmetic.Arithmetic;
import io.sheafdb.types.internal.arithmetic.ArithmeticPolicy;
import io.sheafdb.types.internal.arithmetic.Operator;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operand and result types of each operator. */
final class StandardOperators {
    private static final ArithmeticPolicy POLICY =
            new ArithmeticPolicy(Rounding.HALF_AWAY_FROM_ZERO, Overflow.REJECT, BadValue.FAIL, BadValue.FAIL);
    private static final int QUOTIENT_SCALE = 16;
    private static final int ROUNDED_PRODUCT_SCALE = 20;

    private StandardOperators() {}

    static Expr apply(String symbol, List<Expr> operands) {
        Expr result = operands.size() == 1
                ? prefix(symbol, operands.get(0))
                : infix(symbol, operands.get(0), operands.get(1));
        if (result != null) {
            return result;
        }
        List<SqlType> types = operands.stream()
                .map(operand -> StandardTypes.settle(operand.type()))
                .toList();
        String use = types.size() == 1 ? symbol + " " + types.get(0) : types.get(0) + " " + symbol + " " + types.get(1);
        throw SqlState.UNDEFINED_FUNCTION.error(
                "There is no operator " + use + ". Use CAST to give an operand another type.");
    }

    private static @Nullable Expr prefix(String symbol, Expr operand) {
        Expr value = standAlone(operand);
        if (!value.type().isNumber() && value.type().kind() != Kind.INTERVAL) {
            return null;
        }
        return switch (symbol) {
            case "+" -> value;
            case "-" -> Arithmetic.negate(value, POLICY);
            default -> null;
        };
    }

    /** Types an operand of arithmetic that has no typed partner. */
    private static Expr standAlone(Expr operand) {
        if (operand.type().kind() == Kind.NULL) {
            return StandardCasts.coerce(operand, Types.INTEGER);
        }
        return operand;
    }

    private static @Nullable Expr infix(String symbol, Expr left, Expr right) {
        if (symbol.equals("||")) {
            return concatenate(left, right);
        }
        for (Operator operator : Operator.values()) {
            if (operator.symbol().equals(symbol)) {
                return arithmetic(operator, left, right);
            }
        }
        return null;
    }

    private static @Nullable Expr concatenate(Expr left, Expr right) {
        if (StandardTypes.settle(left.type()).kind() != Kind.TEXT
                && StandardTypes.settle(right.type()).kind() != Kind.TEXT) {
            return null;
        }
        return Arithmetic.concatenate(asText(left), asText(right), Types.VARCHAR);
    }

    private static Expr asText(Expr value) {
        return StandardCasts.MATRIX.cast(value, Types.VARCHAR, Coercion.ASSIGNMENT);
    }

    private static @Nullable Expr arithmetic(Operator operator, Expr first, Expr second) {
        boolean bothOpen = StandardTypes.isOpen(first.type()) && StandardTypes.isOpen(second.type());
        Expr left = bothOpen ? standAlone(first) : first;
        Expr right = bothOpen ? standAlone(second) : second;
        left = StandardCasts.adapt(left, partner(operator, right.type(), left.type(), false));
        right = StandardCasts.adapt(right, partner(operator, left.type(), right.type(), true));
        if (left.type().isNumber() && right.type().isNumber()) {
            return numeric(operator, left, right);
        }
        boolean commutes = operator == Operator.ADD || operator == Operator.MULTIPLY;
        Expr result = temporal(operator, left, right);
        return result == null && commutes ? temporal(operator, right, left) : result;
    }

    /** The type that a NULL or untyped string takes beside a typed operand. */
    private static SqlType partner(Operator operator, SqlType typed, SqlType open, boolean onRight) {
        if (StandardTypes.isMoment(typed) && operator == Operator.ADD) {
            return typed.kind() == Kind.DATE && open.kind() == Kind.NULL ? Types.INTEGER : Types.INTERVAL;
        }
        boolean scales = operator == Operator.MULTIPLY || (operator == Operator.DIVIDE && onRight);
        return typed.kind() == Kind.INTERVAL && scales ? Types.DOUBLE : typed;
    }

    private static Expr numeric(Operator operator, Expr left, Expr right) {
        SqlType a = left.type();
        SqlType b = right.type();
        if (a.kind() == Kind.FLOAT || b.kind() == Kind.FLOAT) {
            SqlType type = a.equals(Types.REAL) && b.equals(Types.REAL) ? Types.REAL : Types.DOUBLE;
            return Arithmetic.apply(
                    operator, StandardCasts.coerce(left, type), StandardCasts.coerce(right, type), type, POLICY);
        }
        if (a.kind() == Kind.INTEGER && b.kind() == Kind.INTEGER) {
            return Arithmetic.apply(operator, left, right, a.precision() >= b.precision() ? a : b, POLICY);
        }
        SqlType result = decimalResult(operator, StandardTypes.asDecimal(left), StandardTypes.asDecimal(right));
        if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
            return Arithmetic.apply(operator, align(left, result), align(right, result), result, POLICY);
        }
        return Arithmetic.apply(operator, left, right, result, POLICY);
    }

    private static SqlType decimalResult(Operator operator, SqlType a, SqlType b) {
        int scale = Math.max(a.scale(), b.scale());
        int wholeA = StandardTypes.wholeDigits(a);
        int wholeB = StandardTypes.wholeDigits(b);
        return switch (operator) {
            case ADD, SUBTRACT -> StandardTypes.decimal(Math.max(wholeA, wholeB) + 1, scale);
            case REMAINDER -> StandardTypes.decimal(Math.min(wholeA, wholeB), scale);
            case DIVIDE -> Types.decimal(SqlType.INT128_DIGITS, Math.max(QUOTIENT_SCALE, a.scale()));
            case MULTIPLY -> {
                int exactScale = a.scale() + b.scale();
                yield a.precision() + b.precision() <= SqlType.INT128_DIGITS
                        ? StandardTypes.decimal(wholeA + wholeB, exactScale)
                        : Types.decimal(
                                SqlType.INT128_DIGITS, Math.min(exactScale, Math.max(ROUNDED_PRODUCT_SCALE, scale)));
            }
        };
    }

    /** Brings a term to the sum's scale where that cannot fail: a constant then folds, and the sum runs unchecked. */
    private static Expr align(Expr term, SqlType sum) {
        int wholeDigits = StandardTypes.wholeDigits(StandardTypes.asDecimal(term));
        if (term.type().scale() == sum.scale() || wholeDigits + sum.scale() > SqlType.INT128_DIGITS) {
            return term;
        }
        return StandardCasts.coerce(term, StandardTypes.decimal(wholeDigits, sum.scale()));
    }

    private static @Nullable Expr temporal(Operator operator, Expr left, Expr right) {
        Kind a = left.type().kind();
        Kind b = right.type().kind();
        if (operator == Operator.MULTIPLY || operator == Operator.DIVIDE) {
            return a == Kind.INTERVAL && right.type().isNumber()
                    ? Arithmetic.apply(operator, left, StandardCasts.coerce(right, Types.DOUBLE), left.type(), POLICY)
                    : null;
        }
        if (operator == Operator.REMAINDER) {
            return null;
        }
        if ((a == Kind.DATE && b == Kind.INTEGER) || (a == Kind.INTERVAL && b == Kind.INTERVAL)) {
            return Arithmetic.apply(operator, left, right, left.type(), POLICY);
        }
        if (StandardTypes.isMoment(left.type()) && b == Kind.INTERVAL) {
            return Arithmetic.apply(operator, asTimestamp(left), right, Types.TIMESTAMP, POLICY);
        }
        if (operator == Operator.SUBTRACT
                && StandardTypes.isMoment(left.type())
                && StandardTypes.isMoment(right.type())) {
            return a == Kind.DATE && b == Kind.DATE
                    ? Arithmetic.apply(operator, left, right, Types.INTEGER, POLICY)
                    : Arithmetic.apply(operator, asTimestamp(left), asTimestamp(right), Types.INTERVAL, POLICY);
        }
        return null;
    }

    private static Expr asTimestamp(Expr moment) {
        return StandardCasts.coerce(moment, Types.TIMESTAMP);
    }
}
