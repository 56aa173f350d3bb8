package io.sheafdb.engine.internal.eval;

import io.sheafdb.types.internal.expr.Kernel;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The kernels of a call that reads one column, whose failures are to name that column.
 *
 * @param column is asked only after a failure, and gives null if the column has no name that users know
 */
public record TracedKernels(Supplier<Kernel> kernels, Supplier<@Nullable Origin> column) implements Supplier<Kernel> {
    /** @param numbered false if the column's rows come from several sources, so that a row's number says nothing */
    public record Origin(String name, boolean numbered) {}

    @Override
    public Kernel get() {
        return kernels.get();
    }
}
