package io.sheafdb.types.internal.vector;

import io.sheafdb.types.internal.type.Layout;

/** The first byte of a tree's node, which says what follows. The order of the constants is part of the format. */
public enum Tag {
    /** JSON's null: a value, unlike {@link #ABSENT}. */
    NULL(0),
    FALSE(1),
    TRUE(2),
    /** 1, 2, 4, 8 or 16 bytes, little-endian. In a typed array also a date, timestamp or unscaled decimal. */
    INTEGER(3),
    DOUBLE(3),
    /** A byte of scale, then the unscaled number, big-endian, in as few bytes as hold it. */
    DECIMAL(3),
    /** Nanoseconds, as INTEGER. */
    DURATION(3),
    TEXT(4),
    BINARY(4),
    /** The elements; where each ends; their count; and a last byte with the width, 1, 2 or 4, of those numbers. */
    ARRAY(5),
    /**
     * As an ARRAY of key, value, key, value, in the order written, with distinct TEXT keys. Between the ends and the
     * count, which is of pairs, stand the pairs' numbers in the byte order of their keys.
     */
    OBJECT(6),
    /** A slot of {@link Layout#INTERVAL}, in a typed array. */
    INTERVAL(7),
    /** A slot of {@link Layout#ZONED}, in a typed array. */
    ZONED(8),
    /** SQL's NULL, in a typed array. */
    ABSENT(9);

    private static final Tag[] BY_BYTE = values();

    private final int rank;

    Tag(int rank) {
        this.rank = rank;
    }

    static Tag of(int code) {
        return BY_BYTE[code];
    }

    /** Values of different ranks order by rank. */
    public int rank() {
        return rank;
    }
}
