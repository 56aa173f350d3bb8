package io.sheafdb.types.internal.dialect.oxibase;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.number.NanoMoment;
import io.sheafdb.types.internal.text.Printer;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;
import java.time.Instant;
import java.util.Set;
import java.util.function.Supplier;

/** The operations on timestamps, all of which are in UTC. */
final class Timestamps {
    private static final long SECONDS_PER_DAY = TimestampReader.SECONDS_PER_DAY;

    private Timestamps() {}

    static Expr now() {
        Kernel kernel = (arguments, rows, out) -> {
            Instant start = out.workspace().statementStart();
            out.reset(Layout.INT128);
            for (int row = 0; row < rows; row++) {
                NanoMoment.store(start.getEpochSecond(), start.getNano(), out, row);
            }
            ExactRange.narrow(out, rows);
        };
        return ScalarFunction.of(
                        "utc_now",
                        OxiTypes.TIMESTAMP,
                        () -> kernel,
                        ScalarFunction.Trait.VOLATILE,
                        ScalarFunction.Trait.FIXED_PER_STATEMENT,
                        ScalarFunction.Trait.NEVER_FAILS)
                .call();
    }

    static Expr midnight(Expr timestamp) {
        Supplier<Kernel> kernels = () -> {
            NanoMoment moment = new NanoMoment();
            return (arguments, rows, out) -> {
                out.reset(Layout.INT128);
                for (int row = 0; row < rows; row++) {
                    long seconds = moment.load(arguments[0], row).seconds();
                    NanoMoment.store(seconds - Math.floorMod(seconds, SECONDS_PER_DAY), 0, out, row);
                }
                ExactRange.narrow(out, rows);
            };
        };
        return ScalarFunction.of("midnight", OxiTypes.TIMESTAMP, kernels, ScalarFunction.Trait.NEVER_FAILS)
                .call(timestamp);
    }

    /** The whole seconds between two, as text. */
    static Expr difference(Expr later, Expr earlier) {
        Supplier<Kernel> kernels = () -> {
            NanoMoment a = new NanoMoment();
            NanoMoment b = new NanoMoment();
            TimestampWriter writer = new TimestampWriter();
            return (arguments, rows, out) -> {
                out.reset(Layout.BYTES);
                for (int row = 0; row < rows; row++) {
                    long seconds = a.load(arguments[0], row).seconds()
                            - b.load(arguments[1], row).seconds();
                    int sign = Long.signum(seconds);
                    writer.span(Integer.signum(a.nanos() - b.nanos()) == -sign ? seconds - sign : seconds, out, row);
                }
            };
        };
        return ScalarFunction.of("-", OxiTypes.TEXT, kernels, ScalarFunction.Trait.NEVER_FAILS)
                .call(later, earlier);
    }

    /** @param span an INTEGER of days, or TEXT */
    static Expr move(Expr timestamp, Expr span, boolean back) {
        SqlType spanType = span.type();
        return new ScalarFunction(
                        back ? "-" : "+", "oxibase", OxiTypes.TIMESTAMP, Set.of(), () -> new Move(spanType, back))
                .call(timestamp, span);
    }

    private static final class Move implements Kernel {
        private final NanoMoment moment = new NanoMoment();
        private final SpanReader span = new SpanReader();
        private final SqlType spanType;
        private final int sign;

        Move(SqlType spanType, boolean back) {
            this.spanType = spanType;
            sign = back ? -1 : 1;
        }

        @Override
        public void apply(Vector[] arguments, int rows, Vector out) {
            out.reset(Layout.INT128);
            for (int row = 0; row < rows; row++) {
                moment.load(arguments[0], row);
                if (!move(arguments[1], row, out)) {
                    throw SqlState.DATETIME_OVERFLOW.error("Moving "
                            + Printer.display(OxiTypes.TIMESTAMP, arguments[0], row) + " by "
                            + Messages.value(Printer.display(spanType, arguments[1], row))
                            + " leaves the years 1 to 9999, the range of TIMESTAMP. Move it by less.");
                }
            }
            ExactRange.narrow(out, rows);
        }

        private boolean move(Vector spans, int row, Vector out) {
            boolean days = spanType.kind() == Kind.INTEGER;
            try {
                if (!days && (row == 0 || !spans.isConstant())) {
                    span.read(spans.slot(row));
                }
                long seconds = days ? Math.multiplyExact(spans.getLong(row), SECONDS_PER_DAY) : span.seconds();
                long moved = Math.addExact(moment.seconds(), Math.multiplyExact(seconds, sign));
                return NanoMoment.store(moved, moment.nanos() + sign * span.nanos(), out, row);
            } catch (ArithmeticException overflow) {
                return false;
            }
        }
    }
}
