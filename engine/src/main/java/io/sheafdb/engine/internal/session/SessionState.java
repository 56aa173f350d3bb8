package io.sheafdb.engine.internal.session;

import java.util.List;
import java.util.stream.Stream;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

public final class SessionState {
    public SessionState(Instance instance, Settings settings) {}
    public Statement parse(String sql) { throw new UnsupportedOperationException(); }
    public Stream<Statement> script(String sql) { throw new UnsupportedOperationException(); }
    public Cursor run(Statement statement, List<@Nullable Object> values) { throw new UnsupportedOperationException(); }
    public Description describe(Statement statement) { throw new UnsupportedOperationException(); }
    public long append(String table, VectorSchemaRoot batch) { throw new UnsupportedOperationException(); }
    public void register(String name, List<VectorSchemaRoot> batches) {}
    public void cancel(Statement statement) {}
    public void close() {}
}
