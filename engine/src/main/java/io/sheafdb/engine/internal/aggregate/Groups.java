package io.sheafdb.engine.internal.aggregate;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.rows.GroupTable;
import io.sheafdb.engine.internal.rows.RowPages;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Block;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Groups and their states, for one thread at a time. With no keys there is one group from the start. */
final class Groups implements AutoCloseable {
    private final StateLayout layout;
    private final int keyCount;
    private final Workspace workspace;
    private final GroupTable table;
    private final Arena strings;
    private final int[] groups;
    private final Map<Integer, GroupCache> caches = new HashMap<>();
    private @Nullable Block states;
    private int ready;

    Groups(List<Layout> keys, StateLayout layout, int partitionBits, Execution execution) {
        this.layout = layout;
        keyCount = keys.size();
        workspace = new Workspace(execution.allocator(), execution.batchRows());
        table = new GroupTable(keys, partitionBits, execution);
        strings = new Arena(workspace);
        groups = new int[execution.batchRows()];
    }

    int size() {
        return keyCount == 0 ? 1 : table.size();
    }

    RowPages keys() {
        return table.keys();
    }

    int pageCount() {
        return keyCount == 0 ? 1 : keys().pageCount();
    }

    void reserve(int count) {
        table.reserve(count);
    }

    /** Adds rows whose first columns are the keys to the accumulators of one feed. */
    void add(Batch batch, int feed) {
        if (keyCount > 0) {
            caches.computeIfAbsent(feed, unused -> new GroupCache(table, keyCount, workspace))
                    .assign(batch, groups);
        }
        long base = states();
        for (StateLayout.Part part : layout.parts()) {
            if (part.feed() == feed) {
                part.accumulator()
                        .update(batch, base + part.offset(), layout.stride(), keyCount == 0 ? null : groups, strings);
            }
        }
    }

    /** Merges in the listed groups of another, whose keys the batch holds. The other must outlive this. */
    void merge(Groups other, int[] theirs, Batch keys) {
        if (keyCount > 0) {
            table.assign(keys, groups);
        }
        long from = other.states();
        long to = states();
        long stride = layout.stride();
        for (StateLayout.Part part : layout.parts()) {
            Accumulator accumulator = part.accumulator();
            for (int i = 0; i < keys.rows(); i++) {
                accumulator.merge(
                        from + theirs[i] * stride + part.offset(), to + groups[i] * stride + part.offset(), strings);
            }
        }
    }

    /** Merges in all the groups of another, of whose keys the listed ones are these. */
    void merge(Groups other, List<Integer> places) {
        Batch keys = new Batch(keyCount, workspace);
        int[] theirs = new int[groups.length];
        for (int page = 0; page < other.pageCount(); page++) {
            int first = other.keys().firstRow(page);
            Arrays.setAll(theirs, i -> first + i);
            for (int key = 0; key < keyCount; key++) {
                other.keys().readPage(places.get(key), page, keys.column(key).fill());
            }
            keys.setRows(other.keyCount == 0 ? 1 : other.keys().rowsIn(page));
            merge(other, theirs, keys);
        }
    }

    /** The states, of which those of new groups are made zero. With no new group, any thread may call it. */
    long states() {
        long stride = layout.stride();
        if (states == null) {
            states = workspace.allocate(Math.max(1, size() * stride));
        } else if (states.size() < size() * stride) {
            states = workspace.grow(states, ready * stride, Math.max(size() * stride, 4 * states.size()));
        }
        if (ready < size()) {
            Memory.fill(states.address() + ready * stride, (size() - ready) * stride, (byte) 0);
            ready = size();
        }
        return states.address();
    }

    /** Refills a batch with the keys and results of one page of groups. */
    Batch read(int page, Batch out) {
        out.setRows(1);
        if (keyCount > 0) {
            keys().readPage(page, out);
        }
        long first = states() + (long) keys().firstRow(page) * layout.stride();
        for (int call = 0; call < layout.resultCount(); call++) {
            layout.finish(call, first, out.rows(), out.column(keyCount + call).fill());
        }
        return out;
    }

    @Override
    public void close() {
        table.close();
        workspace.close();
    }
}
