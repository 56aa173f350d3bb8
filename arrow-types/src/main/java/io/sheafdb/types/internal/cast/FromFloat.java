package io.sheafdb.types.internal.cast;

import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.number.Powers;
import io.sheafdb.types.internal.number.ShortestDecimal;
import io.sheafdb.types.internal.number.WideNumber;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;

/**
 * Rounds a float to an integer or decimal. For a decimal it starts from the digits that the float is written with, so
 * that 0.1 gains no tail and 2.675 is a tie.
 */
final class FromFloat extends CastKernel {
    private static final double LONG_LIMIT = 0x1p63;
    // A number scaled by this many digits fits no type.
    private static final int TOO_MANY_DIGITS = 80;

    private final SqlType target;
    private final boolean single;
    private final Rounding rounding;
    private final Overflow overflow;
    private final ExactRange range;
    private final ShortestDecimal shortest = new ShortestDecimal();
    private final WideNumber number = new WideNumber();

    private FromFloat(Cast cast) {
        super(cast);
        target = cast.target();
        single = cast.source().precision() == Float.SIZE;
        rounding = cast.policy().rounding();
        // A float has no low bits to keep.
        overflow = cast.policy().overflow() == Overflow.WRAP
                ? Overflow.REJECT
                : cast.policy().overflow();
        range = new ExactRange(target, overflow);
    }

    static Conversion conversion(Cast cast) {
        CastPolicy policy = cast.policy();
        boolean clamps = policy.overflow() == Overflow.SATURATE || policy.overflow() == Overflow.JUST_OUTSIDE;
        return new Conversion("round", !clamps || policy.rounding() == Rounding.EXACT, true, () -> new FromFloat(cast));
    }

    @Override
    protected void convert(Vector in, int rows, Vector out) {
        out.reset(target.layout());
        boolean decimal = target.kind() == Kind.DECIMAL || target.kind() == Kind.BIG_DECIMAL;
        boolean wide = target.layout() == Layout.INT128;
        for (int row = 0; row < rows; row++) {
            // The slot of a NULL may hold a double that is no float, and has no shortest digits as one.
            double value = single ? (float) in.getDouble(row) : in.getDouble(row);
            Outcome outcome = decimal
                    ? toDecimal(value, out, row)
                    : wide ? toWideInteger(value, out, row) : toInteger(value, out, row);
            if (outcome != Outcome.OK) {
                reject(in, row, out, outcome);
            }
        }
        ExactRange.narrow(out, rows);
    }

    private Outcome toInteger(double value, Vector out, int row) {
        double whole = rounding.round(value);
        long result = (long) whole;
        if (!(whole >= -LONG_LIMIT && whole < LONG_LIMIT) || result < target.min() || result > target.max()) {
            return outOfRange(value, out, row);
        }
        out.setLong(row, result);
        return rounding == Rounding.EXACT && whole != value ? Outcome.INEXACT : Outcome.OK;
    }

    private Outcome toWideInteger(double value, Vector out, int row) {
        double whole = rounding.round(value);
        if (!(Math.abs(whole) < 0x1p120)) {
            return outOfRange(value, out, row);
        }
        // Both parts are exact, as they only split the significand.
        long upper = (long) (Math.abs(whole) * 0x1p-62);
        long lower = (long) (Math.abs(whole) % 0x1p62);
        number.set(upper << 62 | lower, upper >>> 2);
        if (whole < 0) {
            number.negate();
        }
        Outcome outcome = store(out, row);
        return outcome == Outcome.OK && rounding == Rounding.EXACT && whole != value ? Outcome.INEXACT : outcome;
    }

    private Outcome toDecimal(double value, Vector out, int row) {
        if (!Double.isFinite(value)) {
            return outOfRange(value, out, row);
        }
        if (value == 0) {
            number.set(0);
            return store(out, row);
        }
        shortest.set(value, single);
        long digits = value < 0 ? -shortest.digits() : shortest.digits();
        int shift = shortest.exponent() + target.scale();
        if (shift >= 0) {
            number.set(digits);
            number.scaleUp(Math.min(shift, TOO_MANY_DIGITS));
        } else if (rounding == Rounding.EXACT) {
            return Outcome.INEXACT;
        } else {
            // There are at most 17 digits, so dropping more than 18 rounds as dropping 18 does.
            number.set(rounding.divide(digits, Powers.ten(Math.min(-shift, SqlType.LONG_DIGITS))));
        }
        return store(out, row);
    }

    private Outcome outOfRange(double value, Vector out, int row) {
        number.set(value < 0 ? -1 : Double.isNaN(value) && overflow == Overflow.SATURATE ? 0 : 1);
        number.scaleUp(TOO_MANY_DIGITS);
        return store(out, row);
    }

    private Outcome store(Vector out, int row) {
        return range.store(number, out, row) ? Outcome.OK : Outcome.OUT_OF_RANGE;
    }
}
