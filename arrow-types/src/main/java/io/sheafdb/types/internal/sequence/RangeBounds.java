package io.sheafdb.types.internal.sequence;

import static java.util.Objects.requireNonNull;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.time.Calendar;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Intervals;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Set;

/** Computes where a RANGE frame starts or ends. A bound may lie outside its key's type, so it is a wider number. */
public final class RangeBounds {
    private static final BigInteger FARTHEST = BigInteger.ONE.shiftLeft(127).subtract(BigInteger.ONE);

    private final SqlType keyType;
    private final SqlType offsetType;
    private final int sign;
    private final boolean roundsUp;

    private RangeBounds(SqlType keyType, SqlType offsetType, boolean adds, boolean roundsUp) {
        this.keyType = keyType;
        this.offsetType = offsetType;
        this.sign = adds ? 1 : -1;
        this.roundsUp = roundsUp;
    }

    /**
     * The key moved by the offset, in the key's own units. Both have standard types.
     *
     * @param roundsUp where a bound goes that falls between two values of the key
     */
    public static Expr of(Expr key, Expr written, boolean adds, boolean roundsUp) {
        Dialect standard = Dialects.named(Dialects.DEFAULT);
        Kind kind = key.type().kind();
        boolean numeric = key.type().isNumber() || kind == Kind.BIG_DECIMAL;
        boolean temporal = Set.of(
                        Kind.DATE, Kind.TIME, Kind.TIMESTAMP, Kind.INSTANT, Kind.NANO_TIMESTAMP, Kind.INTERVAL)
                .contains(kind);
        Expr offset = written;
        if (temporal && standard.canCast(offset.type(), Types.INTERVAL, Coercion.IMPLICIT)) {
            offset = standard.cast(offset, Types.INTERVAL, Coercion.IMPLICIT);
        } else if (numeric && offset.type().kind() == Kind.NULL) {
            offset = standard.cast(offset, key.type(), Coercion.IMPLICIT);
        } else if (!offset.type().isNumber() || !(numeric || kind == Kind.DATE)) {
            throw SqlState.TYPE_MISMATCH.error("RANGE cannot move a key of type " + key.type()
                    + " by an offset of type " + standard.settle(offset.type())
                    + ". A number takes a number, and a date or time an interval.");
        }
        if (kind == Kind.FLOAT) {
            offset = standard.cast(offset, Types.DOUBLE, Coercion.EXPLICIT);
        }
        SqlType offsetType = offset.type();
        Expr checked = ScalarFunction.of("frame_offset", offsetType, () -> check(offsetType), Trait.SEES_NULLS)
                .call(offset);
        if (kind == Kind.BIG_DECIMAL || kind == Kind.NANO_TIMESTAMP || kind == Kind.INTERVAL) {
            return standard.cast(
                    standard.operator(adds ? "+" : "-", List.of(key, checked)), key.type(), Coercion.EXPLICIT);
        }
        RangeBounds bounds = new RangeBounds(key.type(), offsetType, adds, roundsUp);
        Kernel kernel = kind == Kind.FLOAT
                ? bounds::floats
                : offsetType.kind() == Kind.INTERVAL ? bounds::moments : bounds::exact;
        SqlType type = kind == Kind.FLOAT
                ? Types.DOUBLE
                : Types.decimal(SqlType.INT128_DIGITS, key.type().scale());
        return new ScalarFunction(
                        adds ? "range_above" : "range_below",
                        roundsUp ? "up" : "down",
                        type,
                        Set.of(Trait.NEVER_FAILS),
                        () -> kernel)
                .call(key, checked);
    }

    private static Kernel check(SqlType type) {
        return (arguments, rows, out) -> {
            Vector offsets = arguments[0];
            for (int row = 0; row < rows; row++) {
                if (offsets.isNull(row)) {
                    throw SqlState.NULL_NOT_ALLOWED.error("A frame's offset is NULL. Give 0 or more.");
                }
                boolean valid = switch (offsets.layout()) {
                    case LONG -> offsets.getLong(row) >= 0;
                    case DOUBLE -> offsets.getDouble(row) >= 0;
                    case INTERVAL -> Intervals.wholeDays(offsets.slot(row)) >= 0;
                    default -> Wide.high(offsets.slot(row)) >= 0;
                };
                if (!valid) {
                    Object value = requireNonNull(JavaValues.get(offsets, row, type));
                    throw SqlState.INVALID_FRAME_OFFSET.error("A frame's offset is "
                            + Dialects.named(Dialects.DEFAULT).display(type, value) + ". Give 0 or more.");
                }
            }
            out.view(offsets, rows);
        };
    }

    private void floats(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.DOUBLE);
        for (int row = 0; row < rows; row++) {
            double key = arguments[0].getDouble(row);
            double offset = sign * arguments[1].getDouble(row);
            out.setDouble(row, Double.isInfinite(offset) && !Double.isNaN(key) ? offset : key + offset);
        }
    }

    private void moments(Vector[] arguments, int rows, Vector out) {
        long unit = keyType.kind() == Kind.DATE ? Calendar.MICROS_PER_DAY : 1;
        out.reset(Layout.INT128);
        for (int row = 0; row < rows; row++) {
            long micros = Moments.move(arguments[0].getLong(row) * unit, arguments[1].slot(row), sign);
            Wide.set(out.slot(row), Math.floorDiv(micros + (roundsUp ? unit - 1 : 0), unit));
        }
    }

    private void exact(Vector[] arguments, int rows, Vector out) {
        Vector keys = arguments[0];
        Vector offsets = arguments[1];
        boolean sameUnit = offsets.layout() == Layout.LONG && offsetType.scale() == keyType.scale();
        boolean narrow = keys.layout() == Layout.LONG;
        out.reset(Layout.INT128);
        long stepLow = 0;
        long stepHigh = 0;
        for (int row = 0; row < rows; row++) {
            if (sameUnit) {
                stepLow = sign * offsets.getLong(row);
                stepHigh = stepLow >> 63;
            } else if (row == 0 || !repeats(offsets, row)) {
                BigInteger step = inKeyUnits(offsets, row);
                stepLow = step.longValue();
                stepHigh = step.shiftRight(Long.SIZE).longValue();
            }
            long low = narrow ? keys.getLong(row) : Wide.low(keys.slot(row));
            long high = narrow ? low >> 63 : Wide.high(keys.slot(row));
            long sum = high + stepHigh + Wide.carry(low, stepLow);
            boolean overflows = ((high ^ sum) & (stepHigh ^ sum)) < 0;
            Wide.set(out.slot(row), low + stepLow, !overflows ? sum : sign > 0 ? Long.MAX_VALUE : Long.MIN_VALUE);
        }
    }

    private static boolean repeats(Vector values, int row) {
        return values.layout() == Layout.INT128
                ? Wide.compare(values.slot(row), values.slot(row - 1)) == 0
                : values.getLong(row) == values.getLong(row - 1);
    }

    private BigInteger inKeyUnits(Vector offsets, int row) {
        BigDecimal offset = switch (offsets.layout()) {
            case LONG -> BigDecimal.valueOf(offsets.getLong(row), offsetType.scale());
            case DOUBLE -> BigDecimal.valueOf(Math.min(Double.MAX_VALUE, offsets.getDouble(row)));
            default -> new BigDecimal(Wide.get(offsets.slot(row)), offsetType.scale());
        };
        return (sign > 0 ? offset : offset.negate())
                .setScale(keyType.scale(), roundsUp ? RoundingMode.CEILING : RoundingMode.FLOOR)
                .unscaledValue()
                .min(FARTHEST)
                .max(FARTHEST.negate());
    }
}
