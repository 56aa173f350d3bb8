package io.sheafdb.engine.internal.function;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.stream.LongStream;

/** Rounds integers and decimals to the number of fraction digits in the second argument, or to none. */
final class ExactRounding implements Kernel {
    private static final long[] POWERS = LongStream.iterate(1, power -> power * 10)
            .limit(SqlType.LONG_DIGITS + 1)
            .toArray();

    private final RoundingMode mode;
    private final int scale;
    private final SqlType target;

    private ExactRounding(RoundingMode mode, int scale, SqlType target) {
        this.mode = mode;
        this.scale = scale;
        this.target = target;
    }

    static Expr bind(Invocation call, RoundingMode mode) {
        SqlType source = call.type(0);
        Object digits = call.arguments().size() == 1 ? (Object) 0L : call.literal(1);
        if (source.kind() == Kind.INTEGER) {
            return digits instanceof Long count && count >= 0
                    ? call.argument(0)
                    : call.apply(source, () -> new ExactRounding(mode, 0, source));
        }
        boolean big = source.kind() == Kind.BIG_DECIMAL;
        int most = big ? SqlType.INT256_DIGITS : SqlType.INT128_DIGITS;
        int whole = source.precision() - source.scale();
        int scale = digits instanceof Long count ? (int) Math.max(0, Math.min(count, most - whole)) : source.scale();
        // Rounding 9.9 up needs one more whole digit.
        boolean mayCarry = mode != RoundingMode.DOWN && !(digits instanceof Long count && count >= source.scale());
        int precision = Math.max(1, whole + scale + (mayCarry ? 1 : 0));
        SqlType target = SqlType.decimal(source.name(), Math.min(precision, most), scale);
        return call.apply(
                target,
                () -> big
                        ? BigDecimalKernels.round(mode, source, target)
                        : new ExactRounding(mode, source.scale(), target),
                Invocation.neverFailsIf(precision <= most));
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        Vector in = arguments[0];
        boolean wideInput = in.layout() == Layout.INT128;
        if (!wideInput && round(arguments, rows, Layout.LONG, out)) {
            return;
        }
        round(arguments, rows, target.layout(), out);
    }

    /** Returns false if a result needs a wider layout. */
    private boolean round(Vector[] arguments, int rows, Layout layout, Vector out) {
        out.reset(layout);
        Vector in = arguments[0];
        boolean wideInput = in.layout() == Layout.INT128;
        for (int row = 0; row < rows; row++) {
            // Beyond these limits every value rounds to zero, or to itself.
            long asked = arguments.length > 1 ? arguments[1].getLong(row) : 0;
            int digits = (int) Math.max(-SqlType.INT128_DIGITS - 1, Math.min(asked, scale));
            int dropped = scale - digits;
            int added = target.scale() - digits;
            long value = wideInput ? Wide.low(in.slot(row)) : in.getLong(row);
            if ((!wideInput || Wide.fitsLong(in.slot(row))) && dropped < POWERS.length && added < POWERS.length) {
                long quotient = divide(value, POWERS[dropped]);
                long result = quotient * POWERS[added];
                boolean exact = Math.multiplyHigh(quotient, POWERS[added]) == result >> 63;
                if (exact && result >= target.min() && result <= target.max()) {
                    if (layout == Layout.LONG) {
                        out.setLong(row, result);
                    } else {
                        Wide.set(out.slot(row), result);
                    }
                    continue;
                }
            }
            BigInteger result = roundLarge(wideInput ? Wide.get(in.slot(row)) : BigInteger.valueOf(value), digits);
            if (layout == Layout.INT128) {
                Wide.set(out.slot(row), result);
            } else if (result.bitLength() < Long.SIZE) {
                out.setLong(row, result.longValue());
            } else {
                return false;
            }
        }
        return true;
    }

    private long divide(long value, long divisor) {
        long quotient = value / divisor;
        long remainder = value - quotient * divisor;
        return switch (mode) {
            case HALF_UP -> quotient + (2 * Math.abs(remainder) >= divisor ? Long.signum(value) : 0);
            case FLOOR -> quotient + (remainder >> 63);
            case CEILING -> quotient - (-remainder >> 63);
            default -> quotient;
        };
    }

    private BigInteger roundLarge(BigInteger unscaled, int digits) {
        BigDecimal value = new BigDecimal(unscaled, scale);
        BigDecimal rounded = value.setScale(digits, mode).setScale(target.scale(), RoundingMode.UNNECESSARY);
        BigInteger result = rounded.unscaledValue();
        if (!ExactRange.holds(target, result)) {
            throw outOfRange(value, rounded, target);
        }
        return result;
    }

    static SheafException outOfRange(BigDecimal value, BigDecimal rounded, SqlType target) {
        return SqlState.OUT_OF_RANGE.error(value.toPlainString() + " rounds to " + rounded.toPlainString()
                + ", which does not fit " + target + ". Cast the value to a wider type first.");
    }
}
