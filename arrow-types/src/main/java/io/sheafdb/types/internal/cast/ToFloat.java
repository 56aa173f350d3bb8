package io.sheafdb.types.internal.cast;

import io.sheafdb.types.internal.number.NearestFloat;
import io.sheafdb.types.internal.number.Powers;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.text.Printer;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;

/** Rounds a number to the nearest float. */
final class ToFloat extends CastKernel {
    private static final long EXACT_LIMIT = 1L << 53;

    private final SqlType source;
    private final boolean single;
    private final boolean checksRange;
    private final Printer printer;

    private ToFloat(Cast cast) {
        super(cast);
        source = cast.source();
        single = cast.target().precision() == Float.SIZE;
        checksRange = cast.policy().overflow() == Overflow.REJECT;
        printer = new Printer(source, TextFormat.SQL);
    }

    static Conversion conversion(Cast cast) {
        boolean fromFloat = cast.source().kind() == Kind.FLOAT;
        if (fromFloat && cast.source().precision() <= cast.target().precision()) {
            return Cast.VIEW;
        }
        boolean mayOverflow = fromFloat
                || (cast.source().kind() == Kind.BIG_DECIMAL && cast.target().precision() == Float.SIZE);
        boolean hasBadValues = mayOverflow && cast.policy().overflow() == Overflow.REJECT;
        return new Conversion("float", hasBadValues, cast.toleratesAnyBits(), () -> new ToFloat(cast));
    }

    @Override
    protected void convert(Vector in, int rows, Vector out) {
        out.reset(Layout.DOUBLE);
        if (in.layout() == Layout.DOUBLE) {
            narrow(in, rows, out);
        } else if (in.layout() == Layout.BYTES) {
            for (int row = 0; row < rows; row++) {
                double value = printer.nearestFloat(in, row, single);
                out.setDouble(row, value);
                if (checksRange && Double.isInfinite(value)) {
                    reject(in, row, out, Outcome.OUT_OF_RANGE);
                }
            }
        } else if (in.layout() == Layout.LONG && Cast.scale(source) == 0) {
            for (int row = 0; row < rows; row++) {
                long value = in.getLong(row);
                out.setDouble(row, single ? (double) (float) value : (double) value);
            }
        } else if (isOneDivision(in)) {
            double divisor = (double) Powers.ten(source.scale());
            for (int row = 0; row < rows; row++) {
                out.setDouble(row, in.getLong(row) / divisor);
            }
        } else {
            for (int row = 0; row < rows; row++) {
                out.setDouble(row, nearest(in, row));
            }
        }
    }

    /** Whether value and divisor are both exact doubles, whose quotient is then correctly rounded. */
    private boolean isOneDivision(Vector in) {
        return !single
                && in.layout() == Layout.LONG
                && source.scale() <= SqlType.LONG_DIGITS
                && Math.max(in.min(), source.min()) >= -EXACT_LIMIT
                && Math.min(in.max(), source.max()) <= EXACT_LIMIT;
    }

    private double nearest(Vector in, int row) {
        boolean narrow = in.layout() == Layout.LONG;
        long value = narrow ? in.getLong(row) : Wide.low(in.slot(row));
        if (value != Long.MIN_VALUE && (narrow || Wide.fitsLong(in.slot(row)))) {
            double magnitude = NearestFloat.of(Math.abs(value), -source.scale(), single);
            if (!Double.isNaN(magnitude)) {
                return value < 0 ? -magnitude : magnitude;
            }
        }
        return printer.nearestFloat(in, row, single);
    }

    private void narrow(Vector in, int rows, Vector out) {
        for (int row = 0; row < rows; row++) {
            double value = in.getDouble(row);
            float result = (float) value;
            out.setDouble(row, result);
            boolean lost = (Float.isInfinite(result) && Double.isFinite(value)) || (result == 0 && value != 0);
            if (lost && checksRange) {
                reject(in, row, out, Outcome.OUT_OF_RANGE);
            }
        }
    }
}
