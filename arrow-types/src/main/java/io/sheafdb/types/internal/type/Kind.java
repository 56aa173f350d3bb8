package io.sheafdb.types.internal.type;

/** What the values of a type mean. Each constant names the Java class of such a value in a literal. */
public enum Kind {
    /** The type of a bare NULL, which has no other value. */
    NULL,
    /** {@code Boolean}. */
    BOOLEAN,
    /** {@code Long}. */
    INTEGER,
    /** {@code Double}. */
    FLOAT,
    /** {@code BigDecimal}, at the type's scale. */
    DECIMAL,
    /** {@code String}; valid UTF-8 in a vector. */
    TEXT,
    /** {@code LocalDate}; days since 1970-01-01 in a vector. */
    DATE,
    /** {@code LocalDateTime}; microseconds since 1970-01-01 in a vector. */
    TIMESTAMP,
    /** Arrow's {@code PeriodDuration}. */
    INTERVAL
}
