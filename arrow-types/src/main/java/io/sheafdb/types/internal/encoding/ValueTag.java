package io.sheafdb.types.internal.encoding;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;

/** The first byte of an encoded value. The codes are part of the format, and all numbers are little-endian. */
public enum ValueTag {
    /** Nothing follows. */
    NULL(0x00, Kind.NULL, 0),
    /** A signed integer of 8 bytes. */
    INTEGER(0x01, Kind.INTEGER, 8),
    /** An IEEE double. */
    FLOAT(0x02, Kind.FLOAT, 8),
    /** A count of bytes in 4 bytes, and then UTF-8. */
    TEXT(0x03, Kind.TEXT, 4),
    /** A byte, 0 or 1. */
    BOOLEAN(0x04, Kind.BOOLEAN, 1),
    /** Signed seconds since 1970 in 8 bytes, and then nanoseconds in 4. */
    TIMESTAMP(0x05, Kind.NANO_TIMESTAMP, 12),
    /** As TEXT. */
    JSON(0x06, Kind.JSON, 4);

    private final byte code;
    private final Kind kind;
    private final int fixedBytes;

    ValueTag(int code, Kind kind, int fixedBytes) {
        this.code = (byte) code;
        this.kind = kind;
        this.fixedBytes = fixedBytes;
    }

    /** The tag of a type's values that are not NULL. */
    public static ValueTag of(SqlType type) {
        for (ValueTag tag : values()) {
            if (tag.kind == type.kind() && (tag != INTEGER || type.layout() == Layout.LONG)) {
                return tag;
            }
        }
        throw SqlState.NOT_SUPPORTED.error(
                "The tagged encoding has no form for " + type + ". Cast the value to text first.");
    }

    static String describe(byte code) {
        for (ValueTag tag : values()) {
            if (tag.code == code) {
                return "the tag of " + tag;
            }
        }
        return String.format("the unknown tag %02X", code);
    }

    public byte code() {
        return code;
    }

    /** The bytes after the tag that every value has. */
    int fixedBytes() {
        return fixedBytes;
    }

    boolean isCounted() {
        return this == TEXT || this == JSON;
    }
}
