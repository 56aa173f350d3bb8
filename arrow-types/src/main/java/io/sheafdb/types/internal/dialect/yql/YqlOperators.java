package io.sheafdb.types.internal.dialect.yql;

import static java.util.Objects.requireNonNull;

import io.sheafdb.types.internal.arithmetic.Arithmetic;
import io.sheafdb.types.internal.arithmetic.ArithmeticPolicy;
import io.sheafdb.types.internal.arithmetic.Operator;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.yql.document.Documents;
import io.sheafdb.types.internal.dialect.yql.number.DecimalArithmetic;
import io.sheafdb.types.internal.dialect.yql.number.Decimals;
import io.sheafdb.types.internal.dialect.yql.number.Integers;
import io.sheafdb.types.internal.dialect.yql.text.Strings;
import io.sheafdb.types.internal.dialect.yql.time.TimeArithmetic;
import io.sheafdb.types.internal.dialect.yql.time.TimeType;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Coalesce;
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
import org.jspecify.annotations.Nullable;

/** The operand and result types of operators. */
final class YqlOperators {
    private static final ArithmeticPolicy WRAPPING =
            new ArithmeticPolicy(Rounding.TOWARD_ZERO, Overflow.WRAP, BadValue.NULL, BadValue.NULL);

    private YqlOperators() {}

    static Expr apply(Dialect dialect, String symbol, List<Expr> operands) {
        Expr result = operands.size() == 1
                ? prefix(symbol, operands.get(0))
                : infix(dialect, symbol, operands.get(0), operands.get(1));
        if (result != null) {
            return result;
        }
        List<String> names =
                operands.stream().map(operand -> YqlTypes.name(operand.type())).toList();
        String form = names.size() == 1 ? symbol + names.get(0) : String.join(" " + symbol + " ", names);
        throw SqlState.UNDEFINED_FUNCTION.error("There is no operator " + form + ". " + advice(symbol, operands));
    }

    private static String advice(String symbol, List<Expr> operands) {
        if (symbol.equals("||")) {
            return "Convert the operands with CAST(... AS String).";
        }
        if (symbol.equals(".") || symbol.equals("[")) {
            return "Only Yson and Json have members.";
        }
        if (operands.stream().anyMatch(operand -> TimeType.isMoment(operand.type()))) {
            return "Add or subtract an interval, such as Interval(\"P1D\").";
        }
        if (operands.stream().anyMatch(operand -> Decimals.isDecimal(operand.type()))) {
            return "Use CAST to give both sides the same Decimal type.";
        }
        return "Convert the operands to numbers with CAST.";
    }

    private static @Nullable Expr prefix(String symbol, Expr operand) {
        SqlType type = operand.type();
        boolean signed = YqlTypes.isPrimitiveNumber(type) || Decimals.isDecimal(type) || TimeType.isInterval(type);
        if (type.kind() == Kind.NULL || (signed && symbol.equals("+"))) {
            return operand;
        }
        if (!signed || !symbol.equals("-")) {
            return null;
        }
        return switch (type.kind()) {
            case DURATION -> TimeArithmetic.negate(operand);
            case FLOAT -> Arithmetic.negate(operand, WRAPPING);
            case INTEGER -> Integers.apply(Operator.SUBTRACT, new Literal(type, 0L), operand, WRAPPING);
            default -> DecimalArithmetic.apply(Operator.MULTIPLY, operand, new Literal(Types.INTEGER, -1L));
        };
    }

    private static @Nullable Expr infix(Dialect dialect, String symbol, Expr left, Expr right) {
        return switch (symbol) {
            case "??" -> coalesce(List.of(left, right), symbol);
            case ".", "[" -> YqlTypes.isDocument(left.type()) ? Documents.member(dialect, left, right) : null;
            case "||" -> concatenate(left, right);
            default ->
                Stream.of(Operator.values())
                        .filter(operator -> operator.symbol().equals(symbol))
                        .findFirst()
                        .map(operator -> arithmetic(operator, left, right))
                        .orElse(null);
        };
    }

    static Expr coalesce(List<Expr> values, String construct) {
        SqlType type = YqlTypes.common(values, construct);
        return new Coalesce(
                values.stream().map(value -> YqlCasts.coerce(value, type)).toList());
    }

    private static @Nullable Expr concatenate(Expr left, Expr right) {
        SqlType type = YqlTypes.common(left.type(), right.type());
        if (type != null && type.kind() == Kind.NULL) {
            return left;
        }
        return type != null && Strings.isString(type)
                ? Arithmetic.concatenate(YqlCasts.coerce(left, type), YqlCasts.coerce(right, type), type)
                : null;
    }

    private static @Nullable Expr arithmetic(Operator operator, Expr left, Expr right) {
        SqlType a = left.type();
        SqlType b = right.type();
        if (a.kind() == Kind.NULL || b.kind() == Kind.NULL) {
            return withNull(operator, left, right);
        }
        if (YqlTypes.isPrimitiveNumber(a) && YqlTypes.isPrimitiveNumber(b)) {
            SqlType type = requireNonNull(YqlTypes.common(a, b));
            return type.kind() == Kind.FLOAT
                    ? Arithmetic.apply(
                            operator, YqlCasts.coerce(left, type), YqlCasts.coerce(right, type), type, WRAPPING)
                    : Integers.apply(operator, YqlCasts.coerce(left, type), YqlCasts.coerce(right, type), WRAPPING);
        }
        boolean adds = operator == Operator.ADD || operator == Operator.SUBTRACT;
        if (Decimals.isDecimal(a) && (a.equals(b) || (!adds && b.kind() == Kind.INTEGER))) {
            return DecimalArithmetic.apply(operator, left, right);
        }
        if (operator == Operator.MULTIPLY && a.kind() == Kind.INTEGER && Decimals.isDecimal(b)) {
            return arithmetic(operator, right, left);
        }
        return TimeArithmetic.apply(operator, left, right);
    }

    /** A bare NULL stands for an interval beside a moment, for the other operand's type, or for an integer. */
    private static @Nullable Expr withNull(Operator operator, Expr left, Expr right) {
        SqlType known = left.type().kind() == Kind.NULL ? right.type() : left.type();
        if (known.kind() == Kind.NULL) {
            return left;
        }
        for (SqlType guess :
                List.of(TimeType.isMoment(known) ? TimeType.INTERVAL.type() : known, known, Types.INTEGER)) {
            Expr typed = new Literal(guess, null);
            Expr result = left.type().kind() == Kind.NULL
                    ? arithmetic(operator, typed, right)
                    : arithmetic(operator, left, typed);
            if (result != null) {
                return result;
            }
        }
        return null;
    }
}
