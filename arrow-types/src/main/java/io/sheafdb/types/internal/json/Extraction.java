package io.sheafdb.types.internal.json;

import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import io.sheafdb.types.internal.vector.Wide;

/** Follows a key, an index or a path into each row's document. */
final class Extraction implements Kernel {
    private final boolean isPath;
    private final boolean asText;
    private final SimplePath path = new SimplePath();
    private final Node root = new Node();
    private final JsonBuffer text = new JsonBuffer();
    private final JsonWriter writer = new JsonWriter(JsonWriter.Keys.SORTED);

    Extraction(boolean isPath, boolean asText) {
        this.isPath = isPath;
        this.asText = asText;
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        Vector documents = arguments[0];
        out.reset(asText ? Layout.BYTES : documents.layout());
        for (int row = 0; row < rows; row++) {
            if (row == 0 || !arguments[1].isConstant()) {
                readStep(arguments[1], row);
            }
            if (documents.layout() == Layout.TREE) {
                fromTree(documents.slot(row), out, row);
            } else {
                fromText(Views.address(documents.slot(row)), Views.length(documents.slot(row)), out, row);
            }
        }
    }

    private void readStep(Vector steps, int row) {
        long slot = steps.slot(row);
        if (isPath) {
            path.parse(Views.address(slot), Views.length(slot));
        } else if (steps.layout() == Layout.BYTES) {
            path.setKey(Views.address(slot), Views.length(slot));
        } else if (steps.layout() == Layout.LONG) {
            path.setIndex(steps.getLong(row));
        } else {
            path.setIndex(Wide.fitsLong(slot) ? Wide.low(slot) : -1);
        }
    }

    private void fromTree(long slot, Vector out, int row) {
        Node node = path.find(root.at(slot));
        if (node == null || (asText && node.tag() == Tag.NULL)) {
            out.setNull(row);
        } else if (!asText || node.tag() == Tag.TEXT) {
            node.copyTo(out, row);
        } else {
            writer.write(node, out, row);
        }
    }

    private void fromText(long address, int length, Vector out, int row) {
        long limit = address + length;
        long value = path.find(address, length);
        if (value == 0 || (asText && JsonSyntax.tag(value) == Tag.NULL)) {
            out.setNull(row);
        } else if (asText && JsonSyntax.tag(value) == Tag.TEXT) {
            JsonSyntax.unquote(value, limit, text);
            text.finish(out, row);
        } else {
            Views.set(out.slot(row), value, (int) (JsonSyntax.end(value, limit) - value));
        }
    }
}
