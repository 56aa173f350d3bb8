package io.sheafdb.types.internal.dialect.yql.document;

import io.sheafdb.types.internal.json.JsonBuffer;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;

/** Stores a tree's scalar in a row. Each method tells whether the value fits the type. */
final class Scalars {
    private static final double TWO_TO_63 = 0x1p63;

    private Scalars() {}

    /** For an integer or a double, to an integer or float type. A fraction is dropped, as CAST drops it. */
    static boolean storeNumber(Node number, SqlType type, Vector out, int row) {
        if (number.tag() == Tag.DOUBLE) {
            return storeDouble(number.getDouble(), type, out, row);
        }
        return storeInteger(bits(number), !number.fitsLong(), type, out, row);
    }

    /** An integer's 64 bits, which are unsigned if it has the wide form. */
    static long bits(Node integer) {
        return integer.fitsLong() ? integer.getLong() : Wide.low(integer.bytes());
    }

    static boolean storeInteger(long bits, boolean unsigned, SqlType type, Vector out, int row) {
        boolean huge = unsigned && bits < 0;
        if (type.kind() == Kind.FLOAT) {
            // Keeping the last bit while halving lets the one rounding see that something was cut off.
            long halved = huge ? bits >>> 1 | (bits & 1) : bits;
            double value = type.precision() == Float.SIZE ? (double) (float) halved : (double) halved;
            out.setDouble(row, huge ? 2 * value : value);
            return true;
        }
        if (out.layout() == Layout.INT128) {
            Wide.set(out.slot(row), bits, 0);
            return huge || bits >= 0;
        }
        out.setLong(row, bits);
        return !huge && bits >= type.min() && bits <= type.max();
    }

    static boolean storeDouble(double value, SqlType type, Vector out, int row) {
        if (type.kind() == Kind.FLOAT) {
            double nearest = type.precision() == Float.SIZE ? (double) (float) value : value;
            out.setDouble(row, nearest);
            return Double.isFinite(nearest) || !Double.isFinite(value);
        }
        if (value >= TWO_TO_63) {
            return value < 2 * TWO_TO_63 && storeInteger((long) (value / 2) << 1, true, type, out, row);
        }
        return value >= (type.isUnsigned() ? 0 : -TWO_TO_63) && storeInteger((long) value, false, type, out, row);
    }

    /** Writes a boolean or a number as text. */
    static void print(Node scalar, JsonBuffer text) {
        if (scalar.tag() == Tag.DOUBLE) {
            double value = scalar.getDouble();
            if (Double.isFinite(value)) {
                text.appendDouble(value);
            } else {
                text.appendAscii(Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf");
            }
        } else if (scalar.tag() != Tag.INTEGER) {
            text.appendAscii(scalar.tag() == Tag.TRUE ? "true" : "false");
        } else if (scalar.fitsLong()) {
            text.appendLong(scalar.getLong());
        } else {
            text.appendUnsigned(bits(scalar));
        }
    }
}
