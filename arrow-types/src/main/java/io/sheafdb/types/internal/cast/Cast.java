package io.sheafdb.types.internal.cast;

import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;

/** A pair of types, and the policy under which one becomes the other. */
public record Cast(SqlType source, SqlType target, CastPolicy policy) {
    /** The conversion of a cast that changes no bits. */
    static final Conversion VIEW =
            new Conversion("view", false, true, () -> (arguments, rows, out) -> out.view(arguments[0], rows));

    /** Picks among the shared kernels. Booleans, days and microseconds convert to and from numbers as their counts. */
    public Conversion conversion() {
        if (source.kind() == Kind.NULL) {
            return new Conversion("null", false, false, () -> (arguments, rows, out) -> fillWithNulls(rows, out));
        }
        if (target.kind() == Kind.TEXT) {
            return ToText.conversion(this);
        }
        if (source.kind() == Kind.TEXT) {
            return new Conversion("parse", true, false, () -> new FromText(this));
        }
        if (source.kind() == Kind.INTERVAL || target.kind() == Kind.INTERVAL || target.kind() == Kind.NULL) {
            throw new IllegalArgumentException("No shared kernel casts " + source + " to " + target);
        }
        if (target.kind() == Kind.BOOLEAN) {
            return new Conversion("nonzero", false, true, () -> Cast::testNonZero);
        }
        if (target.kind() == Kind.FLOAT) {
            return ToFloat.conversion(this);
        }
        return source.kind() == Kind.FLOAT ? FromFloat.conversion(this) : Rescale.conversion(this);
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
                default -> in.getLong(row) != 0;
            };
            out.setLong(row, nonZero ? 1 : 0);
        }
        out.bound(0, 1);
    }
}
