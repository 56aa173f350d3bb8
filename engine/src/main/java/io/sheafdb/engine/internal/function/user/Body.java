package io.sheafdb.engine.internal.function.user;

import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.expr.Kernel;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.arrow.vector.FieldVector;
import org.jspecify.annotations.Nullable;

/** The code of a user's function. */
public sealed interface Body {
    /** Whether results come as Java objects, not in Arrow vectors. */
    boolean givesValues();

    record Scalar(boolean givesValues, Function<Declaration, Kernel> kernels) implements Body {}

    record Aggregate(Function<Declaration, AggregateKernel> kernels) implements Body {
        @Override
        public boolean givesValues() {
            return true;
        }
    }

    @FunctionalInterface
    interface RangeAdder<S> {
        void add(S state, List<FieldVector> arguments, int from, int to);
    }

    static Body overValues(Function<List<@Nullable Object>, @Nullable Object> function) {
        return new Scalar(true, declaration -> ScalarKernels.overValues(declaration, function));
    }

    static Body overBatches(BiConsumer<List<FieldVector>, FieldVector> function) {
        return new Scalar(false, declaration -> ScalarKernels.overBatches(declaration, function));
    }

    static <S> Body aggregateOfValues(
            Supplier<S> start,
            BiConsumer<S, List<@Nullable Object>> add,
            BiConsumer<S, S> merge,
            Function<S, @Nullable Object> result) {
        return new Aggregate(declaration -> new HeapAggregate.OverValues<>(declaration, start, add, merge, result));
    }

    static <S> Body aggregateOfBatches(
            Supplier<S> start, RangeAdder<S> add, BiConsumer<S, S> merge, Function<S, @Nullable Object> result) {
        return new Aggregate(declaration -> new HeapAggregate.OverBatches<>(declaration, start, add, merge, result));
    }
}
