package io.sheafdb.types.internal.policy;

/** How digits are dropped. */
public enum Rounding {
    HALF_AWAY_FROM_ZERO,
    HALF_EVEN,
    TOWARD_ZERO,
    FLOOR,
    CEILING,
    /** For casts: a value that would lose a digit other than zero is a {@link BadValue}. */
    EXACT;

    /**
     * Whether a magnitude that has lost something grows by one.
     *
     * @param half negative, zero or positive as the lost part is less than, just or more than a half
     */
    public boolean roundsAway(boolean negative, boolean odd, int half) {
        if (this == HALF_AWAY_FROM_ZERO) {
            return half >= 0;
        }
        if (this == HALF_EVEN) {
            return half > 0 || (half == 0 && odd);
        }
        return this == (negative ? FLOOR : CEILING);
    }

    /** The rounded quotient. It must fit 64 bits. */
    public long divide(long dividend, long divisor) {
        long quotient = dividend / divisor;
        long lost = Math.abs(dividend - quotient * divisor);
        boolean negative = (dividend ^ divisor) < 0;
        if (lost != 0 && roundsAway(negative, (quotient & 1) != 0, Long.compare(lost, Math.abs(divisor) - lost))) {
            return negative ? quotient - 1 : quotient + 1;
        }
        return quotient;
    }

    /** A whole number, unless the value is not finite. */
    public double round(double value) {
        if (this == HALF_EVEN) {
            return Math.rint(value);
        }
        double whole = Math.floor(Math.abs(value));
        double lost = Math.abs(value) - whole;
        boolean away = lost > 0 && roundsAway(value < 0, false, Double.compare(lost, 0.5));
        return Math.copySign(away ? whole + 1 : whole, value);
    }
}
