package io.sheafdb.engine.internal.function.user;

import io.sheafdb.types.internal.arrow.ArrowExport;
import io.sheafdb.types.internal.arrow.ArrowTypes;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;

/** One worker's copy of a batch of arguments, in the Arrow vectors that users read. */
final class ArrowArguments implements Workspace.Resource {
    private final List<SqlType> types;
    private final BufferAllocator allocator;
    private List<FieldVector> vectors = List.of();

    ArrowArguments(List<SqlType> types, Workspace workspace) {
        this.types = types;
        allocator = workspace.allocator();
    }

    static FieldVector newVector(String name, SqlType type, BufferAllocator allocator) {
        return ArrowTypes.field(new Attribute(name, type, true)).createVector(allocator);
    }

    List<FieldVector> load(Vector[] arguments, int rows) {
        close();
        vectors = IntStream.range(0, types.size())
                .mapToObj(i -> newVector("argument" + (i + 1), types.get(i), allocator))
                .toList();
        for (int i = 0; i < types.size(); i++) {
            ArrowExport.write(arguments[i], rows, types.get(i), vectors.get(i));
        }
        return vectors;
    }

    List<FieldVector> vectors() {
        return vectors;
    }

    @Override
    public void close() {
        vectors.forEach(FieldVector::close);
        vectors = List.of();
    }
}
