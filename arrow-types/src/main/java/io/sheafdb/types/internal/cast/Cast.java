package io.sheafdb.types.internal.cast;

import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.BigDecimals;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;

/** A pair of types, and the policy under which one becomes the other. */
public record Cast(SqlType source, SqlType target, CastPolicy policy) {

    /** The conversion of a cast that changes no bits. */
    public static final Conversion VIEW =
            new Conversion("view", false, true, () -> (arguments, rows, out) -> out.view(arguments[0], rows));

    /**
     * Picks among the shared kernels. Booleans, moments and durations convert to and from numbers as their counts. A
     * binary converts as a text of the same bytes would, and to a text only if it is UTF-8. A moment with no zone is
     * taken to be in UTC.
     */
    public Conversion conversion() {
        if (source.kind() == Kind.NULL) {
            return new Conversion("null", false, false, () -> (arguments, rows, out) -> fillWithNulls(rows, out));
        }
        if (isString(target)) {
            return ToText.conversion(this);
        }
        if (isString(source)) {
            return new Conversion("parse", true, false, () -> new FromText(this));
        }
        if (!isQuantity(source) || !isQuantity(target)) {
            throw new IllegalArgumentException("No shared kernel casts " + source + " to " + target);
        }
        if (target.kind() == Kind.BOOLEAN) {
            return new Conversion("nonzero", false, toleratesAnyBits(), () -> Cast::testNonZero);
        }
        if (target.kind() == Kind.FLOAT) {
            return ToFloat.conversion(this);
        }
        if (target.kind() == Kind.TIME && Rescale.isMoment(source)) {
            return TimeOfDay.conversion(this);
        }
        return source.kind() == Kind.FLOAT ? FromFloat.conversion(this) : Rescale.conversion(this);
    }

    static boolean isString(SqlType type) {
        return type.kind() == Kind.TEXT || type.kind() == Kind.BINARY;
    }

    private static boolean isQuantity(SqlType type) {
        return switch (type.layout()) {
            case LONG, INT128, DOUBLE -> type.kind() != Kind.NULL;
            default -> type.kind() == Kind.BIG_DECIMAL;
        };
    }

    /** The slot of a NULL view may point anywhere. */
    boolean toleratesAnyBits() {
        return !source.layout().isView();
    }

    /** The fraction digits of a number; a duration is a count of its own unit. */
    static int scale(SqlType type) {
        return type.kind() == Kind.DURATION ? 0 : type.scale();
    }

    private void fillWithNulls(int rows, Vector out) {
        out.reset(target.layout());
        Memory.fill(out.writableValidity(), Bits.bytesFor(rows), (byte) 0);
    }

    private static void testNonZero(Vector[] arguments, int rows, Vector out) {
        Vector in = arguments[0];
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            boolean nonZero = switch (in.layout()) {
                case DOUBLE -> in.getDouble(row) != 0;
                case INT128 -> (Wide.low(in.slot(row)) | Wide.high(in.slot(row))) != 0;
                case BYTES ->
                    (BigDecimals.word(in.slot(row), 0)
                                    | BigDecimals.word(in.slot(row), 1)
                                    | BigDecimals.word(in.slot(row), 2)
                                    | BigDecimals.word(in.slot(row), 3))
                            != 0;
                default -> in.getLong(row) != 0;
            };
            out.setLong(row, nonZero ? 1 : 0);
        }
        out.bound(0, 1);
    }
}
