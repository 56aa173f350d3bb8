package io.sheafdb.types.internal.dialect.yql.document;

import io.sheafdb.types.internal.json.JsonBuffer;
import io.sheafdb.types.internal.json.JsonKey;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.ExactReader;
import io.sheafdb.types.internal.text.FloatReader;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.Utf8;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;

/** Reads nodes as one type, as {@code Yson::ConvertTo} does. */
final class YsonScalar {
    private final SqlType type;
    private final boolean converts;
    private final JsonBuffer text = new JsonBuffer();
    private final JsonKey trueWord = new JsonKey().set("true");
    private final JsonKey falseWord = new JsonKey().set("false");
    private final FloatReader floats;
    private final ExactReader integers;

    /** @param converts whether a node of another kind is converted, where it can be */
    YsonScalar(SqlType type, boolean converts) {
        this.type = type;
        this.converts = converts;
        floats = new FloatReader(type.kind() == Kind.FLOAT ? type : Types.DOUBLE, TextFormat.SQL, Overflow.REJECT);
        integers = new ExactReader(
                type.kind() == Kind.INTEGER ? type : Types.BIGINT,
                TextFormat.SQL,
                Rounding.TOWARD_ZERO,
                Overflow.REJECT);
    }

    /** False if the node is of the wrong kind or does not fit. The row may refer to the node's memory. */
    boolean store(Node node, Vector out, int row) {
        Node bare = YsonNodes.bare(node);
        return switch (type.kind()) {
            case BOOLEAN -> storeBoolean(bare, out, row);
            case INTEGER, FLOAT -> storeNumber(bare, out, row);
            default -> storeString(bare, out, row);
        };
    }

    private boolean storeBoolean(Node node, Vector out, int row) {
        Tag tag = node.tag();
        // Older YSON spells its booleans as strings.
        boolean isFalse =
                tag == Tag.FALSE || (tag == Tag.TEXT && falseWord.compareTo(node.bytes(), node.byteCount()) == 0);
        boolean isTrue =
                tag == Tag.TRUE || (tag == Tag.TEXT && trueWord.compareTo(node.bytes(), node.byteCount()) == 0);
        boolean value = switch (tag) {
            case INTEGER -> Scalars.bits(node) != 0;
            case DOUBLE -> node.getDouble() != 0;
            case TEXT -> !isFalse && node.byteCount() > 0;
            case ARRAY, OBJECT -> node.size() > 0;
            default -> isTrue;
        };
        out.setLong(row, value ? 1 : 0);
        return isTrue || isFalse || converts;
    }

    private boolean storeNumber(Node node, Vector out, int row) {
        return switch (node.tag()) {
            case INTEGER -> Scalars.storeNumber(node, type, out, row);
            case DOUBLE -> (converts || type.kind() == Kind.FLOAT) && Scalars.storeNumber(node, type, out, row);
            case FALSE, TRUE -> converts && Scalars.storeInteger(node.tag() == Tag.TRUE ? 1 : 0, false, type, out, row);
            case TEXT -> converts && read(node, out, row);
            default -> false;
        };
    }

    private boolean read(Node string, Vector out, int row) {
        long slot = out.arena().peek(Layout.BYTES.width());
        Views.set(slot, string.bytes(), string.byteCount());
        return (type.kind() == Kind.FLOAT ? floats.read(slot, out, row) : integers.read(slot, out, row)) == Outcome.OK;
    }

    private boolean storeString(Node node, Vector out, int row) {
        if (node.tag() == Tag.TEXT) {
            Views.set(out.slot(row), node.bytes(), node.byteCount());
            return type.kind() == Kind.BINARY || Utf8.firstInvalid(node.bytes(), node.byteCount()) < 0;
        }
        if (!converts || node.tag() == Tag.NULL || YsonNodes.isContainer(node)) {
            return false;
        }
        Scalars.print(node, text);
        text.finish(out, row);
        return true;
    }
}
