package io.sheafdb.types.internal.dialect.yql.number;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.dialect.yql.text.Output;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.number.Powers;
import io.sheafdb.types.internal.number.ShortestDecimal;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;

/** The conversions of Float and Double that no shared policy describes. */
public final class Floats {
    private static final int LEAST_FIXED_EXPONENT = -10;
    private static final int FIXED_DIGITS = 21;
    private static final SqlType RANK = Types.decimal(SqlType.INT128_DIGITS, 0);

    private Floats() {}

    /** Drops the fraction. A negative value gives NULL even if it is above -1. */
    public static Conversion toUnsigned(Cast cast) {
        SqlType target = cast.target();
        double limit = Math.scalb(1.0, target.precision());
        return new Conversion("truncate", true, true, () -> (arguments, rows, out) -> {
            out.reset(target.layout());
            for (int row = 0; row < rows; row++) {
                double value = arguments[0].getDouble(row);
                if (value >= 0 && value < limit) {
                    Integers.setBits(out, row, target, unsignedBits(value));
                } else {
                    out.setNull(row);
                }
            }
            ExactRange.narrow(out, rows);
        });
    }

    private static long unsignedBits(double value) {
        return value < 0x1p63 ? (long) value : (long) (value - 0x1p63) | Long.MIN_VALUE;
    }

    /** The kernel that makes a Float of a Double, or NULL of one that is too large. */
    public static void narrow(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.DOUBLE);
        for (int row = 0; row < rows; row++) {
            double value = arguments[0].getDouble(row);
            out.setDouble(row, (float) value);
            if (Float.isInfinite((float) value) && Double.isFinite(value)) {
                out.setNull(row);
            }
        }
    }

    /**
     * A number by which any integer and any float compare as their true values do: twice the value if that is whole,
     * and else the odd number between those of its neighbours.
     */
    public static Expr rank(Expr number) {
        Kernel kernel = number.type().kind() == Kind.FLOAT ? Floats::rankFloats : Floats::rankIntegers;
        return ScalarFunction.of("rank", RANK, () -> kernel, Trait.NEVER_FAILS, Trait.TOLERATES_ANY_BITS)
                .call(number);
    }

    private static void rankIntegers(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.INT128);
        for (int row = 0; row < rows; row++) {
            long bits = Integers.bits(arguments[0], row);
            Wide.set(out.slot(row), bits << 1, Integers.fitsLong(arguments[0], row) ? bits >> 63 : 1);
        }
        ExactRange.narrow(out, rows);
    }

    private static void rankFloats(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.INT128);
        for (int row = 0; row < rows; row++) {
            double value = arguments[0].getDouble(row);
            double floor = Math.floor(value);
            if (value >= -0x1p63 && value < 0x1p63) {
                Wide.set(out.slot(row), (long) floor << 1 | (floor == value ? 0 : 1), (long) floor >> 63);
            } else if (value > 0 && value < 0x1p64) {
                Wide.set(out.slot(row), unsignedBits(value) << 1, 1);
            } else {
                Wide.set(out.slot(row), 0, value < 0 ? -2 : 2);
            }
        }
        ExactRange.narrow(out, rows);
    }

    public static Conversion toText(Cast cast) {
        return new Conversion("print", false, false, () -> (arguments, rows, out) -> {
            ShortestDecimal shortest = new ShortestDecimal();
            Output text = new Output();
            out.reset(Layout.BYTES);
            for (int row = 0; row < rows; row++) {
                print(arguments[0].getDouble(row), cast.source(), shortest, text)
                        .flush(out, row);
            }
        });
    }

    public static String display(SqlType type, double value) {
        return print(value, type, new ShortestDecimal(), new Output()).toString();
    }

    private static Output print(double value, SqlType type, ShortestDecimal shortest, Output text) {
        if (Double.isNaN(value)) {
            return text.ascii("nan");
        }
        if (Double.doubleToRawLongBits(value) < 0) {
            text.append('-');
        }
        if (value == 0 || Double.isInfinite(value)) {
            return text.ascii(value == 0 ? "0" : "inf");
        }
        shortest.set(value, type.precision() == Float.SIZE);
        long digits = shortest.digits();
        int count = Powers.digits(digits);
        int leading = shortest.exponent() + count - 1;
        if (leading < LEAST_FIXED_EXPONENT || leading >= FIXED_DIGITS) {
            return withPoint(digits, count - 1, text)
                    .ascii(leading < 0 ? "e-" : "e+")
                    .number(Math.abs(leading), 1);
        }
        if (shortest.exponent() > 0) {
            return text.number(digits, 1).number(0, shortest.exponent());
        }
        return withPoint(digits, -shortest.exponent(), text);
    }

    private static Output withPoint(long digits, int fraction, Output text) {
        long unit = Powers.ten(Math.min(fraction, SqlType.LONG_DIGITS));
        text.number(digits / unit, 1);
        return fraction == 0 ? text : text.append('.').number(digits % unit, fraction);
    }
}
