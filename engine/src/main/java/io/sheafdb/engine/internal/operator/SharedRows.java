package io.sheafdb.engine.internal.operator;

import io.sheafdb.engine.internal.rows.RowPages;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.Meter;
import io.sheafdb.engine.internal.runtime.Pipeline;
import io.sheafdb.types.internal.type.Layout;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows that are computed once and read by several steps, which then agree even on random values. */
public final class SharedRows {
    private final Operator input;
    private final List<Layout> layouts;
    private @Nullable RowPages rows;

    public SharedRows(Operator input, List<Layout> layouts) {
        this.input = input;
        this.layouts = layouts;
    }

    public Operator reader(Meter meter) {
        List<Integer> all = IntStream.range(0, layouts.size()).boxed().toList();
        return (out, filters) -> out.drain(Recursion.source(compute(out.execution()), all), meter);
    }

    /** The rows last until the statement ends, or the round of the recursive query in which they are computed. */
    public RowPages compute(Execution execution) {
        if (rows == null) {
            RowPages pages = new RowPages(layouts, execution);
            execution.own((AutoCloseable) () -> {
                rows = null;
                pages.close();
            });
            input.run(Pipeline.into((worker, scratch) -> pages.appender()::append, execution), List.of());
            rows = pages;
        }
        return rows;
    }
}
