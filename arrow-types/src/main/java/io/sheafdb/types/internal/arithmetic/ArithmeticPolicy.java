package io.sheafdb.types.internal.arithmetic;

import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;

/**
 * All that a dialect decides about an operator, besides its types.
 *
 * @param rounding for the digits of a decimal product or quotient past the result's scale; integer division truncates
 * @param outOfRange for a result that the overflow rule rejects
 * @param zeroDivisor does not apply to floats that may overflow to infinity, which then follow IEEE 754 throughout
 */
public record ArithmeticPolicy(Rounding rounding, Overflow overflow, BadValue outOfRange, BadValue zeroDivisor) {
    public ArithmeticPolicy {
        if (rounding == Rounding.EXACT) {
            throw new IllegalArgumentException("Arithmetic needs a way to round");
        }
    }
}
