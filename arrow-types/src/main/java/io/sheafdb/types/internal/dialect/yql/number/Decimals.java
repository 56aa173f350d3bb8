package io.sheafdb.types.internal.dialect.yql.number;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.number.WideNumber;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;
import java.math.BigDecimal;
import java.math.BigInteger;

/** The Decimal types, and how their infinities and NaN lie in a vector. */
public final class Decimals {
    public static final int MOST_DIGITS = 35;

    // The classes of a value. That of an infinity is its sign.
    static final int FINITE = 0;
    static final int NAN = 2;

    private static final BigInteger INFINITY = BigInteger.TEN.pow(MOST_DIGITS);
    private static final long LOW = INFINITY.longValue();
    private static final long HIGH = INFINITY.shiftRight(Long.SIZE).longValue();

    private Decimals() {}

    public static SqlType type(int precision, int scale) {
        if (precision < 1 || precision > MOST_DIGITS || scale < 0 || scale > precision) {
            throw SqlState.INVALID_PARAMETER_VALUE.error("There is no Decimal(" + precision + "," + scale
                    + "). Give a precision from 1 to 35, and a scale from 0 to the precision.");
        }
        return SqlType.of("Decimal", Kind.EXTENDED_DECIMAL, precision, scale);
    }

    public static boolean isDecimal(SqlType type) {
        return type.kind() == Kind.EXTENDED_DECIMAL;
    }

    /** The digits before the point, of an integer or decimal type. */
    public static int wholeDigits(SqlType type) {
        return type.kind() == Kind.INTEGER ? Integers.digits(type) : type.precision() - type.scale();
    }

    /** The standard type with the same finite values. */
    public static SqlType plain(SqlType type) {
        return Types.decimal(type.precision(), type.scale());
    }

    public static Literal infinity(SqlType type) {
        return new Literal(type, new BigDecimal(INFINITY, type.scale()));
    }

    public static boolean isFinite(BigDecimal value) {
        return value.unscaledValue().abs().compareTo(INFINITY) < 0;
    }

    public static String display(BigDecimal value) {
        if (isFinite(value)) {
            return value.stripTrailingZeros().toPlainString();
        }
        return value.signum() < 0 ? "-inf" : value.unscaledValue().equals(INFINITY) ? "inf" : "nan";
    }

    /** The class of a row of any exact type. */
    static int classify(Vector in, int row, SqlType type) {
        if (in.layout() == Layout.LONG || !isDecimal(type)) {
            return FINITE;
        }
        long low = Wide.low(in.slot(row));
        long high = Wide.high(in.slot(row));
        if (high == HIGH) {
            return low == LOW ? 1 : low == LOW + 1 ? NAN : FINITE;
        }
        return high == ~HIGH && low == -LOW ? -1 : FINITE;
    }

    /** Sets a row of a wide vector to an infinity or NaN. */
    static void setSpecial(Vector out, int row, int special) {
        if (special < 0) {
            Wide.set(out.slot(row), -LOW, ~HIGH);
        } else {
            Wide.set(out.slot(row), special == NAN ? LOW + 1 : LOW, HIGH);
        }
    }

    /** Sets a row of a wide vector to the number, or to an infinity if its magnitude reaches the limit. */
    static void store(WideNumber number, WideNumber limit, Vector out, int row) {
        if (number.compareMagnitude(limit) < 0) {
            number.store(out, row);
        } else {
            setSpecial(out, row, number.isNegative() ? -1 : 1);
        }
    }
}
