package io.sheafdb.types.internal.type;

/** What the values of a type mean. Each constant names the Java class of such a value in a literal. */
public enum Kind {
    /** The type of a bare NULL, which has no other value. */
    NULL,
    /** {@code Boolean}. */
    BOOLEAN,
    /** {@code Long}; or {@code BigInteger}, for just those unsigned 64-bit values that a long cannot hold. */
    INTEGER,
    /** {@code Double}. */
    FLOAT,
    /** {@code BigDecimal}, at the type's scale, of up to 38 digits. */
    DECIMAL,
    /** {@code BigDecimal} of 39 to 76 digits; in a vector, 32 bytes big-endian with the sign bit flipped. */
    BIG_DECIMAL,
    /**
     * As DECIMAL, with at most 35 digits and three more values, whose unscaled forms are 10<sup>35</sup> for infinity,
     * its negative, and 10<sup>35</sup> + 1 for NaN.
     */
    EXTENDED_DECIMAL,
    /** {@code String}; valid UTF-8 in a vector. */
    TEXT,
    /** {@code String}: valid JSON, as it was written. */
    JSON,
    /** {@code Bytes}. */
    BINARY,
    /** {@code Bytes}: 16, in the order in which they are written. */
    UUID,
    /** {@code Bytes}: a set of unsigned integers in the portable 64-bit Roaring format, one form to each set. */
    BITMAP,
    /** {@code Bytes} in a form that only the type's own dialect knows. They compare as bytes. */
    OPAQUE,
    /** {@code LocalDate}; days since 1970-01-01 in a vector. */
    DATE,
    /** {@code LocalTime}; microseconds since midnight in a vector. */
    TIME,
    /** {@code LocalDateTime}; microseconds since 1970-01-01 in a vector. */
    TIMESTAMP,
    /** {@code LocalDateTime}; nanoseconds since 1970-01-01 in a vector, in 128 bits where they need them. */
    NANO_TIMESTAMP,
    /** {@code Instant}; microseconds since 1970-01-01 UTC in a vector. */
    INSTANT,
    /** {@code ZonedDateTime}: a moment, and a zone or offset that plays no part in comparing it. */
    ZONED,
    /** {@code Duration}; in a vector, a count of the unit whose fraction digits of a second are the type's scale. */
    DURATION,
    /** Arrow's {@code PeriodDuration}. */
    INTERVAL,
    /** {@code Bytes}: any tree. */
    VARIANT,
    /** {@code Bytes}: a tree's array of values of the type's one member. */
    ARRAY,
    /** {@code Bytes}: a tree's array with a value for each of the type's members. */
    STRUCT,
    /** {@code Bytes}: a tree's array of key, value, key, value and so on, of the type's two members. */
    MAP
}
