package io.sheafdb.types.internal.number;

import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;
import java.math.BigInteger;

/** The stored values of an exact type, and what becomes of a number outside them. */
public final class ExactRange {
    private static final BigInteger NANOS_PER_MICRO = BigInteger.valueOf(1000);

    private final SqlType type;
    private final Overflow overflow;
    private final WideNumber least;
    private final WideNumber greatest;
    private final WideNumber below;
    private final WideNumber above;

    public ExactRange(SqlType type, Overflow overflow) {
        this.type = type;
        this.overflow = rejects(type, overflow) ? Overflow.REJECT : overflow;
        least = WideNumber.of(least(type));
        greatest = WideNumber.of(greatest(type));
        boolean hasRoom = type.layout() != Layout.LONG || type.max() < Long.MAX_VALUE;
        boolean outside = overflow == Overflow.JUST_OUTSIDE && hasRoom;
        below = outside ? WideNumber.of(least(type).subtract(BigInteger.ONE)) : least;
        above = outside ? WideNumber.of(greatest(type).add(BigInteger.ONE)) : greatest;
    }

    public static BigInteger least(SqlType type) {
        return switch (type.kind()) {
            case DECIMAL, BIG_DECIMAL, EXTENDED_DECIMAL ->
                type.layout() == Layout.LONG
                        ? BigInteger.valueOf(type.min())
                        : greatest(type).negate();
            case NANO_TIMESTAMP -> BigInteger.valueOf(Types.TIMESTAMP.min()).multiply(NANOS_PER_MICRO);
            default -> BigInteger.valueOf(type.min());
        };
    }

    public static BigInteger greatest(SqlType type) {
        if (type.layout() == Layout.LONG) {
            return BigInteger.valueOf(type.max());
        }
        BigInteger end = switch (type.kind()) {
            case DECIMAL, BIG_DECIMAL, EXTENDED_DECIMAL -> BigInteger.TEN.pow(type.precision());
            case INTEGER -> BigInteger.ONE.shiftLeft(Long.SIZE);
            case NANO_TIMESTAMP -> BigInteger.valueOf(Types.TIMESTAMP.max() + 1).multiply(NANOS_PER_MICRO);
            default -> BigInteger.ONE.shiftLeft(Long.SIZE - 1);
        };
        return end.subtract(BigInteger.ONE);
    }

    public static boolean holds(SqlType type, BigInteger value) {
        return value.compareTo(least(type)) >= 0 && value.compareTo(greatest(type)) <= 0;
    }

    public boolean holds(WideNumber number) {
        return number.compareMagnitude(number.isNegative() ? least : greatest) <= 0;
    }

    /** Whether a number outside the type's range is a bad value. */
    public static boolean rejects(SqlType type, Overflow overflow) {
        return overflow == Overflow.REJECT || (overflow == Overflow.WRAP && type.kind() != Kind.INTEGER);
    }

    /** Writes the number, or what the overflow rule makes of it. False, with nothing written, for a bad value. */
    public boolean store(WideNumber number, Vector out, int row) {
        if (holds(number)) {
            number.store(out, row);
        } else if (overflow == Overflow.REJECT) {
            return false;
        } else if (overflow == Overflow.WRAP && out.layout() == Layout.INT128) {
            Wide.set(out.slot(row), number.low(), 0);
        } else if (overflow == Overflow.WRAP) {
            out.setLong(row, ((number.low() - type.min()) & (type.max() - type.min())) + type.min());
        } else {
            (number.isNegative() ? below : above).store(out, row);
        }
        return true;
    }

    /** Turns an {@code INT128} vector just filled into a {@code LONG} one if it can, so that later kernels run fast. */
    public static void narrow(Vector vector, int rows) {
        if (vector.layout() != Layout.INT128 || vector.mayHaveNulls()) {
            return;
        }
        for (int row = 0; row < rows; row++) {
            if (!Wide.fitsLong(vector.slot(row))) {
                return;
            }
        }
        vector.view(Layout.LONG, vector.address());
        for (int row = 0; row < rows; row++) {
            vector.setLong(row, Wide.low(vector.slot(row)));
        }
    }
}
