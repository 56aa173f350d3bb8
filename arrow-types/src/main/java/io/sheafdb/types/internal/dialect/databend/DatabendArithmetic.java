package io.sheafdb.types.internal.dialect.databend;

import static io.sheafdb.types.internal.dialect.databend.DatabendTypes.integer;

import io.sheafdb.types.internal.arithmetic.Arithmetic;
import io.sheafdb.types.internal.arithmetic.ArithmeticPolicy;
import io.sheafdb.types.internal.arithmetic.Operator;
import io.sheafdb.types.internal.compare.ExactNumbers;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.stream.Stream;
import org.apache.arrow.vector.PeriodDuration;
import org.jspecify.annotations.Nullable;

/** The arithmetic operators. Integers widen, so that only 64-bit results overflow; those wrap. */
record DatabendArithmetic(DatabendCasts casts) {
    private static final ArithmeticPolicy CHECKED = policy(Overflow.REJECT);
    /** A float becomes infinite. */
    private static final ArithmeticPolicy WRAPPING = policy(Overflow.WRAP);

    private static final int QUOTIENT_EXTRA_DIGITS = 6;
    private static final int QUOTIENT_DIGITS = 12;

    private static ArithmeticPolicy policy(Overflow overflow) {
        return new ArithmeticPolicy(Rounding.TOWARD_ZERO, overflow, BadValue.FAIL, BadValue.FAIL, DatabendTypes::name);
    }

    Expr apply(String symbol, List<Expr> operands) {
        Expr result = operands.size() == 1
                ? prefix(symbol, operands.get(0))
                : infix(symbol, operands.get(0), operands.get(1));
        if (result == null) {
            String last = symbol + " "
                    + DatabendTypes.shown(operands.get(operands.size() - 1).type());
            throw SqlState.UNDEFINED_FUNCTION.error("There is no operator "
                    + (operands.size() == 1
                            ? last
                            : DatabendTypes.shown(operands.get(0).type()) + " " + last)
                    + ". Convert an operand with CAST: neither text nor a boolean becomes a number by itself.");
        }
        return result;
    }

    private @Nullable Expr prefix(String symbol, Expr operand) {
        Expr value = operand.type().kind() == Kind.VARIANT ? casts.argument(operand, Types.DOUBLE) : operand;
        SqlType type = value.type();
        if (!DatabendTypes.isNumber(type) && type.kind() != Kind.NULL && type.kind() != Kind.INTERVAL) {
            return null;
        }
        if (symbol.equals("+") || type.kind() == Kind.NULL) {
            return value;
        }
        if (type.isUnsigned()) {
            return integers(Operator.SUBTRACT, new Literal(type, 0L), value);
        }
        return Arithmetic.negate(value, policyFor(type));
    }

    private static ArithmeticPolicy policyFor(SqlType result) {
        return result.kind() == Kind.INTEGER && result.precision() == Long.SIZE ? WRAPPING : CHECKED;
    }

    private @Nullable Expr infix(String symbol, Expr first, Expr second) {
        boolean whole = symbol.equals("//") || symbol.equalsIgnoreCase("DIV");
        Operator operator = whole
                ? Operator.DIVIDE
                : Stream.of(Operator.values())
                        .filter(known -> known.symbol().equals(symbol))
                        .findFirst()
                        .orElse(null);
        if (operator == null) {
            return null;
        }
        Expr left = definite(first, second.type());
        Expr right = definite(second, first.type());
        SqlType a = left.type();
        SqlType b = right.type();
        if (!DatabendTypes.isNumber(a) || !DatabendTypes.isNumber(b)) {
            return operator == Operator.ADD || operator == Operator.SUBTRACT ? moments(operator, left, right) : null;
        }
        if (whole) {
            return wholeQuotient(left, right);
        }
        boolean bothIntegers = a.kind() == Kind.INTEGER && b.kind() == Kind.INTEGER;
        if (a.kind() == Kind.FLOAT || b.kind() == Kind.FLOAT || (bothIntegers && operator == Operator.DIVIDE)) {
            return doubles(operator, left, right);
        }
        return bothIntegers ? integers(operator, left, right) : decimals(operator, left, right);
    }

    /** Gives a NULL or a VARIANT the type that the other operand calls for. */
    private Expr definite(Expr value, SqlType other) {
        Kind kind = value.type().kind();
        if (kind != Kind.NULL && kind != Kind.VARIANT) {
            return value;
        }
        if (other.kind() == Kind.INTERVAL || DatabendTypes.isMoment(other)) {
            return casts.argument(value, other.kind() == Kind.INTERVAL ? Types.TIMESTAMP : Types.BIGINT);
        }
        return casts.argument(value, kind == Kind.NULL && DatabendTypes.isNumber(other) ? other : Types.DOUBLE);
    }

    private Expr doubles(Operator operator, Expr left, Expr right) {
        return Arithmetic.apply(
                operator,
                casts.coerce(left, Types.DOUBLE),
                casts.coerce(right, Types.DOUBLE),
                Types.DOUBLE,
                operator.divides() ? CHECKED : WRAPPING);
    }

    private static Expr integers(Operator operator, Expr left, Expr right) {
        SqlType a = left.type();
        SqlType b = right.type();
        int width = Math.max(a.precision(), b.precision());
        boolean signed = !a.isUnsigned() || !b.isUnsigned();
        SqlType result = switch (operator) {
            case ADD, MULTIPLY -> integer(2 * width, signed);
            case SUBTRACT -> integer(2 * width, true);
            case DIVIDE -> integer(width, signed);
            case REMAINDER -> a.isUnsigned() ? integer(b.precision(), false) : integer(2 * b.precision(), true);
        };
        return Arithmetic.apply(operator, left, right, result, policyFor(result));
    }

    private Expr wholeQuotient(Expr left, Expr right) {
        SqlType a = left.type();
        SqlType b = right.type();
        if (a.kind() == Kind.INTEGER && b.kind() == Kind.INTEGER) {
            return integers(Operator.DIVIDE, left, right);
        }
        Expr quotient = a.kind() == Kind.FLOAT || b.kind() == Kind.FLOAT
                ? doubles(Operator.DIVIDE, left, right)
                : decimals(Operator.DIVIDE, left, right);
        boolean decimal = ExactNumbers.isDecimal(a) || ExactNumbers.isDecimal(b);
        SqlType result = integer(decimal ? Long.SIZE : Math.max(a.precision(), b.precision()), true);
        return Moments.shared(quotient, result, DatabendCasts.POLICY.with(Rounding.TOWARD_ZERO));
    }

    private static Expr decimals(Operator operator, Expr left, Expr right) {
        SqlType a = left.type();
        SqlType b = right.type();
        int wholeA = ExactNumbers.wholeDigits(a);
        int wholeB = ExactNumbers.wholeDigits(b);
        int scale = switch (operator) {
            case ADD, SUBTRACT, REMAINDER -> Math.max(a.scale(), b.scale());
            case MULTIPLY -> a.scale() + b.scale();
            case DIVIDE -> Math.max(a.scale(), Math.min(a.scale() + QUOTIENT_EXTRA_DIGITS, QUOTIENT_DIGITS));
        };
        int whole = switch (operator) {
            case ADD, SUBTRACT -> Math.max(wholeA, wholeB) + 1;
            case MULTIPLY -> wholeA + wholeB;
            case DIVIDE -> wholeA + b.scale();
            case REMAINDER -> Math.min(wholeA, wholeB);
        };
        int most = a.kind() == Kind.BIG_DECIMAL || b.kind() == Kind.BIG_DECIMAL
                ? SqlType.INT256_DIGITS
                : SqlType.INT128_DIGITS;
        if (scale > most) {
            throw SqlState.OUT_OF_RANGE.error("The product of " + DatabendTypes.shown(a) + " and "
                    + DatabendTypes.shown(b) + " would have " + scale + " fraction digits, and at most " + most
                    + " fit. Cast an operand to a smaller scale, or to DOUBLE.");
        }
        return Arithmetic.apply(operator, left, right, Types.decimal(Math.min(most, whole + scale), scale), CHECKED);
    }

    private @Nullable Expr moments(Operator operator, Expr left, Expr right) {
        SqlType a = left.type();
        SqlType b = right.type();
        if (!DatabendTypes.isMoment(a)) {
            return operator == Operator.ADD && DatabendTypes.isMoment(b) ? moments(operator, right, left) : null;
        }
        if (b.kind() == Kind.INTEGER) {
            return Arithmetic.apply(operator, left, right, a, CHECKED);
        }
        if (b.kind() == Kind.INTERVAL) {
            return moveByInterval(operator, left, right);
        }
        if (operator == Operator.ADD || !DatabendTypes.isMoment(b)) {
            return null;
        }
        return a.kind() == Kind.DATE && b.kind() == Kind.DATE
                ? Arithmetic.apply(operator, left, right, Types.INTEGER, CHECKED)
                : Arithmetic.apply(
                        operator,
                        casts.coerce(left, Types.TIMESTAMP),
                        casts.coerce(right, Types.TIMESTAMP),
                        Types.BIGINT,
                        CHECKED);
    }

    /** Days and months count on the zone's calendar, and a date that moves by just those stays a date. */
    private Expr moveByInterval(Operator operator, Expr moment, Expr interval) {
        PeriodDuration known = interval instanceof Literal literal ? (PeriodDuration) literal.value() : null;
        if (known != null && known.getDuration().isZero() && moment.type().kind() == Kind.DATE) {
            Expr midnight = Moments.shared(moment, Types.TIMESTAMP, DatabendCasts.POLICY);
            Expr moved = Arithmetic.apply(operator, midnight, interval, Types.TIMESTAMP, CHECKED);
            return Moments.shared(moved, moment.type(), DatabendCasts.POLICY.with(Rounding.FLOOR));
        }
        Expr start = casts.coerce(moment, Types.TIMESTAMP);
        if (known != null && known.getPeriod().isZero()) {
            return Arithmetic.apply(operator, start, interval, Types.TIMESTAMP, CHECKED);
        }
        Expr local = casts.moments().toLocal(start);
        return casts.moments().toUtc(Arithmetic.apply(operator, local, interval, local.type(), CHECKED));
    }
}
