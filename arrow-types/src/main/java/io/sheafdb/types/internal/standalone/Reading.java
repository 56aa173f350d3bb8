package io.sheafdb.types.internal.standalone;

import io.sheafdb.types.internal.arrow.ArrowColumn;
import io.sheafdb.types.internal.arrow.ArrowImport;
import io.sheafdb.types.internal.memory.Block;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;
import org.jspecify.annotations.Nullable;

/** A caller's whole vector as one batch. */
final class Reading implements AutoCloseable {
    private final List<Block> borrowed = new ArrayList<>();
    private final FieldVector source;
    private final Workspace workspace;
    private final Vector vector;
    private @Nullable ArrowColumn column;

    Reading(FieldVector source, BufferAllocator allocator) {
        this.source = source;
        workspace = new Workspace(allocator, Math.max(1, source.getValueCount()));
        vector = new Vector(workspace);
    }

    Workspace workspace() {
        return workspace;
    }

    /** Valid until the next call. */
    Vector rows(int from, int to) {
        if (column == null) {
            column = ArrowImport.borrow(source, source.getValueCount(), 0, borrowed::add);
        }
        column.read(from, null, to - from, vector);
        return vector;
    }

    @Override
    public void close() {
        workspace.close();
        borrowed.forEach(Block::close);
    }
}
