package io.sheafdb.types.internal.text;

/** How a conversion ended. */
public enum Outcome {
    OK,
    /** The text is not in a form of the type. */
    MALFORMED,
    OUT_OF_RANGE,
    /** Digits would be lost, and the rounding rule forbids that. */
    INEXACT,
    /** The text has more characters than its type allows. */
    TOO_LONG
}
