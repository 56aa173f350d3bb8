package io.sheafdb.types.internal.dialect;

/** Why a value changes type. A dialect allows more as the request grows more deliberate. */
public enum Coercion {
    /** An operator or function needs another type. */
    IMPLICIT,
    /** The value is stored in a column, by INSERT, COPY or an append. */
    ASSIGNMENT,
    /** CAST or {@code ::}. */
    EXPLICIT,
    /** TRY_CAST: as EXPLICIT, but a bad value gives NULL. */
    TRY
}
