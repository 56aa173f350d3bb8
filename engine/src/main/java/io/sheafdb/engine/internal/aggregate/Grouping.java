package io.sheafdb.engine.internal.aggregate;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.NumberedBatches;
import io.sheafdb.engine.internal.runtime.Source;
import io.sheafdb.types.internal.type.Layout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** One grouping in progress: each worker's groups, and at the end their union. */
final class Grouping implements AutoCloseable {
    /** Up to so many batches of groups are merged by one thread. */
    private static final int SERIAL_BATCHES = 4;

    private final List<Layout> keys;
    private final StateLayout layout;
    private final Execution execution;
    private final Map<Integer, Groups> locals = new TreeMap<>();

    Grouping(List<Layout> keys, StateLayout layout, Execution execution) {
        this.keys = keys;
        this.layout = layout;
        this.execution = execution;
    }

    synchronized Groups local(int worker) {
        return locals.computeIfAbsent(worker, unused -> new Groups(keys, layout, 0, execution));
    }

    long size() {
        return locals.values().stream().mapToLong(Groups::size).sum();
    }

    /** Merges in the groups of a finer grouping, of whose keys the listed ones are these. */
    void mergeFrom(Grouping finer, List<Integer> places) {
        List<Groups> parts = List.copyOf(finer.locals.values());
        execution.parallel(parts.size(), unused -> part -> local(part).merge(parts.get(part), places));
    }

    /** Ends the input, and gives the keys and results of all groups. */
    Source finish() {
        local(0);
        List<Groups> parts = new ArrayList<>(locals.values());
        parts.forEach(Groups::states);
        parts.sort(Comparator.comparingInt(Groups::size).reversed());
        Groups largest = parts.get(0);
        List<Groups> others = parts.subList(1, parts.size());
        int width = keys.size() + layout.resultCount();
        if (!keys.isEmpty()
                && others.stream().mapToLong(Groups::size).sum() > (long) SERIAL_BATCHES * execution.batchRows()) {
            return new PartitionedMerge(parts, width, bits -> new Groups(keys, layout, bits, execution), execution);
        }
        List<Integer> sameKeys = IntStream.range(0, keys.size()).boxed().toList();
        others.forEach(other -> largest.merge(other, sameKeys));
        return new NumberedBatches(largest.pageCount(), workspace -> {
            Batch batch = new Batch(width, workspace);
            return page -> largest.read(page, batch);
        });
    }

    @Override
    public void close() {
        locals.values().forEach(Groups::close);
    }
}
