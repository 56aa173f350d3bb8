package io.sheafdb.types.internal.cast;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.text.Printer;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.Types;
import java.math.BigDecimal;

/** Which exact numbers a double can stand for, for the dialects that have no decimals. */
public final class FloatDigits {
    /** A decimal of no more digits always comes back unchanged from the nearest double. */
    public static final int SAFE_DIGITS = 15;

    /** The least unscaled number with more. */
    public static final long SAFE_LIMIT = 1_000_000_000_000_000L;

    private FloatDigits() {}

    /**
     * The nearest double, if it is the number or is written as the number is; otherwise an error.
     *
     * @param target the dialect's name for a double
     */
    public static double losslessly(BigDecimal number, String target) {
        double nearest = number.doubleValue();
        BigDecimal written = new BigDecimal(Printer.display(Types.DOUBLE, nearest, TextFormat.SQL));
        if (written.compareTo(number) != 0 && new BigDecimal(nearest).compareTo(number) != 0) {
            throw SqlState.OUT_OF_RANGE.error("The number " + number.toPlainString() + " has more digits than " + target
                    + " keeps. Round it, or cast it to DOUBLE, in the dialect standard.");
        }
        return nearest;
    }
}
