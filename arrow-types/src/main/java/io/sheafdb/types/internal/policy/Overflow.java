package io.sheafdb.types.internal.policy;

/** What becomes of a number that its type cannot hold. A float becomes an infinity under all but the first. */
public enum Overflow {
    /** It is a {@link BadValue}. */
    REJECT,
    /** An integer keeps its low bits. Other exact types have no width to wrap at, and reject the value. */
    WRAP,
    /** It becomes the type's least or greatest value. NaN becomes zero. */
    SATURATE,
    /**
     * It becomes the first value outside the type's range, which compares with every value of the type as the number
     * itself would. NaN goes above the range. A 64-bit integer has no such value, and saturates.
     */
    JUST_OUTSIDE
}
