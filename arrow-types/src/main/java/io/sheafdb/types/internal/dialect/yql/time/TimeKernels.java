package io.sheafdb.types.internal.dialect.yql.time;

import static io.sheafdb.types.internal.dialect.yql.time.TimeType.DAY;
import static io.sheafdb.types.internal.dialect.yql.time.TimeType.HOUR;
import static io.sheafdb.types.internal.dialect.yql.time.TimeType.MINUTE;
import static io.sheafdb.types.internal.dialect.yql.time.TimeType.SECOND;
import static java.util.Objects.requireNonNull;

import io.sheafdb.types.internal.dialect.yql.number.Integers;
import io.sheafdb.types.internal.dialect.yql.text.Input;
import io.sheafdb.types.internal.dialect.yql.text.Output;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.time.Calendar;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;

/** The kernels of the functions over moments. */
final class TimeKernels {
    private TimeKernels() {}

    /** A field of the wall time, with the bits of its unsigned type. */
    enum Field {
        YEAR("Year", 16),
        MONTH("Month", 8),
        DAY_OF_MONTH("DayOfMonth", 8),
        DAY_OF_YEAR("DayOfYear", 16),
        DAY_OF_WEEK("DayOfWeek", 8),
        HOUR_OF_DAY("Hour", 8),
        MINUTE_OF_HOUR("Minute", 8),
        SECOND_OF_MINUTE("Second", 8),
        MILLISECOND("MillisecondOfSecond", 32),
        MICROSECOND("MicrosecondOfSecond", 32);

        private final String label;
        private final int bits;

        Field(String label, int bits) {
            this.label = label;
            this.bits = bits;
        }

        String label() {
            return label;
        }

        SqlType type(TimeType source) {
            return this == YEAR && source.extended() ? Types.INTEGER : Integers.type(bits, true);
        }

        long of(long local) {
            long day = Math.floorDiv(local, DAY);
            long time = local - day * DAY;
            return switch (this) {
                case YEAR -> TimeText.writtenYear(day);
                case MONTH -> Calendar.month(day);
                case DAY_OF_MONTH -> Calendar.day(day);
                case DAY_OF_YEAR -> day - Calendar.epochDay(Calendar.year(day), 1, 1) + 1;
                case DAY_OF_WEEK -> Math.floorMod(day + 3, 7) + 1L;
                case HOUR_OF_DAY -> time / HOUR;
                case MINUTE_OF_HOUR -> time / MINUTE % 60;
                case SECOND_OF_MINUTE -> time / SECOND % 60;
                case MILLISECOND -> time % SECOND / 1000;
                case MICROSECOND -> time % SECOND;
            };
        }
    }

    static Kernel field(Field field, TimeType source) {
        return (arguments, rows, out) -> {
            Vector in = arguments[0];
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                out.setLong(row, field.of(source.local(source.micros(in, row), Zone.of(source.label(in, row)))));
            }
        };
    }

    static Kernel zoneName(TimeType source) {
        return (arguments, rows, out) -> {
            Output text = new Output();
            out.reset(Layout.BYTES);
            for (int row = 0; row < rows; row++) {
                text.ascii(Zone.of(source.label(arguments[0], row)).name()).flush(out, row);
            }
        };
    }

    /** Builds a value from the local fields of another, in which a TzDate stands for its local midnight. */
    static Kernel rebuild(TimeType source, TimeType target) {
        boolean midnight = (source.zoned() && source.unit() == DAY) || (target.zoned() && target.unit() == DAY);
        return (arguments, rows, out) -> {
            out.reset(target.type().layout());
            for (int row = 0; row < rows; row++) {
                long micros = source.micros(arguments[0], row);
                Zone zone = Zone.of(source.label(arguments[0], row));
                long utc = midnight ? zone.toUtc(Math.floorDiv(source.local(micros, zone), DAY) * DAY) : micros;
                target.store(utc, zone.label(), out, row);
                if (out.isNull(row)) {
                    Object value = requireNonNull(JavaValues.get(arguments[0], row, source.type()));
                    throw SqlState.DATETIME_OVERFLOW.error("The moment " + TimeText.display(source.type(), value)
                            + " is out of range for " + target.type() + ". Make a value of an extended type, or use"
                            + " CAST to get NULL.");
                }
            }
        };
    }

    static Kernel relabel(TimeType source, TimeType target) {
        return (arguments, rows, out) -> {
            Input name = new Input();
            out.reset(Layout.ZONED);
            Zone zone = null;
            for (int row = 0; row < rows; row++) {
                if (row == 0 || !arguments[1].isConstant()) {
                    name.open(arguments[1].slot(row));
                    zone = Zone.read(name);
                }
                if (zone != null && name.atEnd()) {
                    target.store(source.micros(arguments[0], row), zone.label(), out, row);
                } else {
                    out.setNull(row);
                }
            }
        };
    }

    static Kernel clock(TimeType type) {
        return (arguments, rows, out) -> {
            long micros = JavaValues.toLong(out.workspace().statementStart(), Types.TIMESTAMPTZ);
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                type.store(micros, 0, out, row);
            }
        };
    }
}
