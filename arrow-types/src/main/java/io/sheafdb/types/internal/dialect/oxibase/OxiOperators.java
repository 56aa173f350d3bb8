package io.sheafdb.types.internal.dialect.oxibase;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.arithmetic.Arithmetic;
import io.sheafdb.types.internal.arithmetic.ArithmeticPolicy;
import io.sheafdb.types.internal.arithmetic.Operator;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.json.JsonFunctions;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Arithmetic, concatenation and the JSON arrows. */
final class OxiOperators {
    private static final ArithmeticPolicy CHECKED =
            new ArithmeticPolicy(Rounding.TOWARD_ZERO, Overflow.REJECT, BadValue.FAIL, BadValue.NULL, OxiTypes::name);
    private static final ArithmeticPolicy IEEE =
            new ArithmeticPolicy(Rounding.HALF_EVEN, Overflow.SATURATE, BadValue.FAIL, BadValue.NULL);

    private OxiOperators() {}

    static Expr apply(String symbol, List<Expr> operands) {
        Expr left = operands.get(0);
        Expr right = operands.get(operands.size() - 1);
        if (symbol.equals("||")) {
            return Arithmetic.concatenate(
                    OxiCasts.convert(left, OxiTypes.TEXT), OxiCasts.convert(right, OxiTypes.TEXT), OxiTypes.TEXT);
        }
        if (symbol.equals("->") || symbol.equals("->>")) {
            return arrow(symbol, OxiCasts.cast(left, OxiTypes.JSON, Coercion.IMPLICIT), right);
        }
        if (left.type().kind() == Kind.NULL || right.type().kind() == Kind.NULL) {
            SqlType other = left.type().kind() == Kind.NULL ? right.type() : left.type();
            return new Literal(other.isNumber() ? other : Types.NULL, null);
        }
        if (Dynamic.isAmong(operands)) {
            boolean moves = operands.stream().anyMatch(operand -> operand.type().equals(OxiTypes.TIMESTAMP));
            boolean real = operands.stream().anyMatch(operand -> operand.type().equals(OxiTypes.FLOAT));
            SqlType result = moves ? OxiTypes.TIMESTAMP : real ? OxiTypes.FLOAT : OxiTypes.DYNAMIC;
            return ByType.call(symbol, operands, result, typed -> apply(symbol, typed));
        }
        if (operands.size() == 1) {
            return sign(symbol, left);
        }
        Operator operator = Arrays.stream(Operator.values())
                .filter(candidate -> candidate.symbol().equals(symbol))
                .findFirst()
                .orElseThrow(() -> undefined(symbol, operands));
        if (!OxiTypes.isNumeric(left.type()) || !OxiTypes.isNumeric(right.type())) {
            return temporal(operator, left, right);
        }
        if (!left.type().equals(OxiTypes.FLOAT) && !right.type().equals(OxiTypes.FLOAT)) {
            return Arithmetic.apply(
                    operator,
                    OxiCasts.convert(left, OxiTypes.INTEGER),
                    OxiCasts.convert(right, OxiTypes.INTEGER),
                    OxiTypes.INTEGER,
                    CHECKED);
        }
        Expr second = OxiCasts.convert(right, OxiTypes.FLOAT);
        return Arithmetic.apply(
                operator,
                OxiCasts.convert(left, OxiTypes.FLOAT),
                operator.divides() ? unlessZero(second) : second,
                OxiTypes.FLOAT,
                IEEE);
    }

    private static Expr arrow(String symbol, Expr document, Expr step) {
        if (step.type().equals(OxiTypes.DYNAMIC)) {
            SqlType result = symbol.equals("->") ? OxiTypes.JSON : OxiTypes.TEXT;
            return ByType.call(
                    symbol, List.of(document, step), result, typed -> arrow(symbol, typed.get(0), typed.get(1)));
        }
        if (!Set.of(Kind.TEXT, Kind.INTEGER, Kind.NULL).contains(step.type().kind())) {
            throw undefined(symbol, List.of(document, step));
        }
        Expr key = step.type().kind() == Kind.NULL ? new Literal(OxiTypes.TEXT, null) : step;
        return symbol.equals("->") ? JsonFunctions.member(document, key) : JsonFunctions.memberText(document, key);
    }

    private static Expr sign(String symbol, Expr value) {
        if (!OxiTypes.isNumeric(value.type()) || !(symbol.equals("-") || symbol.equals("+"))) {
            throw undefined(symbol, List.of(value));
        }
        Expr number = value.type().isNumber() ? value : OxiCasts.convert(value, OxiTypes.INTEGER);
        return symbol.equals("+") ? number : Arithmetic.negate(number, CHECKED);
    }

    private static Expr temporal(Operator operator, Expr left, Expr right) {
        boolean back = operator == Operator.SUBTRACT;
        boolean fromLeft = left.type().equals(OxiTypes.TIMESTAMP);
        boolean fromRight = right.type().equals(OxiTypes.TIMESTAMP);
        if (back && fromLeft && fromRight) {
            return Timestamps.difference(left, right);
        }
        Expr span = fromLeft ? right : left;
        boolean moves = operator == Operator.ADD ? fromLeft || fromRight : back && fromLeft;
        if (moves && (span.type().equals(OxiTypes.INTEGER) || span.type().equals(OxiTypes.TEXT))) {
            return Timestamps.move(fromLeft ? left : right, span, back);
        }
        throw undefined(operator.symbol(), List.of(left, right));
    }

    private static Expr unlessZero(Expr divisor) {
        if (divisor instanceof Literal literal && literal.value() instanceof Double value && value != 0) {
            return divisor;
        }
        Kernel kernel = (arguments, rows, out) -> {
            out.view(arguments[0], rows);
            for (int row = 0; row < rows; row++) {
                if (out.getDouble(row) == 0) {
                    out.setNull(row);
                }
            }
        };
        return ScalarFunction.of(
                        "unless_zero",
                        OxiTypes.FLOAT,
                        () -> kernel,
                        ScalarFunction.Trait.NEVER_FAILS,
                        ScalarFunction.Trait.TOLERATES_ANY_BITS,
                        ScalarFunction.Trait.MAKES_NULLS)
                .call(divisor);
    }

    private static SheafException undefined(String symbol, List<Expr> operands) {
        String types =
                operands.stream().map(operand -> OxiTypes.name(operand.type())).collect(Collectors.joining(" and "));
        return SqlState.UNDEFINED_FUNCTION.error(
                "Cannot apply " + symbol + " to " + types + ". Convert an operand with CAST.");
    }
}
