package io.sheafdb.engine.internal.function.aggregate;

import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vector;

/** One worker's scratch for results that are lists. */
final class ListWriter {
    private final TreeBuilder tree = new TreeBuilder();
    private final Vector element;

    private ListWriter(Workspace workspace) {
        element = new Vector(workspace);
    }

    static ListWriter open(Vector out) {
        ListWriter writer = out.workspace().local(ListWriter.class, ListWriter.class, ListWriter::new);
        writer.tree.clear().open(Tag.ARRAY);
        return writer;
    }

    /** The vector in whose row 0 the next element is to be put. */
    Vector element(SqlType type) {
        element.reset(type.layout());
        return element;
    }

    void add(SqlType type) {
        tree.addMember(element, 0, type);
    }

    void close(Vector out, int row) {
        tree.close().finish(out, row);
    }
}
