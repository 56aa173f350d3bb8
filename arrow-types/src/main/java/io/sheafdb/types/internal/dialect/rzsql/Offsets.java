package io.sheafdb.types.internal.dialect.rzsql;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastKernel;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.number.WideNumber;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.MomentReader;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.text.Printer;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import io.sheafdb.types.internal.vector.Wide;
import io.sheafdb.types.internal.vector.Zoned;
import java.math.BigInteger;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** The casts of datetimeoffset. A datetime is a moment in UTC. */
final class Offsets {
    static final int GREATEST_OFFSET = 14 * 3600;
    static final Conversion FROM_DATETIME = new Conversion("at utc", false, false, FromDatetime::new);
    static final Conversion TO_DATETIME = new Conversion("to utc", false, false, () -> Offsets::toDatetime);

    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final int OFFSET_LENGTH = "+00:00".length();

    private Offsets() {}

    static Conversion parse(Cast cast) {
        return new Conversion("parse", true, false, () -> new Parse(cast));
    }

    static Conversion print(Cast cast) {
        return new Conversion("print", cast.target().precision() > 0, false, () -> new Print(cast));
    }

    static String display(ZonedDateTime value) {
        return Printer.display(RzsqlTypes.DATETIME, value.toLocalDateTime(), RzsqlCasts.TEXT_FORMAT)
                + value.getOffset().getId().replace("Z", "+00:00");
    }

    private static void toDatetime(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.INT128);
        for (int row = 0; row < rows; row++) {
            setNanos(out.slot(row), arguments[0].slot(row), 0);
        }
        ExactRange.narrow(out, rows);
    }

    private static void setNanos(long slot, long zoned, int offset) {
        long seconds = Zoned.seconds(zoned) + offset;
        long low = seconds * NANOS_PER_SECOND;
        int nanos = Zoned.nanos(zoned);
        Wide.set(slot, low + nanos, Math.multiplyHigh(seconds, NANOS_PER_SECOND) + Wide.carry(low, nanos));
    }

    private static final class FromDatetime implements Kernel {
        private final WideNumber number = new WideNumber();
        private final WideNumber second = WideNumber.of(BigInteger.valueOf(NANOS_PER_SECOND));

        @Override
        public void apply(Vector[] arguments, int rows, Vector out) {
            out.reset(Layout.ZONED);
            for (int row = 0; row < rows; row++) {
                set(arguments[0], row, 0, out);
            }
        }

        void set(Vector moments, int row, int offset, Vector out) {
            number.load(moments, row);
            long nanos = number.low();
            number.divide(second, Rounding.FLOOR);
            Zoned.set(out.slot(row), number.low(), (int) (nanos - number.low() * NANOS_PER_SECOND), offset);
        }
    }

    private static final class Parse extends CastKernel {
        private final MomentReader reader;
        private final FromDatetime splitter = new FromDatetime();
        private @Nullable Vector moments;

        Parse(Cast cast) {
            super(cast);
            reader = new MomentReader(
                    RzsqlTypes.DATETIME, cast.policy().text(), cast.policy().rounding());
        }

        @Override
        protected void convert(Vector in, int rows, Vector out) {
            if (moments == null) {
                moments = new Vector(out.workspace());
            }
            moments.reset(Layout.INT128);
            out.reset(Layout.ZONED);
            for (int row = 0; row < rows; row++) {
                Outcome outcome = reader.read(in.slot(row), moments, row);
                int offset = outcome == Outcome.OK ? offset(in.slot(row)) : 0;
                if (outcome == Outcome.OK && Math.abs(offset) <= GREATEST_OFFSET) {
                    splitter.set(moments, row, offset, out);
                } else {
                    reject(in, row, out, outcome == Outcome.OK ? Outcome.OUT_OF_RANGE : outcome);
                }
            }
        }

        /** Of a text that the reader has accepted, in which a sign after the first colon starts the offset. */
        private static int offset(long slot) {
            long address = Views.address(slot);
            boolean inTime = false;
            int sign = 0;
            int digits = 0;
            int value = 0;
            for (int i = 0; i < Views.length(slot); i++) {
                byte character = Memory.getByte(address + i);
                inTime |= character == ':';
                if (inTime && (character == '+' || character == '-')) {
                    sign = character == '+' ? 1 : -1;
                } else if (sign != 0 && character >= '0' && character <= '9') {
                    value = value * 10 + character - '0';
                    digits++;
                }
            }
            return sign * (digits <= 2 ? value * 3600 : value / 100 * 3600 + value % 100 * 60);
        }
    }

    private static final class Print extends CastKernel {
        private final Printer printer;
        private final int limit;
        private final byte[] text = new byte[64];
        private @Nullable Vector clocks;

        Print(Cast cast) {
            super(cast);
            printer = new Printer(RzsqlTypes.DATETIME, cast.policy().text());
            limit = cast.target().precision();
        }

        @Override
        protected void convert(Vector in, int rows, Vector out) {
            if (clocks == null) {
                clocks = new Vector(out.workspace());
            }
            clocks.reset(Layout.INT128);
            out.reset(Layout.BYTES);
            for (int row = 0; row < rows; row++) {
                int offset = offset(in.slot(row));
                setNanos(clocks.slot(row), in.slot(row), offset);
                printer.print(clocks, row, out);
                int length = Views.length(out.slot(row));
                Memory.copyOut(Views.address(out.slot(row)), text, 0, length);
                text[length] = (byte) (offset < 0 ? '-' : '+');
                twoDigits(length + 1, Math.abs(offset) / 3600);
                text[length + 3] = ':';
                twoDigits(length + 4, Math.abs(offset) / 60 % 60);
                Views.setBytes(out, row, text, length + OFFSET_LENGTH);
                if (limit > 0 && length + OFFSET_LENGTH > limit) {
                    reject(in, row, out, Outcome.TOO_LONG);
                }
            }
        }

        /** Only Arrow data from outside can carry a named zone, or an offset that is not whole minutes. */
        private static int offset(long slot) {
            int label = Zoned.label(slot);
            int seconds = Math.abs(label) <= GREATEST_OFFSET
                    ? label
                    : Zoned.get(slot).getOffset().getTotalSeconds();
            return seconds / 60 * 60;
        }

        private void twoDigits(int at, int value) {
            text[at] = (byte) ('0' + value / 10);
            text[at + 1] = (byte) ('0' + value % 10);
        }
    }
}
