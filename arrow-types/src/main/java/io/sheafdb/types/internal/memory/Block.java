package io.sheafdb.types.internal.memory;

import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.jspecify.annotations.Nullable;

/** A reference to an Arrow buffer that keeps its addresses valid until it is closed. */
public final class Block implements AutoCloseable {
    private final ArrowBuf buffer;
    private final long address;
    private final long size;
    private final LiveRanges.@Nullable Range range;
    private @Nullable Recycler recycler;
    private boolean closed;

    private Block(ArrowBuf buffer, long size) {
        this.buffer = buffer;
        this.address = buffer.memoryAddress();
        this.size = size;
        this.range = Memory.CHECKED ? LiveRanges.add(address, size) : null;
    }

    /** New memory, holding any bits. */
    public static Block allocate(BufferAllocator allocator, long size) {
        MemoryBudget budget = MemoryBudget.of(allocator);
        return new Block(budget != null ? budget.allocate(allocator, size) : allocator.buffer(size), size);
    }

    /** As {@link #allocate}, for memory that is needed only for a while and that nothing else will retain. */
    static Block temporary(BufferAllocator allocator, long size) {
        MemoryBudget budget = MemoryBudget.of(allocator);
        if (budget == null || allocator.getParentAllocator() != null) {
            return allocate(allocator, size);
        }
        Block block = new Block(budget.recycler().take(budget, size), size);
        block.recycler = budget.recycler();
        return block;
    }

    public static Block zeroed(BufferAllocator allocator, long size) {
        Block block = allocate(allocator, size);
        Memory.fill(block.address, size, (byte) 0);
        return block;
    }

    /** Shares a buffer, which then outlives its owner's closing of it. */
    public static Block retain(ArrowBuf buffer) {
        buffer.getReferenceManager().retain();
        return new Block(buffer, buffer.capacity());
    }

    public long address() {
        return address;
    }

    public long size() {
        return size;
    }

    public ArrowBuf buffer() {
        return buffer;
    }

    /** Safe to call twice. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        if (range != null) {
            LiveRanges.remove(range);
        }
        if (recycler != null) {
            recycler.give(buffer);
        } else {
            buffer.close();
        }
    }
}
