package io.sheafdb.types.internal.dialect.genji;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.arithmetic.Arithmetic;
import io.sheafdb.types.internal.arithmetic.ArithmeticPolicy;
import io.sheafdb.types.internal.arithmetic.Operator;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.nested.Formula;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Scratch;
import java.util.List;
import java.util.stream.Stream;

/** Picks an operator's kernel: a shared one where the types settle the result's, and otherwise the untyped one. */
final class GenjiArithmetic {
    private static final ArithmeticPolicy POLICY =
            new ArithmeticPolicy(Rounding.TOWARD_ZERO, Overflow.REJECT, BadValue.FAIL, BadValue.NULL, GenjiTypes::name);

    private GenjiArithmetic() {}

    static Expr apply(String symbol, List<Expr> operands) {
        if (operands.stream().anyMatch(operand -> operand.type().kind() == Kind.NULL)) {
            return new Literal(Types.NULL, null);
        }
        ValueArithmetic.Op op = ValueArithmetic.Op.of(symbol, operands.size());
        if (operands.stream().allMatch(operand -> operand instanceof Literal)) {
            return fold(ValueArithmetic.call(op, operands, GenjiTypes.ANY));
        }
        Expr left = operands.get(0);
        Expr right = operands.get(operands.size() - 1);
        if (op.isBitwise()) {
            return ValueArithmetic.call(op, operands, Types.BIGINT);
        }
        if (left.type().kind() == Kind.FLOAT || right.type().kind() == Kind.FLOAT) {
            return floating(op, operands, left, right);
        }
        Operator shared = op.shared();
        int bits = isWhole(left) && isWhole(right) && !bothDurations(left, right)
                ? resultBits(op, left, right)
                : Integer.MAX_VALUE;
        if (bits > Long.SIZE) {
            return ValueArithmetic.call(op, operands, GenjiTypes.ANY);
        }
        SqlType result = GenjiTypes.integer(bits);
        return shared == null
                ? ValueArithmetic.call(op, operands, result)
                : Arithmetic.apply(shared, asInteger(left), asInteger(right), result, POLICY);
    }

    /** A constant has the type of its value. One that fails is left to fail if a row reaches it. */
    private static Expr fold(Expr call) {
        try {
            Object value = Formula.constant(call).value();
            return value == null
                    ? new Literal(Types.NULL, null)
                    : Scratch.withVector(
                            GenjiTypes.ANY,
                            value,
                            vector -> new Value().load(vector, 0, Kind.VARIANT).toLiteral());
        } catch (SheafException failure) {
            return call;
        }
    }

    private static Expr floating(ValueArithmetic.Op op, List<Expr> operands, Expr left, Expr right) {
        Operator shared = op.shared();
        boolean typed = Stream.of(left, right)
                .allMatch(operand -> isWhole(operand) || operand.type().kind() == Kind.FLOAT);
        if (shared == null || shared == Operator.REMAINDER || !typed) {
            return ValueArithmetic.call(op, operands, Types.DOUBLE);
        }
        return Arithmetic.apply(
                shared,
                GenjiCasts.convert(left, Types.DOUBLE),
                GenjiCasts.convert(right, Types.DOUBLE),
                Types.DOUBLE,
                POLICY);
    }

    private static int resultBits(ValueArithmetic.Op op, Expr left, Expr right) {
        int a = bits(left);
        return switch (op) {
            case ADD, SUBTRACT, NEGATE -> Math.max(a, bits(right)) + 1;
            case MULTIPLY -> a + bits(right);
            case DIVIDE ->
                right instanceof Literal literal && literal.value() instanceof Long divisor && divisor != -1
                        ? a
                        : a + 1;
            default -> a;
        };
    }

    private static int bits(Expr operand) {
        if (operand instanceof Literal literal && literal.value() instanceof Long value) {
            return GenjiTypes.bits(value);
        }
        return GenjiTypes.bits(operand.type().max());
    }

    private static boolean isWhole(Expr operand) {
        Kind kind = operand.type().kind();
        return kind == Kind.INTEGER || kind == Kind.BOOLEAN || kind == Kind.DURATION;
    }

    private static boolean bothDurations(Expr left, Expr right) {
        return left.type().kind() == Kind.DURATION && right.type().kind() == Kind.DURATION;
    }

    private static Expr asInteger(Expr operand) {
        return operand.type().kind() == Kind.INTEGER
                ? operand
                : GenjiCasts.convert(operand, GenjiTypes.integer(bits(operand)));
    }
}
