package io.sheafdb.types.internal.dialect.databend;

import static io.sheafdb.types.internal.time.Calendar.MICROS_PER_DAY;
import static io.sheafdb.types.internal.time.Calendar.MICROS_PER_SECOND;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastKernel;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.nested.Formula;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.MomentReader;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import io.sheafdb.types.internal.vector.Views;
import io.sheafdb.types.internal.vector.Wide;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Set;
import java.util.function.Supplier;

/** The casts of dates and timestamps, in the session's zone. */
record Moments(ZoneId zone) {
    /** A time on the zone's clocks, which may lie just outside the range of a timestamp. */
    private static final SqlType LOCAL = SqlType.ranged(
            "TIMESTAMP",
            Kind.TIMESTAMP,
            Types.TIMESTAMP.min() - MICROS_PER_DAY,
            Types.TIMESTAMP.max() + MICROS_PER_DAY);

    /** A thousand years of seconds: a count below it is of seconds, and one below a thousand times it of milliseconds. */
    private static final long SECONDS_LIMIT = 31_536_000_000L;

    private static final int DATE_LENGTH = 10;

    boolean isUtc() {
        return zone.equals(ZoneOffset.UTC);
    }

    Expr toLocal(Expr timestamp) {
        return isUtc() ? timestamp : shift("to_local", timestamp, LOCAL, true);
    }

    /** For a time that is known to stay in range. */
    private Expr shift(String name, Expr value, SqlType type, boolean toLocal) {
        Supplier<Kernel> kernels = () -> {
            ZoneOffsets offsets = new ZoneOffsets(zone);
            return (arguments, rows, out) -> {
                out.reset(Layout.LONG);
                for (int row = 0; row < rows; row++) {
                    long micros = arguments[0].getLong(row);
                    out.setLong(row, toLocal ? offsets.toLocal(micros) : offsets.toUtc(micros));
                }
            };
        };
        return new ScalarFunction(name, zone.getId(), type, Set.of(Trait.NEVER_FAILS), kernels).call(value);
    }

    Expr toUtc(Expr local) {
        return isUtc() ? local : shared(shift("to_utc", local, LOCAL, false), Types.TIMESTAMP, DatabendCasts.POLICY);
    }

    static Expr shared(Expr value, SqlType target, CastPolicy policy) {
        Cast cast = new Cast(value.type(), target, policy);
        return cast.conversion().function("CAST", cast).call(value);
    }

    Conversion dateToTimestamp(Cast cast) {
        if (isUtc()) {
            return cast.conversion();
        }
        Expr midnight = shared(Formula.input(cast.source()), LOCAL, cast.policy());
        return Formula.conversion(shift("to_utc", midnight, cast.target(), false));
    }

    /** To a text or a date. */
    Conversion fromTimestamp(Cast cast) {
        CastPolicy policy = cast.policy().with(Rounding.FLOOR);
        return isUtc()
                ? new Cast(cast.source(), cast.target(), policy).conversion()
                : Formula.conversion(shared(toLocal(Formula.input(cast.source())), cast.target(), policy));
    }

    Conversion fromText(Cast cast) {
        return new Conversion("parse in " + zone.getId(), true, false, () -> new Parse(cast, zone));
    }

    static Conversion fromCount(Cast cast) {
        return new Conversion("count", cast.source().precision() == Long.SIZE, false, () -> new Count(cast));
    }

    /** When the statement started. */
    static Expr now() {
        Kernel kernel = (arguments, rows, out) -> {
            Instant start = out.workspace().statementStart();
            out.reset(Layout.LONG);
            out.setLong(0, start.getEpochSecond() * MICROS_PER_SECOND + start.getNano() / 1000);
            Vectors.broadcast(out);
        };
        Set<Trait> traits = Set.of(Trait.VOLATILE, Trait.FIXED_PER_STATEMENT, Trait.NEVER_FAILS);
        return new ScalarFunction("now", "UTC", Types.TIMESTAMP, traits, () -> kernel).call();
    }

    private static final class Count extends CastKernel {
        private final SqlType target;

        Count(Cast cast) {
            super(cast);
            target = cast.target();
        }

        @Override
        protected void convert(Vector in, int rows, Vector out) {
            out.reset(Layout.LONG);
            boolean narrow = in.layout() == Layout.LONG;
            for (int row = 0; row < rows; row++) {
                long count = narrow
                        ? in.getLong(row)
                        : Wide.fitsLong(in.slot(row)) ? Wide.low(in.slot(row)) : Long.MAX_VALUE;
                long micros = count
                        * (isBelow(count, SECONDS_LIMIT)
                                ? MICROS_PER_SECOND
                                : isBelow(count, SECONDS_LIMIT * 1000) ? 1000 : 1);
                out.setLong(row, micros);
                if (micros < target.min() || micros > target.max()) {
                    reject(in, row, out, Outcome.OUT_OF_RANGE);
                }
            }
        }

        private static boolean isBelow(long count, long limit) {
            return count > -limit && count < limit;
        }
    }

    /** A text with no offset is a time in the zone. */
    private static final class Parse extends CastKernel {
        private final SqlType target;
        private final boolean date;
        private final MomentReader reader;
        private final ZoneOffsets offsets;

        Parse(Cast cast, ZoneId zone) {
            super(cast);
            target = cast.target();
            date = target.kind() == Kind.DATE;
            reader = new MomentReader(LOCAL, cast.policy().text(), Rounding.TOWARD_ZERO);
            offsets = new ZoneOffsets(zone);
        }

        @Override
        protected void convert(Vector in, int rows, Vector out) {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                Outcome outcome = read(in.slot(row), out, row);
                if (outcome != Outcome.OK) {
                    reject(in, row, out, outcome);
                }
            }
        }

        private Outcome read(long slot, Vector out, int row) {
            long text = Views.address(slot);
            int length = Views.length(slot);
            // The shared reader also takes slashes, longer years and one-digit months and days.
            if (length < DATE_LENGTH
                    || Memory.getByte(text + 4) != '-'
                    || Memory.getByte(text + 7) != '-'
                    || !isDigit(text + 9)) {
                return Outcome.MALFORMED;
            }
            Outcome outcome = reader.read(slot, out, row);
            if (outcome != Outcome.OK) {
                return outcome;
            }
            long value = out.getLong(row);
            boolean utc = hasOffset(text, length);
            if (date) {
                value = Math.floorDiv(utc ? offsets.toLocal(value) : value, MICROS_PER_DAY);
            } else if (!utc) {
                value = offsets.toUtc(value);
            }
            out.setLong(row, value);
            return value < target.min() || value > target.max() ? Outcome.OUT_OF_RANGE : Outcome.OK;
        }

        private static boolean isDigit(long address) {
            return Memory.getByte(address) >= '0' && Memory.getByte(address) <= '9';
        }

        /** For a well-formed text, whose offset is a word or has at most six characters. */
        private static boolean hasOffset(long text, int length) {
            for (int i = Math.max(DATE_LENGTH + 1, length - 6); i < length; i++) {
                byte character = Memory.getByte(text + i);
                if (character == '+' || character == '-' || character > ':') {
                    return true;
                }
            }
            return false;
        }
    }
}
