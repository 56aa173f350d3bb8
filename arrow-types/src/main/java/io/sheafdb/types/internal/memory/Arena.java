package io.sheafdb.types.internal.memory;

import java.util.ArrayList;
import java.util.List;

/** Hands out memory in small pieces whose addresses stay valid until it is reset. */
public final class Arena {
    /** Bytes past the end of every piece that may be read, so that kernels can load whole words. */
    public static final int SLACK = 16;

    private static final long SMALLEST_CHUNK = 1 << 12;
    private static final long LARGEST_CHUNK = 1 << 20;

    private final Workspace workspace;
    private final List<Block> chunks = new ArrayList<>();
    private final List<Handles> handles = new ArrayList<>();
    private long next;
    private long end;
    private long reserved;

    public Arena(Workspace workspace) {
        this.workspace = workspace;
    }

    public Workspace workspace() {
        return workspace;
    }

    /** Keeps an object for as long as a piece lasts. {@link Handles#get} finds it by the handle that this gives. */
    public long hold(Object object) {
        if (handles.isEmpty() || handles.get(handles.size() - 1).isFull()) {
            handles.add(workspace.newHandles());
        }
        return handles.get(handles.size() - 1).add(object);
    }

    private void releaseHeld() {
        while (!handles.isEmpty()) {
            workspace.release(handles.remove(handles.size() - 1));
        }
    }

    public long allocate(long size) {
        long address = peek(size);
        next = address + size;
        return address;
    }

    /** Where up to {@code size} bytes may be written. A following {@link #allocate} of no more claims them. */
    public long peek(long size) {
        if (end - next < size || next == 0) {
            addChunk(size);
        }
        return next;
    }

    /** The bytes taken from the workspace so far. */
    public long reserved() {
        return reserved;
    }

    private void addChunk(long atLeast) {
        long size = Math.max(atLeast + SLACK, Math.min(LARGEST_CHUNK, Math.max(SMALLEST_CHUNK, reserved)));
        Block chunk = workspace.allocate(size);
        chunks.add(chunk);
        reserved += size;
        use(chunk);
    }

    private void use(Block chunk) {
        next = chunk.address();
        end = next + chunk.size() - SLACK;
    }

    /** Takes back every piece, and keeps the newest chunk for the next ones. */
    public void reset() {
        releaseHeld();
        if (chunks.isEmpty()) {
            return;
        }
        while (chunks.size() > 1) {
            workspace.free(chunks.remove(chunks.size() - 2));
        }
        use(chunks.get(0));
    }

    /** Takes back every piece and frees the memory. */
    public void free() {
        releaseHeld();
        chunks.forEach(workspace::free);
        chunks.clear();
        next = 0;
        end = 0;
        reserved = 0;
    }
}
