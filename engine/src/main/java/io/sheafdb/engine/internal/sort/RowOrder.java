package io.sheafdb.engine.internal.sort;

import io.sheafdb.engine.internal.rows.RowPages;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.planner.internal.plan.SortKey;
import io.sheafdb.types.internal.memory.Block;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Trees;
import io.sheafdb.types.internal.vector.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntBinaryOperator;

/**
 * The order of kept rows, found by a radix sort from the most significant end. An entry is a row's number and one of
 * its {@link SortWords}. The next word is fetched only for the rows that tie on this one.
 */
public final class RowOrder implements AutoCloseable {
    private static final int INSERTION_ROWS = 24;
    private static final int MOST_RADIX_BITS = 11;
    private static final int TASKS_PER_THREAD = 8;

    private final RowPages rows;
    private final List<SortKey> keys;
    private final Execution execution;
    private final Workspace workspace;
    private final int total;
    private final int size;
    private long entries;
    private long spare;
    private long ties;

    /** Entries that tie on all words before word {@code word} of key {@code key}. */
    private record Span(int from, int to, int key, int word, boolean loaded) {}

    /** @param limit how many of the first rows are wanted */
    RowOrder(RowPages rows, List<SortKey> keys, long limit, Execution execution) {
        this.rows = rows;
        this.keys = keys;
        this.execution = execution;
        workspace = new Workspace(execution.allocator(), execution.batchRows());
        total = rows.rowCount();
        size = (int) Math.min(total, limit);
    }

    public int size() {
        return size;
    }

    /** Lists the rows from a place in the order on, up to a batch, and returns how many. */
    public int read(int from, int[] out) {
        int count = Math.min(out.length, size - from);
        for (int i = 0; i < count; i++) {
            out[i] = rowAt(from + i);
        }
        return count;
    }

    public int rowAt(int place) {
        return Memory.getInt(entry(place) + 8);
    }

    /** On how many of the first keys a row ties with the row before it. Only if the sort noted ties. */
    public int tiedKeys(int place) {
        return Memory.getShort(ties + 2L * place);
    }

    void sort(int threads, boolean notesTies) {
        ties = notesTies ? workspace.zeroed(2L * total + 2).address() : 0;
        entries = workspace.allocate(16L * total + 16).address();
        Block scratch = workspace.allocate(16L * total + 16);
        spare = scratch.address();
        int place = 0;
        for (int page = 0; page < rows.pageCount(); page++) {
            for (int i = 0; i < rows.rowsIn(page); i++) {
                Memory.putLong(entry(place++) + 8, rows.firstRow(page) + i);
            }
        }
        Deque<Span> work = new ArrayDeque<>();
        pushKey(0, total, 0, work);
        List<Span> tasks = new ArrayList<>();
        boolean alone = threads == 1 || total < TASKS_PER_THREAD * execution.batchRows();
        finish(work, alone ? 0 : total / threads / TASKS_PER_THREAD, tasks);
        int taskCount = Math.min(tasks.size(), threads * TASKS_PER_THREAD * TASKS_PER_THREAD);
        execution.parallel(taskCount, unused -> task -> {
            int from = (int) ((long) tasks.size() * task / taskCount);
            int to = (int) ((long) tasks.size() * (task + 1) / taskCount);
            finish(new ArrayDeque<>(tasks.subList(from, to)), 0, new ArrayList<>());
        });
        workspace.free(scratch);
    }

    /** Sorts the spans, but leaves those of at most {@code leftSize} entries in {@code left}. */
    private void finish(Deque<Span> work, int leftSize, List<Span> left) {
        int[] counts = new int[(1 << MOST_RADIX_BITS) + 1];
        while (!work.isEmpty()) {
            Span span = work.pop();
            if (span.to - span.from <= leftSize) {
                left.add(span);
                continue;
            }
            if (span.word > 0 && rows.layout(keys.get(span.key).column()) == Layout.TREE) {
                sortTrees(span, work);
                continue;
            }
            if (!span.loaded) {
                load(span);
            }
            if (span.to - span.from <= INSERTION_ROWS) {
                insertionSort(span, work);
            } else {
                execution.checkCancelled();
                distribute(span, counts, work);
            }
        }
    }

    /** Trees have no normalized form, so they are merged by comparison. */
    private void sortTrees(Span span, Deque<Span> work) {
        SortKey key = keys.get(span.key);
        if (rows.isNull(key.column(), rowAt(span.from))) {
            pushKey(span.from, span.to, span.key + 1, work);
            return;
        }
        Node left = new Node();
        Node right = new Node();
        IntBinaryOperator order = (a, b) -> (key.descending() ? -1 : 1)
                * Trees.compare(
                        left.at(rows.address(key.column(), rowAt(a))), right.at(rows.address(key.column(), rowAt(b))));
        mergeSort(span.from, span.to, order);
        int start = span.from;
        for (int place = start + 1; place <= span.to; place++) {
            if (place == span.to || order.applyAsInt(start, place) != 0) {
                pushKey(start, place, span.key + 1, work);
                start = place;
            }
        }
    }

    private void mergeSort(int from, int to, IntBinaryOperator order) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        mergeSort(from, middle, order);
        mergeSort(middle, to, order);
        execution.checkCancelled();
        int left = from;
        int right = middle;
        for (int place = from; place < to; place++) {
            boolean takesLeft = right == to || (left < middle && order.applyAsInt(left, right) <= 0);
            Vectors.copySlot(entry(takesLeft ? left++ : right++), spare + 16L * place);
        }
        Memory.copy(spare + 16L * from, entry(from), 16L * (to - from));
    }

    private void load(Span span) {
        SortKey key = keys.get(span.key);
        Layout layout = rows.layout(key.column());
        for (int place = span.from; place < span.to; place++) {
            long word = span.word == 0
                    ? SortWords.nullWord(rows.isNull(key.column(), rowAt(place)), key)
                    : SortWords.word(layout, rows.address(key.column(), rowAt(place)), span.word, key);
            Memory.putLong(entry(place), word);
        }
    }

    private void insertionSort(Span span, Deque<Span> work) {
        for (int i = span.from + 1; i < span.to; i++) {
            long word = wordAt(i);
            int row = rowAt(i);
            int place = i;
            for (; place > span.from && wordAt(place - 1) > word; place--) {
                Vectors.copySlot(entry(place - 1), entry(place));
            }
            Memory.putLong(entry(place), word);
            Memory.putLong(entry(place) + 8, row);
        }
        int start = span.from;
        for (int place = start + 1; place <= span.to; place++) {
            if (place == span.to || wordAt(place) != wordAt(start)) {
                pushTies(start, place, span, work);
                start = place;
            }
        }
    }

    private void distribute(Span span, int[] counts, Deque<Span> work) {
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (int place = span.from; place < span.to; place++) {
            min = Math.min(min, wordAt(place));
            max = Math.max(max, wordAt(place));
        }
        if (min == max) {
            pushTies(span.from, span.to, span, work);
            return;
        }
        int bits = Math.min(MOST_RADIX_BITS, Integer.SIZE - 3 - Integer.numberOfLeadingZeros(span.to - span.from));
        int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(max - min) - bits);
        int buckets = (int) ((max - min) >>> shift) + 1;
        Arrays.fill(counts, 0, buckets + 1, 0);
        for (int place = span.from; place < span.to; place++) {
            counts[(int) ((wordAt(place) - min) >>> shift) + 1]++;
        }
        counts[0] = span.from;
        for (int bucket = 0; bucket < buckets; bucket++) {
            counts[bucket + 1] += counts[bucket];
        }
        for (int place = span.from; place < span.to; place++) {
            Vectors.copySlot(entry(place), spare + 16L * counts[(int) ((wordAt(place) - min) >>> shift)]++);
        }
        Memory.copy(spare + 16L * span.from, entry(span.from), 16L * (span.to - span.from));
        for (int bucket = buckets - 1; bucket >= 0; bucket--) {
            int from = bucket == 0 ? span.from : counts[bucket - 1];
            if (isOpen(from, counts[bucket])) {
                work.push(new Span(from, counts[bucket], span.key, span.word, true));
            }
        }
    }

    private void pushTies(int from, int to, Span span, Deque<Span> work) {
        if (!isOpen(from, to)) {
            return;
        }
        SortKey key = keys.get(span.key);
        if (SortWords.goesOn(rows.layout(key.column()), span.word, wordAt(from), key)) {
            work.push(new Span(from, to, span.key, span.word + 1, false));
        } else {
            pushKey(from, to, span.key + 1, work);
        }
    }

    private void pushKey(int from, int to, int key, Deque<Span> work) {
        for (int place = from + 1; ties != 0 && key > 0 && place < to; place++) {
            Memory.putShort(ties + 2L * place, (short) key);
        }
        if (key < keys.size() && isOpen(from, to)) {
            work.push(new Span(from, to, key, rows.hasNulls(keys.get(key).column()) ? 0 : 1, false));
        }
    }

    private boolean isOpen(int from, int to) {
        return to - from > 1 && from < size;
    }

    private long entry(int place) {
        return entries + ((long) place << 4);
    }

    private long wordAt(int place) {
        return Memory.getLong(entry(place));
    }

    @Override
    public void close() {
        workspace.close();
    }
}
