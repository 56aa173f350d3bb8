package io.sheafdb.engine.internal.function.user;

import static java.util.Objects.requireNonNull;

import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Handles;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Vector;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a user's aggregate. The state is the handle of the user's own, which the arena holds; or 0 before any row. */
abstract sealed class HeapAggregate<S> implements AggregateKernel {
    final Declaration declaration;
    private final Supplier<S> start;
    private final BiConsumer<S, S> merge;
    private final Function<S, @Nullable Object> result;
    private final Results results;

    private HeapAggregate(
            Declaration declaration, Supplier<S> start, BiConsumer<S, S> merge, Function<S, @Nullable Object> result) {
        this.declaration = declaration;
        this.start = start;
        this.merge = merge;
        this.result = result;
        results = new Results(declaration);
    }

    @Override
    public String name() {
        return declaration.name();
    }

    @Override
    public int width() {
        return Long.BYTES;
    }

    @Override
    public boolean seesNulls() {
        return declaration.seesNulls();
    }

    @SuppressWarnings("unchecked")
    private S held(long state) {
        return (S) Handles.get(Memory.getLong(state));
    }

    final S open(long state, Arena arena) {
        if (Memory.getLong(state) == 0) {
            Memory.putLong(state, arena.hold(fresh()));
        }
        return held(state);
    }

    private S fresh() {
        return requireNonNull(start.get(), "The supplier of states gave null");
    }

    @Override
    public void merge(long from, long to, Arena arena) {
        if (Memory.getLong(from) == 0) {
            return;
        }
        try {
            merge.accept(open(to, arena), held(from));
        } catch (Throwable thrown) {
            throw declaration.failure(thrown);
        }
    }

    @Override
    public void finish(long state, Vector out, int row) {
        Object value;
        try {
            value = result.apply(Memory.getLong(state) == 0 ? fresh() : held(state));
        } catch (Throwable thrown) {
            throw declaration.failure(thrown);
        }
        results.set(out, row, value);
    }

    static final class OverValues<S> extends HeapAggregate<S> {
        private final BiConsumer<S, List<@Nullable Object>> adder;

        OverValues(
                Declaration declaration,
                Supplier<S> start,
                BiConsumer<S, List<@Nullable Object>> adder,
                BiConsumer<S, S> merge,
                Function<S, @Nullable Object> result) {
            super(declaration, start, merge, result);
            this.adder = adder;
        }

        @Override
        public void add(long state, Vector[] arguments, int row, Arena arena) {
            List<@Nullable Object> values = declaration.values(arguments, row);
            try {
                adder.accept(open(state, arena), values);
            } catch (Throwable thrown) {
                throw declaration.failure(thrown);
            }
        }
    }

    static final class OverBatches<S> extends HeapAggregate<S> {
        private final Body.RangeAdder<S> adder;

        OverBatches(
                Declaration declaration,
                Supplier<S> start,
                Body.RangeAdder<S> adder,
                BiConsumer<S, S> merge,
                Function<S, @Nullable Object> result) {
            super(declaration, start, merge, result);
            this.adder = adder;
        }

        private ArrowArguments batch(Arena arena) {
            return arena.workspace()
                    .local(
                            this,
                            ArrowArguments.class,
                            workspace -> new ArrowArguments(declaration.parameters(), workspace));
        }

        @Override
        public void beginBatch(Vector[] arguments, int rows, Arena arena) {
            batch(arena).load(arguments, rows);
        }

        @Override
        public void add(long state, Vector[] arguments, int row, Arena arena) {
            addRange(state, arguments, row, row + 1, arena);
        }

        @Override
        public void addRange(long state, Vector[] arguments, int from, int to, Arena arena) {
            try {
                adder.add(open(state, arena), batch(arena).vectors(), from, to);
            } catch (Throwable thrown) {
                throw declaration.failure(thrown);
            }
        }
    }
}
