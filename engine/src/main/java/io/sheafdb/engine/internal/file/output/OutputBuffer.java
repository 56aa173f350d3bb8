package io.sheafdb.engine.internal.file.output;

import io.sheafdb.types.internal.memory.Block;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;

/** Bytes in a workspace's memory, which grows as needed. Growing moves them. */
public final class OutputBuffer implements Output, TableWriter.Piece {
    private final Workspace workspace;
    private Block block;
    private long size;

    public OutputBuffer(Workspace workspace) {
        this.workspace = workspace;
        this.block = workspace.allocate(1 << 12);
    }

    public long address() {
        return block.address();
    }

    @Override
    public long position() {
        return size;
    }

    /** Where up to so many more bytes may be written. {@link #advance} then claims them. */
    public long reserve(long length) {
        if (size + length > block.size()) {
            block = workspace.grow(block, size, Math.max(size + length, 2 * block.size()));
        }
        return block.address() + size;
    }

    public void advance(long length) {
        size += length;
    }

    public void clear() {
        size = 0;
    }

    public void writeByte(int value) {
        Memory.putByte(reserve(1), (byte) value);
        size++;
    }

    @Override
    public void write(long address, long length) {
        Memory.copy(address, reserve(length), length);
        size += length;
    }

    @Override
    public void write(byte[] bytes) {
        Memory.copyIn(bytes, 0, reserve(bytes.length), bytes.length);
        size += bytes.length;
    }

    @Override
    public void writeTo(Output out) {
        out.write(address(), size);
    }
}
