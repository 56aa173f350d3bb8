package io.sheafdb.types.internal.type;

/**
 * A logical type. Whether a value may be NULL belongs to its column or expression, not to the type.
 *
 * @param name as its dialect spells it, without arguments
 * @param precision bits of an integer or float, digits of a decimal, most characters of a text (0 for any number)
 * @param scale fraction digits of a decimal
 * @param min the least value, for types held as {@link Layout#LONG}
 * @param max the greatest value, likewise
 */
public record SqlType(String name, Kind kind, int precision, int scale, long min, long max) {
    /** The most digits that always fit 64 bits. */
    public static final int LONG_DIGITS = 18;

    /** The most digits that always fit 128 bits. */
    public static final int INT128_DIGITS = 38;

    public static SqlType of(String name, Kind kind, int precision) {
        return new SqlType(name, kind, precision, 0, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    public static SqlType ranged(String name, Kind kind, long min, long max) {
        return new SqlType(name, kind, 0, 0, min, max);
    }

    public static SqlType signed(String name, int bits) {
        return new SqlType(name, Kind.INTEGER, bits, 0, -1L << (bits - 1), ~(-1L << (bits - 1)));
    }

    public static SqlType decimal(String name, int precision, int scale) {
        if (precision < 1 || precision > INT128_DIGITS || scale < 0 || scale > precision) {
            throw new IllegalArgumentException("No such decimal: (" + precision + "," + scale + ")");
        }
        long max = precision > LONG_DIGITS ? Long.MAX_VALUE : (long) Math.pow(10, precision) - 1;
        return new SqlType(name, Kind.DECIMAL, precision, scale, precision > LONG_DIGITS ? Long.MIN_VALUE : -max, max);
    }

    /**
     * The layout that holds every value of the type. A vector of a wide decimal may still be {@link Layout#LONG}, for
     * a batch whose values all fit.
     */
    public Layout layout() {
        return switch (kind) {
            case NULL, BOOLEAN, INTEGER, DATE, TIMESTAMP -> Layout.LONG;
            case FLOAT -> Layout.DOUBLE;
            case DECIMAL -> precision <= LONG_DIGITS ? Layout.LONG : Layout.INT128;
            case TEXT -> Layout.BYTES;
            case INTERVAL -> Layout.INTERVAL;
        };
    }

    public boolean isNumber() {
        return kind == Kind.INTEGER || kind == Kind.FLOAT || kind == Kind.DECIMAL;
    }

    @Override
    public String toString() {
        if (kind == Kind.DECIMAL) {
            return name + "(" + precision + "," + scale + ")";
        }
        return kind == Kind.TEXT && precision > 0 ? name + "(" + precision + ")" : name;
    }
}
