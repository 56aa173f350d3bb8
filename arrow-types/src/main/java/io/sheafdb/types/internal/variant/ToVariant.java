package io.sheafdb.types.internal.variant;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Trees;
import io.sheafdb.types.internal.vector.Vector;
import java.math.BigDecimal;
import java.util.Objects;

/** The loops that make a VARIANT. */
final class ToVariant {
    private ToVariant() {}

    static Kernel scalar(SqlType type) {
        TreeBuilder tree = new TreeBuilder();
        boolean decimal = type.kind() == Kind.BIG_DECIMAL || type.scale() > 0;
        return (arguments, rows, out) -> {
            Vector in = arguments[0];
            out.reset(Layout.TREE);
            for (int row = 0; row < rows; row++) {
                if (!decimal) {
                    tree.addMember(in, row, type);
                } else if (in.layout() == Layout.LONG) {
                    tree.addDecimal(in.getLong(row), type.scale());
                } else {
                    tree.addDecimal((BigDecimal) Objects.requireNonNull(JavaValues.get(in, row, type)));
                }
                tree.finish(out, row);
            }
        };
    }

    /** For a value of the type's shape whose members are already VARIANTs, and whose keys are texts. */
    static Kernel container(SqlType type) {
        TreeBuilder tree = new TreeBuilder();
        Node node = new Node();
        byte[][] names = type.members().stream()
                .map(field -> field.name().getBytes(UTF_8))
                .toArray(byte[][]::new);
        return (arguments, rows, out) -> {
            out.reset(Layout.TREE);
            for (int row = 0; row < rows; row++) {
                tree.clear().open(type.kind() == Kind.ARRAY ? Tag.ARRAY : Tag.OBJECT);
                for (int i = 0, size = node.at(arguments[0].slot(row)).size(); i < size; i++) {
                    if (type.kind() == Kind.STRUCT) {
                        tree.addBytes(Tag.TEXT, names[i], 0, names[i].length);
                    }
                    Node member = node.element(i);
                    if (member.tag() == Tag.ABSENT) {
                        tree.add(Tag.NULL);
                    } else if (isDeeper(member, Trees.MOST_DEPTH - 1)) {
                        throw Nested.tooDeep();
                    } else {
                        tree.add(member);
                    }
                }
                tree.close().finish(out, row);
            }
        };
    }

    private static boolean isDeeper(Node node, int levels) {
        // Each level takes at least three bytes.
        if (node.length() / 3 <= levels || (node.tag() != Tag.ARRAY && node.tag() != Tag.OBJECT)) {
            return false;
        }
        for (int i = 0, size = node.size() * (node.tag() == Tag.OBJECT ? 2 : 1); levels > 0 && i < size; i++) {
            if (isDeeper(node.element(i), levels - 1)) {
                return true;
            }
        }
        return levels == 0;
    }
}
