package io.sheafdb.engine.internal.function;

import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.number.WideNumber;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.BigDecimals;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** The exact functions of decimals of over 38 digits. */
final class BigDecimalKernels {
    private BigDecimalKernels() {}

    static Kernel abs() {
        WideNumber number = new WideNumber();
        return (arguments, rows, out) -> {
            out.reset(Layout.BYTES);
            for (int row = 0; row < rows; row++) {
                number.load(arguments[0], row);
                if (number.isNegative()) {
                    number.negate();
                }
                number.store(out, row);
            }
        };
    }

    static Kernel sign() {
        WideNumber number = new WideNumber();
        return (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                number.load(arguments[0], row);
                out.setLong(row, number.isZero() ? 0 : number.isNegative() ? -1 : 1);
            }
        };
    }

    /** Rounds to the number of fraction digits in the second argument, or to none. */
    static Kernel round(RoundingMode mode, SqlType source, SqlType target) {
        Rounding rounding = switch (mode) {
            case HALF_UP -> Rounding.HALF_AWAY_FROM_ZERO;
            case FLOOR -> Rounding.FLOOR;
            case CEILING -> Rounding.CEILING;
            default -> Rounding.TOWARD_ZERO;
        };
        ExactRange range = new ExactRange(target, Overflow.REJECT);
        WideNumber number = new WideNumber();
        WideNumber unit = new WideNumber();
        return (arguments, rows, out) -> {
            out.reset(target.layout());
            for (int row = 0; row < rows; row++) {
                long asked = arguments.length > 1 ? arguments[1].getLong(row) : 0;
                // Beyond these limits every value rounds to zero, or to itself.
                int digits =
                        (int) Math.max(source.scale() - SqlType.INT256_DIGITS - 1L, Math.min(asked, source.scale()));
                unit.set(1);
                unit.scaleUp(source.scale() - digits);
                number.load(arguments[0], row);
                number.divide(unit, rounding);
                number.scaleUp(target.scale() - digits);
                if (!range.store(number, out, row)) {
                    BigDecimal value = new BigDecimal(BigDecimals.get(arguments[0].slot(row)), source.scale());
                    throw ExactRounding.outOfRange(value, value.setScale(digits, mode), target);
                }
            }
            ExactRange.narrow(out, rows);
        };
    }
}
