package io.sheafdb.types.internal.arithmetic;

import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.SqlType;
import java.util.function.Function;

/**
 * All that a dialect decides about an operator, besides its types.
 *
 * @param rounding for the digits of a decimal product or quotient past the result's scale; integer division truncates
 * @param outOfRange for a result that the overflow rule rejects
 * @param zeroDivisor does not apply to floats that may overflow to infinity, which then follow IEEE 754 throughout
 * @param names spells a type in an error
 */
public record ArithmeticPolicy(
        Rounding rounding,
        Overflow overflow,
        BadValue outOfRange,
        BadValue zeroDivisor,
        Function<SqlType, String> names) {
    public ArithmeticPolicy {
        if (rounding == Rounding.EXACT) {
            throw new IllegalArgumentException("Arithmetic needs a way to round");
        }
    }

    public ArithmeticPolicy(Rounding rounding, Overflow overflow, BadValue outOfRange, BadValue zeroDivisor) {
        this(rounding, overflow, outOfRange, zeroDivisor, SqlType::toString);
    }

    public ArithmeticPolicy withNames(Function<SqlType, String> names) {
        return new ArithmeticPolicy(rounding, overflow, outOfRange, zeroDivisor, names);
    }

    /** All that bears on a result. */
    @Override
    public String toString() {
        return rounding + " " + overflow + " " + outOfRange + " " + zeroDivisor;
    }
}
