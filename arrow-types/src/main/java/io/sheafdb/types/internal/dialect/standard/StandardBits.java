package io.sheafdb.types.internal.dialect.standard;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The bitwise operators on integers, in two's complement. */
final class StandardBits {
    private enum Operation {
        AND,
        OR,
        XOR,
        NOT,
        LEFT,
        RIGHT
    }

    private StandardBits() {}

    /** Gives null for operands that are not integers of a common type. */
    static @Nullable Expr apply(String symbol, List<Expr> operands) {
        Operation operation = switch (symbol) {
            case "&" -> Operation.AND;
            case "|" -> Operation.OR;
            case "~" -> Operation.NOT;
            case "<<" -> Operation.LEFT;
            case ">>" -> Operation.RIGHT;
            default -> Operation.XOR;
        };
        if (!operands.stream()
                .allMatch(operand -> operand.type().kind() == Kind.INTEGER || StandardTypes.isOpen(operand.type()))) {
            return null;
        }
        boolean shift = operation == Operation.LEFT || operation == Operation.RIGHT;
        List<Expr> typed = (shift ? operands.subList(0, 1) : operands)
                .stream()
                        .filter(operand -> !StandardTypes.isOpen(operand.type()))
                        .toList();
        SqlType type = typed.isEmpty() ? Types.INTEGER : common(typed, symbol);
        if (type.kind() != Kind.INTEGER) {
            return null;
        }
        List<Expr> arguments = new ArrayList<>();
        for (Expr operand : operands) {
            arguments.add(StandardCasts.cast(
                    operand, shift && !arguments.isEmpty() ? Types.BIGINT : type, Coercion.ASSIGNMENT));
        }
        Set<ScalarFunction.Trait> traits =
                shift ? Set.of() : Set.of(ScalarFunction.Trait.NEVER_FAILS, ScalarFunction.Trait.TOLERATES_ANY_BITS);
        return new Call(new ScalarFunction(symbol, "bits", type, traits, () -> kernel(operation, type)), arguments);
    }

    /** A mask written as a literal suits a UBIGINT, though its own type is signed. */
    private static SqlType common(List<Expr> operands, String symbol) {
        boolean unsigned = operands.stream().anyMatch(operand -> operand.type().equals(Types.UBIGINT))
                && operands.stream()
                        .allMatch(operand -> operand.type().isUnsigned() || StandardTypes.isUnsignedLiteral(operand));
        return unsigned ? Types.UBIGINT : StandardTypes.common(operands, symbol);
    }

    private static Kernel kernel(Operation operation, SqlType type) {
        long mask = type.isUnsigned() ? -1L >>> (Long.SIZE - type.precision()) : -1L;
        boolean wide = type.layout() == Layout.INT128;
        return (arguments, rows, out) -> {
            out.reset(type.layout());
            for (int row = 0; row < rows; row++) {
                long a = bits(arguments[0], row);
                long b = bits(arguments[arguments.length - 1], row);
                long result = switch (operation) {
                    case AND -> a & b;
                    case OR -> a | b;
                    case XOR -> a ^ b;
                    case NOT -> ~a & mask;
                    case LEFT -> shiftLeft(a, b, type);
                    case RIGHT -> shiftRight(a, b, type);
                };
                if (wide) {
                    Wide.set(out.slot(row), result, 0);
                } else {
                    out.setLong(row, result);
                }
            }
        };
    }

    private static long bits(Vector integers, int row) {
        return integers.layout() == Layout.LONG ? integers.getLong(row) : Wide.low(integers.slot(row));
    }

    private static long shiftRight(long value, long count, SqlType type) {
        if (count < 0) {
            throw SqlState.OUT_OF_RANGE.error(
                    "Cannot shift by " + count + " bits. Shift the other way by a positive count.");
        }
        if (type.isUnsigned()) {
            return count >= Long.SIZE ? 0 : value >>> count;
        }
        return value >> Math.min(count, Long.SIZE - 1);
    }

    private static long shiftLeft(long value, long count, SqlType type) {
        long result = count >= Long.SIZE ? 0 : value << count;
        boolean fits = type.layout() == Layout.INT128 || (result >= type.min() && result <= type.max());
        if (shiftRight(result, count, type) != value || !fits) {
            throw SqlState.OUT_OF_RANGE.error((type.isUnsigned() ? Long.toUnsignedString(value) : Long.toString(value))
                    + " << " + count + " does not fit " + type + ". Cast the value to a wider type.");
        }
        return result;
    }
}
