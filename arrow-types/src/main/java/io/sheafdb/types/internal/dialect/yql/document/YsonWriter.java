package io.sheafdb.types.internal.dialect.yql.document;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.json.JsonBuffer;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.Trees;
import io.sheafdb.types.internal.vector.Utf8;
import io.sheafdb.types.internal.vector.Views;

/** Writes the tree of a YSON node. Keys come in their byte order, so that equal nodes give equal bytes. */
final class YsonWriter {
    enum Form {
        TEXT,
        BINARY,
        JSON
    }

    private static final String HEX = "0123456789ABCDEF";

    private final Form form;
    private final JsonBuffer out = new JsonBuffer();

    YsonWriter(Form form) {
        this.form = form;
    }

    /** The document as it is if it is printable text, and otherwise its text form. */
    static String display(Bytes document) {
        return Scratch.withVector(Types.BLOB, document, vector -> {
            long slot = vector.slot(0);
            String text = Views.getString(slot);
            boolean printable = Utf8.firstInvalid(Views.address(slot), Views.length(slot)) < 0
                    && text.chars().allMatch(character -> character >= ' ' || Character.isWhitespace(character));
            YsonParser parser = new YsonParser();
            if (printable || !parser.parse(slot)) {
                return text;
            }
            parser.tree().finish(vector, 0);
            return describe(new Node().at(slot));
        });
    }

    static String describe(Node node) {
        return new YsonWriter(Form.TEXT).write(node).toString();
    }

    /** The buffer is valid until the next call. */
    JsonBuffer write(Node node) {
        out.clear();
        append(node, 0);
        return out;
    }

    private void append(Node node, int depth) {
        if (YsonNodes.hasAttributes(node)) {
            appendWithAttributes(node, depth);
        } else if (YsonNodes.isContainer(node)) {
            appendContainer(node, node.tag() == Tag.ARRAY ? "[]" : "{}", depth);
        } else if (node.tag() == Tag.NULL) {
            out.appendAscii(form == Form.JSON ? "null" : "#");
        } else if (form == Form.BINARY) {
            appendBinary(node);
        } else if (form == Form.TEXT) {
            appendText(node);
        } else {
            appendJson(node);
        }
    }

    private void appendWithAttributes(Node node, int depth) {
        if (YsonNodes.attributes(node).size() == 0) {
            append(YsonNodes.bare(node), depth);
        } else if (form == Form.JSON) {
            out.appendAscii("{\"$attributes\":");
            append(YsonNodes.attributes(node), depth + 1);
            out.appendAscii(",\"$value\":");
            append(YsonNodes.bare(node), depth + 1);
            out.append('}');
        } else {
            appendContainer(YsonNodes.attributes(node), "<>", depth);
            append(YsonNodes.bare(node), depth);
        }
    }

    private void appendContainer(Node node, String brackets, int depth) {
        if (depth >= Trees.MOST_DEPTH) {
            throw SqlState.TOO_COMPLEX.error(
                    "The document would be nested more than " + Trees.MOST_DEPTH + " levels deep. Flatten it.");
        }
        out.append(brackets.charAt(0));
        for (int i = 0, size = node.size(); i < size; i++) {
            if (i > 0) {
                out.append(form == Form.JSON ? ',' : ';');
            }
            if (node.tag() == Tag.OBJECT) {
                append(node.key(node.pairInOrder(i)), depth + 1);
                out.append(form == Form.JSON ? ':' : '=');
                append(node.value(node.pairInOrder(i)), depth + 1);
            } else {
                append(node.element(i), depth + 1);
            }
        }
        out.append(brackets.charAt(1));
    }

    private void appendBinary(Node scalar) {
        switch (scalar.tag()) {
            case TEXT -> {
                appendVarint(YsonParser.STRING, 2L * scalar.byteCount());
                out.append(scalar.bytes(), scalar.byteCount());
            }
            case DOUBLE -> out.append(YsonParser.DOUBLE).append(scalar.bytes(), Double.BYTES);
            case INTEGER -> {
                long bits = Scalars.bits(scalar);
                if (scalar.fitsLong()) {
                    appendVarint(YsonParser.INT64, (bits << 1) ^ (bits >> 63));
                } else {
                    appendVarint(YsonParser.UINT64, bits);
                }
            }
            default -> out.append(scalar.tag() == Tag.TRUE ? YsonParser.TRUE : YsonParser.FALSE);
        }
    }

    private void appendVarint(int marker, long value) {
        out.append(marker);
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            out.append((int) rest | 0x80);
        }
        out.append((int) rest);
    }

    private void appendText(Node scalar) {
        if (scalar.tag() == Tag.TEXT) {
            appendEscaped(scalar);
        } else if (scalar.tag() == Tag.INTEGER) {
            Scalars.print(scalar, out);
            out.appendAscii(scalar.fitsLong() ? "" : "u");
        } else if (scalar.tag() == Tag.DOUBLE && Double.isFinite(scalar.getDouble())) {
            double value = scalar.getDouble();
            // Without its point, a whole double that has no exponent would be read back as an integer.
            out.appendDouble(value).appendAscii(value == Math.rint(value) && Math.abs(value) < 1e21 ? "." : "");
        } else {
            Scalars.print(scalar, out.append('%'));
        }
    }

    private void appendEscaped(Node string) {
        out.append('"');
        for (int i = 0; i < string.byteCount(); i++) {
            int value = Memory.getByte(string.bytes() + i) & 0xFF;
            int known = "\"\\\n\r\t".indexOf(value);
            if (known >= 0) {
                out.append('\\').append("\"\\nrt".charAt(known));
            } else if (value >= ' ' && value <= '~') {
                out.append(value);
            } else {
                out.appendAscii("\\x").append(HEX.charAt(value >> 4)).append(HEX.charAt(value & 15));
            }
        }
        out.append('"');
    }

    private void appendJson(Node scalar) {
        boolean text = scalar.tag() == Tag.TEXT;
        if (text
                ? Utf8.firstInvalid(scalar.bytes(), scalar.byteCount()) >= 0
                : scalar.tag() == Tag.DOUBLE && !Double.isFinite(scalar.getDouble())) {
            throw SqlState.DATA_EXCEPTION.error("JSON has no form for the node " + Messages.value(describe(scalar))
                    + ". Write the document with Yson::SerializeText.");
        }
        if (text) {
            out.appendQuoted(scalar.bytes(), scalar.byteCount());
        } else {
            Scalars.print(scalar, out);
        }
    }
}
