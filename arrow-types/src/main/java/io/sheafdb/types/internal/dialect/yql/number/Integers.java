package io.sheafdb.types.internal.dialect.yql.number;

import io.sheafdb.types.internal.arithmetic.Arithmetic;
import io.sheafdb.types.internal.arithmetic.ArithmeticPolicy;
import io.sheafdb.types.internal.arithmetic.Operator;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.number.Powers;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Integers as machine words. A Uint64 is the low word of a vector that may be wide. */
public final class Integers {
    private static final List<SqlType> SIGNED = List.of(Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT);
    private static final List<SqlType> UNSIGNED =
            List.of(Types.UTINYINT, Types.USMALLINT, Types.UINTEGER, Types.UBIGINT);

    private Integers() {}

    public static SqlType type(int bits, boolean unsigned) {
        return (unsigned ? UNSIGNED : SIGNED).get(Integer.numberOfTrailingZeros(bits / Byte.SIZE));
    }

    /** The wider of two integer types, which is signed if either is. */
    public static SqlType common(SqlType a, SqlType b) {
        return type(Math.max(a.precision(), b.precision()), a.isUnsigned() && b.isUnsigned());
    }

    public static boolean holds(SqlType type, BigInteger value) {
        return type.isUnsigned()
                ? value.signum() >= 0 && value.bitLength() <= type.precision()
                : value.bitLength() < type.precision();
    }

    /** Whether the target holds every value of the source. */
    public static boolean holds(SqlType target, SqlType source) {
        return target.isUnsigned() == source.isUnsigned()
                ? target.precision() >= source.precision()
                : source.isUnsigned() && target.precision() > source.precision();
    }

    /** The most decimal digits of a value of the type. */
    public static int digits(SqlType type) {
        return type.equals(Types.UBIGINT) ? 20 : Powers.digits(type.max());
    }

    /** The value of an integer literal; else null. */
    public static @Nullable BigInteger valueOf(Expr expr) {
        Object value = expr instanceof Literal literal && expr.type().kind() == Kind.INTEGER ? literal.value() : null;
        return value instanceof Long narrow ? BigInteger.valueOf(narrow) : (BigInteger) value;
    }

    /** The type must hold the value. */
    public static Literal literal(SqlType type, BigInteger value) {
        return new Literal(type, value.bitLength() < Long.SIZE ? (Object) value.longValue() : value);
    }

    /** The low 64 bits of a row. */
    public static long bits(Vector in, int row) {
        return in.layout() == Layout.LONG ? in.getLong(row) : Wide.low(in.slot(row));
    }

    /** Whether {@link #bits} is the row's value. */
    public static boolean fitsLong(Vector in, int row) {
        return in.layout() == Layout.LONG || Wide.fitsLong(in.slot(row));
    }

    /** Sets a row to as many low bits as the type has. */
    public static void setBits(Vector out, int row, SqlType type, long bits) {
        int spare = Long.SIZE - type.precision();
        if (out.layout() == Layout.INT128) {
            Wide.set(out.slot(row), bits, 0);
        } else {
            out.setLong(row, type.min() == 0 ? bits << spare >>> spare : bits << spare >> spare);
        }
    }

    public static Conversion bitCast(SqlType target) {
        return new Conversion("bits", false, true, () -> (arguments, rows, out) -> {
            out.reset(target.layout());
            for (int row = 0; row < rows; row++) {
                setBits(out, row, target, bits(arguments[0], row));
            }
            ExactRange.narrow(out, rows);
        });
    }

    /** An operator over two values of one type. Overflow wraps, and a division that has no result gives NULL. */
    public static Expr apply(Operator operator, Expr left, Expr right, ArithmeticPolicy wrapping) {
        SqlType type = common(left.type(), right.type());
        if (operator.divides()) {
            Kernel kernel = (arguments, rows, out) -> divide(operator == Operator.DIVIDE, type, arguments, rows, out);
            return ScalarFunction.of(operator.symbol(), type, () -> kernel, Trait.NEVER_FAILS, Trait.MAKES_NULLS)
                    .call(left, right);
        }
        if (!type.equals(Types.UBIGINT)) {
            return Arithmetic.apply(operator, left, right, type, wrapping);
        }
        Kernel kernel = (arguments, rows, out) -> applyUnsigned(operator, arguments, rows, out);
        return ScalarFunction.of(operator.symbol(), type, () -> kernel, Trait.NEVER_FAILS, Trait.TOLERATES_ANY_BITS)
                .call(left, right);
    }

    private static void applyUnsigned(Operator operator, Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.INT128);
        for (int row = 0; row < rows; row++) {
            long a = bits(arguments[0], row);
            long b = bits(arguments[1], row);
            Wide.set(
                    out.slot(row), operator == Operator.ADD ? a + b : operator == Operator.SUBTRACT ? a - b : a * b, 0);
        }
        ExactRange.narrow(out, rows);
    }

    private static void divide(boolean quotient, SqlType type, Vector[] arguments, int rows, Vector out) {
        boolean unsigned = type.isUnsigned();
        out.reset(type.layout());
        for (int row = 0; row < rows; row++) {
            long a = bits(arguments[0], row);
            long b = bits(arguments[1], row);
            if (b == 0 || (!unsigned && b == -1 && a == type.min())) {
                out.setNull(row);
            } else if (unsigned && (a | b) < 0) {
                setBits(out, row, type, quotient ? Long.divideUnsigned(a, b) : Long.remainderUnsigned(a, b));
            } else {
                setBits(out, row, type, quotient ? a / b : a % b);
            }
        }
        ExactRange.narrow(out, rows);
    }
}
