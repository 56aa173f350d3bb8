package io.sheafdb.types.internal.variant;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vector;

/** Gives a VARIANT the shape of an array, struct or map whose members are still VARIANTs. */
final class Reshape extends CastKernel {
    private final Cast cast;
    private final SqlType target;
    private final byte[][] names;
    private final TreeBuilder tree = new TreeBuilder();
    private final Node node = new Node();

    Reshape(Cast cast) {
        super(cast);
        this.cast = cast;
        target = cast.target();
        names = target.members().stream()
                .map(field -> field.name().getBytes(UTF_8))
                .toArray(byte[][]::new);
    }

    @Override
    protected void convert(Vector in, int rows, Vector out) {
        out.reset(Layout.TREE);
        for (int row = 0; row < rows; row++) {
            node.at(in.slot(row));
            tree.clear().open(Tag.ARRAY);
            if (node.tag() == Tag.ARRAY ? addElements() : node.tag() == Tag.OBJECT && addPairs(out.arena())) {
                tree.close().finish(out, row);
            } else {
                reject(row, out, () -> Variants.wrongKind(cast, node));
            }
        }
    }

    private boolean addElements() {
        if (target.kind() == Kind.MAP || (target.kind() == Kind.STRUCT && node.size() != names.length)) {
            return false;
        }
        for (int i = 0; i < node.size(); i++) {
            add(node.element(i), Nested.memberAt(target, i));
        }
        return true;
    }

    private boolean addPairs(Arena arena) {
        if (target.kind() == Kind.MAP) {
            for (int i = 0; i < 2 * node.size(); i++) {
                add(node.element(i), i % 2);
            }
            return true;
        }
        if (target.kind() == Kind.ARRAY) {
            return false;
        }
        for (int i = 0; i < names.length; i++) {
            long name = arena.peek(names[i].length);
            Memory.copyIn(names[i], 0, name, names[i].length);
            Node value = node.find(name, names[i].length);
            if (value != null) {
                add(value, i);
            } else if (target.members().get(i).nullable()) {
                tree.add(Tag.ABSENT);
            } else {
                return false;
            }
        }
        return true;
    }

    private void add(Node value, int index) {
        Attribute member = target.members().get(index);
        if (value.tag() == Tag.NULL && member.nullable() && member.type().kind() != Kind.VARIANT) {
            tree.add(Tag.ABSENT);
        } else {
            tree.add(value);
        }
    }
}
