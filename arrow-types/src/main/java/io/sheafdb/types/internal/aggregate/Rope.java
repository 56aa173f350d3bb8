package io.sheafdb.types.internal.aggregate;

import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import java.util.Arrays;

/**
 * A state that collects records of one width, in order. They lie in chunks that are never changed once shared, so a
 * merge only links two ropes. The state is the newest node and the count of records. A node starts with the node before
 * it and two ints: a chunk has its size and capacity there, and then its records; a link has -1, and then its later rope.
 */
public final class Rope {
    public static final int WIDTH = 2 * Long.BYTES;

    private static final int COUNT = 8;
    private static final int SIZE = 8;
    private static final int CAPACITY = 12;
    private static final int BODY = 16;
    private static final int LINK = -1;
    private static final int LARGEST_CHUNK = 1 << 15;

    private Rope() {}

    public static long count(long state) {
        return Memory.getLong(state + COUNT);
    }

    /** Makes room for one more record, and gives its address. */
    public static long append(long state, int width, Arena arena) {
        long chunk = Memory.getLong(state);
        long count = count(state);
        if (chunk == 0 || Memory.getInt(chunk + SIZE) == Memory.getInt(chunk + CAPACITY)) {
            int capacity = (int) Math.max(1, Math.min(count, LARGEST_CHUNK / width));
            long fresh = arena.allocate(BODY + (long) capacity * width);
            Memory.putLong(fresh, chunk);
            Memory.putInt(fresh + SIZE, 0);
            Memory.putInt(fresh + CAPACITY, capacity);
            Memory.putLong(state, fresh);
            chunk = fresh;
        }
        int size = Memory.getInt(chunk + SIZE);
        Memory.putInt(chunk + SIZE, size + 1);
        Memory.putLong(state + COUNT, count + 1);
        return chunk + BODY + (long) size * width;
    }

    public static void merge(long from, long to, Arena arena) {
        if (count(from) == 0) {
            return;
        }
        long node = Memory.getLong(from);
        if (count(to) > 0) {
            long link = arena.allocate(BODY + Long.BYTES);
            Memory.putLong(link, Memory.getLong(to));
            Memory.putInt(link + SIZE, LINK);
            Memory.putLong(link + BODY, node);
            node = link;
        }
        Memory.putLong(to, node);
        Memory.putLong(to + COUNT, count(to) + count(from));
    }

    /** Writes a word for each record, in order: the record itself if it is just a word, and otherwise its address. */
    public static void list(long state, int width, long words) {
        long end = words + count(state) * Long.BYTES;
        long[] pending = new long[8];
        int depth = 0;
        long node = Memory.getLong(state);
        while (node != 0 || depth > 0) {
            if (node == 0) {
                node = pending[--depth];
            }
            int size = Memory.getInt(node + SIZE);
            if (size == LINK) {
                if (depth == pending.length) {
                    pending = Arrays.copyOf(pending, 2 * depth);
                }
                pending[depth++] = Memory.getLong(node);
                node = Memory.getLong(node + BODY);
                continue;
            }
            end -= (long) size * Long.BYTES;
            if (width == Long.BYTES) {
                Memory.copy(node + BODY, end, (long) size * Long.BYTES);
            } else {
                for (long i = 0; i < size; i++) {
                    Words.set(end, i, node + BODY + i * width);
                }
            }
            node = Memory.getLong(node);
        }
    }
}
