package io.sheafdb.engine.internal.session;

public final class Instance {
    public Instance(long memoryLimit) {}
    public long memoryUsed() { throw new UnsupportedOperationException(); }
    public void close() {}
}
