package io.sheafdb.types.internal.dialect.standard;

import io.sheafdb.types.internal.arithmetic.Arithmetic;
import io.sheafdb.types.internal.arithmetic.ArithmeticPolicy;
import io.sheafdb.types.internal.arithmetic.Operator;
import io.sheafdb.types.internal.compare.ExactNumbers;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The operand and result types of each operator. */
final class StandardOperators {
    private static final ArithmeticPolicy POLICY =
            new ArithmeticPolicy(Rounding.HALF_AWAY_FROM_ZERO, Overflow.REJECT, BadValue.FAIL, BadValue.FAIL);
    /** For a UBIGINT with a signed integer, whose result is a decimal only for its range. */
    private static final ArithmeticPolicy TRUNCATING =
            new ArithmeticPolicy(Rounding.TOWARD_ZERO, Overflow.REJECT, BadValue.FAIL, BadValue.FAIL);

    private static final int QUOTIENT_SCALE = 16;
    private static final int ROUNDED_PRODUCT_SCALE = 20;

    private StandardOperators() {}

    static Expr apply(String symbol, List<Expr> operands) {
        Expr result = switch (symbol) {
            case "&", "|", "~", "<<", ">>", "xor" -> StandardBits.apply(symbol, operands);
            case "//" -> infix("/", operands.get(0), operands.get(1));
            case "[]" -> StandardNested.array(operands);
            case "{}" -> StandardNested.struct(operands);
            case "MAP{}" -> StandardNested.map(operands);
            case "[", "." -> StandardNested.member(operands.get(0), operands.get(1), symbol.equals("["));
            case "->", "->>" ->
                StandardFunctions.extract(operands.get(0), operands.get(1), false, symbol.equals("->>"));
            default ->
                operands.size() == 1
                        ? prefix(symbol, operands.get(0))
                        : infix(symbol, operands.get(0), operands.get(1));
        };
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
        // PostgreSQL has no plus sign for text, but queries written for SQLite use one to keep an index out of a plan.
        if (symbol.equals("+") && value.type().kind() == Kind.TEXT && !StandardTypes.isOpen(value.type())) {
            return value;
        }
        if (!StandardTypes.isNumber(value.type()) && value.type().kind() != Kind.INTERVAL) {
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
        if (areBoth(Kind.BINARY, left, right)) {
            return Arithmetic.concatenate(
                    StandardCasts.coerce(left, Types.BLOB), StandardCasts.coerce(right, Types.BLOB), Types.BLOB);
        }
        if (areBoth(Kind.ARRAY, left, right)) {
            SqlType type = StandardTypes.common(List.of(left, right), "||");
            return Nested.concat(type, StandardCasts.coerce(left, type), StandardCasts.coerce(right, type));
        }
        if (StandardTypes.settle(left.type()).kind() != Kind.TEXT
                && StandardTypes.settle(right.type()).kind() != Kind.TEXT) {
            return null;
        }
        return Arithmetic.concatenate(asText(left), asText(right), Types.VARCHAR);
    }

    /** Whether one operand is of the kind, and the other too or still open. */
    private static boolean areBoth(Kind kind, Expr left, Expr right) {
        List<Kind> kinds = Stream.of(left.type(), right.type())
                .filter(type -> !StandardTypes.isOpen(type))
                .map(SqlType::kind)
                .distinct()
                .toList();
        return kinds.equals(List.of(kind));
    }

    private static Expr asText(Expr value) {
        return StandardCasts.cast(value, Types.VARCHAR, Coercion.ASSIGNMENT);
    }

    private static @Nullable Expr arithmetic(Operator operator, Expr first, Expr second) {
        boolean bothOpen = StandardTypes.isOpen(first.type()) && StandardTypes.isOpen(second.type());
        Expr left = bothOpen ? standAlone(first) : first;
        Expr right = bothOpen ? standAlone(second) : second;
        left = StandardCasts.adapt(left, partner(operator, right.type(), left.type(), false));
        right = StandardCasts.adapt(right, partner(operator, left.type(), right.type(), true));
        if (StandardTypes.isNumber(left.type()) && StandardTypes.isNumber(right.type())) {
            return numeric(operator, left, right);
        }
        boolean commutes = operator == Operator.ADD || operator == Operator.MULTIPLY;
        Expr result = temporal(operator, left, right);
        return result == null && commutes ? temporal(operator, right, left) : result;
    }

    /** The type that a NULL or untyped string takes beside a typed operand. */
    private static SqlType partner(Operator operator, SqlType typed, SqlType open, boolean onRight) {
        if ((StandardTypes.isMoment(typed) || typed.kind() == Kind.TIME) && operator == Operator.ADD) {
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
            SqlType type = StandardTypes.common(List.of(left, right), operator.symbol());
            return type.kind() == Kind.INTEGER
                    ? Arithmetic.apply(operator, left, right, type, POLICY)
                    : Arithmetic.apply(operator, left, right, Types.decimal(SqlType.INT128_DIGITS, 0), TRUNCATING);
        }
        SqlType result = decimalResult(operator, left, right);
        if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
            return Arithmetic.apply(operator, align(left, result), align(right, result), result, POLICY);
        }
        return Arithmetic.apply(operator, left, right, result, POLICY);
    }

    private static SqlType decimalResult(Operator operator, Expr left, Expr right) {
        SqlType a = left.type();
        SqlType b = right.type();
        int most = StandardTypes.mostDigits(a, b);
        int scale = Math.max(a.scale(), b.scale());
        int wholeA = ExactNumbers.wholeDigits(left);
        int wholeB = ExactNumbers.wholeDigits(right);
        return switch (operator) {
            case ADD, SUBTRACT -> StandardTypes.decimal(Math.max(wholeA, wholeB) + 1, scale, most);
            case REMAINDER -> StandardTypes.decimal(Math.min(wholeA, wholeB), scale, most);
            case DIVIDE -> Types.decimal(most, Math.max(QUOTIENT_SCALE, a.scale()));
            case MULTIPLY -> {
                int exactScale = a.scale() + b.scale();
                yield wholeA + wholeB + exactScale <= most
                        ? StandardTypes.decimal(wholeA + wholeB, exactScale, most)
                        : Types.decimal(most, Math.min(exactScale, Math.max(ROUNDED_PRODUCT_SCALE, scale)));
            }
        };
    }

    /** Brings a term to the sum's scale where that cannot fail: a constant then folds, and the sum runs unchecked. */
    private static Expr align(Expr term, SqlType sum) {
        int wholeDigits = ExactNumbers.wholeDigits(term);
        if (term.type().scale() == sum.scale() || wholeDigits + sum.scale() > SqlType.INT128_DIGITS) {
            return term;
        }
        return StandardCasts.coerce(term, StandardTypes.decimal(wholeDigits, sum.scale(), SqlType.INT128_DIGITS));
    }

    private static @Nullable Expr temporal(Operator operator, Expr left, Expr right) {
        Kind a = left.type().kind();
        Kind b = right.type().kind();
        if (operator == Operator.MULTIPLY || operator == Operator.DIVIDE) {
            return a == Kind.INTERVAL && StandardTypes.isNumber(right.type())
                    ? Arithmetic.apply(operator, left, StandardCasts.coerce(right, Types.DOUBLE), left.type(), POLICY)
                    : null;
        }
        if (operator == Operator.REMAINDER) {
            return null;
        }
        if ((a == Kind.DATE && b == Kind.INTEGER) || ((a == Kind.INTERVAL || a == Kind.TIME) && b == Kind.INTERVAL)) {
            return Arithmetic.apply(operator, left, right, left.type(), POLICY);
        }
        if (operator == Operator.SUBTRACT && a == Kind.TIME && b == Kind.TIME) {
            return Arithmetic.apply(operator, left, right, Types.INTERVAL, POLICY);
        }
        if (!StandardTypes.isMoment(left.type())) {
            return null;
        }
        if (b == Kind.INTERVAL || (operator == Operator.ADD && a == Kind.DATE && b == Kind.TIME)) {
            SqlType type = a == Kind.DATE ? Types.TIMESTAMP : left.type();
            return Arithmetic.apply(operator, StandardCasts.coerce(left, type), right, type, POLICY);
        }
        if (operator != Operator.SUBTRACT || !StandardTypes.isMoment(right.type())) {
            return null;
        }
        SqlType type = StandardTypes.common(List.of(left, right), operator.symbol());
        return Arithmetic.apply(
                operator,
                StandardCasts.coerce(left, type),
                StandardCasts.coerce(right, type),
                type.kind() == Kind.DATE ? Types.INTEGER : Types.INTERVAL,
                POLICY);
    }
}
