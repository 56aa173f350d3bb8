package io.sheafdb.types.internal.cast;

import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.number.WideNumber;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.time.Calendar;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;

/** Drops the date of a moment, and any nanoseconds. */
final class TimeOfDay implements Kernel {
    private final Kind source;
    private final WideNumber thousand = WideNumber.powerOfTen(3);
    private final WideNumber number = new WideNumber();

    private TimeOfDay(Kind source) {
        this.source = source;
    }

    static Conversion conversion(Cast cast) {
        return new Conversion(
                "time", false, true, () -> new TimeOfDay(cast.source().kind()));
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            number.load(arguments[0], row);
            if (source == Kind.NANO_TIMESTAMP) {
                number.divide(thousand, Rounding.FLOOR);
            }
            out.setLong(row, source == Kind.DATE ? 0 : Math.floorMod(number.low(), Calendar.MICROS_PER_DAY));
        }
    }
}
