package io.sheafdb.types.internal.arrow;

import io.sheafdb.types.internal.bitmap.Bitmaps;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.json.JsonValidator;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Trees;
import io.sheafdb.types.internal.vector.Utf8;

/** Checks that bytes from outside are a value of their type. */
final class StringCheck {
    private final Borrowed in;
    private final JsonValidator json = new JsonValidator();
    private final Dialect owner;

    StringCheck(Borrowed in) {
        this.in = in;
        owner = Dialects.ownerOf(in.type);
    }

    void check(int row, long address, int length) {
        SqlType type = in.type;
        if (type.kind() == Kind.TEXT && Utf8.firstInvalid(address, length) >= 0) {
            throw in.bad(row, SqlState.INVALID_ENCODING, "is not valid UTF-8. Encode the text as UTF-8.");
        }
        boolean limited = (type.kind() == Kind.TEXT || type.kind() == Kind.BINARY) && type.precision() > 0;
        if (limited && length > type.precision() && units(address, length) > type.precision()) {
            throw in.bad(row, SqlState.TEXT_TOO_LONG, "is too long for " + type + ". Remove the field's metadata.");
        }
        boolean valid = switch (type.kind()) {
            case JSON -> json.isValid(address, length);
            case VARIANT -> Trees.isVariant(address, length);
            case BITMAP -> Bytes.at(address, length).equals(Bitmaps.canonical(address, length));
            default -> true;
        };
        if (!valid || !owner.isWellFormed(type, address, length)) {
            throw in.bad(
                    row,
                    SqlState.DATA_EXCEPTION,
                    "is not a valid " + type + ". Remove the field's metadata to read its bytes.");
        }
    }

    private int units(long address, int length) {
        int units = length;
        for (int i = 0; in.type.kind() == Kind.TEXT && i < length; i++) {
            units -= Utf8.isContinuation(Memory.getByte(address + i)) ? 1 : 0;
        }
        return units;
    }
}
