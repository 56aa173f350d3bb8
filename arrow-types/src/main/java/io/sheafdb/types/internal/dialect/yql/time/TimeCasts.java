package io.sheafdb.types.internal.dialect.yql.time;

import static io.sheafdb.types.internal.dialect.yql.time.TimeType.DAY;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.dialect.yql.number.Integers;
import io.sheafdb.types.internal.number.WideNumber;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Intervals;
import io.sheafdb.types.internal.vector.Vector;

/** Conversions among moments, intervals and numbers. A value that does not fit gives NULL. */
public final class TimeCasts {
    private TimeCasts() {}

    /** Between two moments or two intervals. Under exact rounding, a value that would lose a part is a bad one. */
    public static Conversion between(Cast cast) {
        return between(
                TimeType.of(cast.source()),
                TimeType.of(cast.target()),
                cast.policy().rounding() == Rounding.EXACT);
    }

    static Conversion between(TimeType source, TimeType target, boolean losesNothing) {
        boolean fits = source.min() >= target.min() && source.max() <= target.max() + (target.unit() - 1);
        boolean coarser = target.unit() > source.unit();
        if (fits && !coarser && source.type().kind() == target.type().kind()) {
            return new Conversion("widen", false, true, () -> (arguments, rows, out) -> out.view(arguments[0], rows));
        }
        boolean exact = coarser && losesNothing;
        return new Conversion("time", exact || !fits, false, () -> (arguments, rows, out) -> {
            out.reset(target.type().layout());
            for (int row = 0; row < rows; row++) {
                long micros = source.micros(arguments[0], row);
                target.store(micros, source.label(arguments[0], row), out, row);
                if (exact && micros % target.unit() != 0) {
                    out.setNull(row);
                }
            }
        });
    }

    public static Conversion toNumber(Cast cast) {
        TimeType source = TimeType.of(cast.source());
        return toCount(source, source.unit(), cast.target());
    }

    /** Counts whole units: toward the past in a moment, and toward zero in an interval. */
    static Conversion toCount(TimeType source, long unit, SqlType target) {
        boolean fits = source.min() / unit >= target.min() && source.max() / unit <= target.max();
        Layout layout = target.kind() == Kind.FLOAT ? Layout.DOUBLE : Layout.LONG;
        return new Conversion("count", !fits, false, () -> (arguments, rows, out) -> {
            out.reset(layout);
            for (int row = 0; row < rows; row++) {
                long micros = source.micros(arguments[0], row);
                long count = source.isInterval() ? micros / unit : Math.floorDiv(micros, unit);
                if (layout == Layout.DOUBLE) {
                    out.setDouble(row, target.precision() == Float.SIZE ? (double) (float) count : (double) count);
                } else if (count >= target.min() && count <= target.max()) {
                    out.setLong(row, count);
                } else {
                    out.setNull(row);
                }
            }
        });
    }

    public static Conversion fromInteger(Cast cast) {
        TimeType target = TimeType.of(cast.target());
        return fromCount(cast.source(), target.unit(), target);
    }

    static Conversion fromCount(SqlType source, long unit, TimeType target) {
        long least = target.min() / unit;
        long greatest = target.max() / unit;
        return new Conversion(
                "count", source.min() < least || source.max() > greatest, false, () -> (arguments, rows, out) -> {
                    out.reset(target.type().layout());
                    for (int row = 0; row < rows; row++) {
                        long count = Integers.bits(arguments[0], row);
                        if (Integers.fitsLong(arguments[0], row) && count >= least && count <= greatest) {
                            target.store(count * unit, Zone.GMT.label(), out, row);
                        } else {
                            out.setNull(row);
                        }
                    }
                });
    }

    /** The kernel that makes a standard INTERVAL of an interval. */
    public static void toStandardInterval(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.INTERVAL);
        for (int row = 0; row < rows; row++) {
            long micros = arguments[0].getLong(row);
            Intervals.set(out.slot(row), 0, (int) (micros / DAY), micros % DAY * 1000);
        }
    }

    /** The kernel that makes an Interval64 of a standard INTERVAL. Months have no length, so they give NULL. */
    public static void fromStandardInterval(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            long slot = arguments[0].slot(row);
            long days = Intervals.wholeDays(slot);
            long nanos = Intervals.nanosOfDay(slot);
            boolean fits = Intervals.months(slot) == 0 && nanos % 1000 == 0 && Math.abs(days) < Long.MAX_VALUE / DAY;
            TimeType.INTERVAL64.store(fits ? days * DAY + nanos / 1000 : TimeText.BAD, 0, out, row);
        }
    }

    /** The kernel that makes a Timestamp64 of a TIMESTAMP_NS, or NULL of one that would lose digits. */
    public static void fromNanoseconds(Vector[] arguments, int rows, Vector out) {
        WideNumber number = new WideNumber();
        WideNumber unit = WideNumber.powerOfTen(3);
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            number.load(arguments[0], row);
            TimeType.TIMESTAMP64.store(number.divide(unit, Rounding.FLOOR) ? number.low() : TimeText.BAD, 0, out, row);
        }
    }
}
