package io.sheafdb.types.internal.aggregate;

import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Folds DISTINCT, ORDER BY and FILTER into an aggregate, so that the operators need know none of them. */
public final class Modified {
    public record Key(Expr value, boolean descending, boolean nullsFirst) {}

    private Modified() {}

    /**
     * A CUSTOM aggregate that needs no further modifier. With DISTINCT, rows that the order leaves tied come in the order
     * of their arguments.
     *
     * @param filter a boolean. Nothing else is computed for a row for which it is not true.
     */
    public static Dialect.Aggregation of(
            Dialect.Aggregation aggregation, boolean distinct, List<Key> order, @Nullable Expr filter) {
        AggregateKernel kernel = Basic.kernelOf(aggregation);
        AggregateFunction.Op op = aggregation.function().op();
        boolean extreme = op == AggregateFunction.Op.MIN || op == AggregateFunction.Op.MAX;
        List<Key> keys = extreme || op == AggregateFunction.Op.COUNT ? List.of() : order;
        List<Expr> columns = new ArrayList<>(aggregation.arguments());
        if ((distinct && !extreme) || !keys.isEmpty()) {
            List<Replay.SortKey> sortKeys = new ArrayList<>();
            for (Key key : keys) {
                if (!columns.contains(key.value())) {
                    columns.add(key.value());
                }
                sortKeys.add(new Replay.SortKey(columns.indexOf(key.value()), key.descending(), key.nullsFirst()));
            }
            List<Layout> layouts =
                    columns.stream().map(column -> column.type().layout()).toList();
            kernel = new Replay(kernel, layouts, aggregation.arguments().size(), distinct, sortKeys);
        }
        if (filter != null) {
            columns.replaceAll(column -> new Case(List.of(filter, column, new Literal(column.type(), null))));
            kernel = new Filtered(kernel, columns.size());
            columns.add(filter);
        }
        return new Dialect.Aggregation(
                AggregateFunction.custom(kernel, aggregation.function().resultType()), List.copyOf(columns));
    }

    /** How to read an aggregate, with or without modifiers, off a tally; null if that cannot be done. */
    public static Tally.@Nullable Reader readerOf(AggregateFunction function) {
        if (function.kernel() instanceof Replay replay && replay.countsDistinctValues()) {
            return (tally, arguments, out, row) -> Basic.Count.write(tally.distinctCount(), out, row);
        }
        return function.kernel() instanceof Tally.Reader reader ? reader : null;
    }

    /** The condition follows the arguments of the inner kernel. */
    private record Filtered(AggregateKernel inner, int condition) implements AggregateKernel {
        @Override
        public String name() {
            return inner.name() + "_filtered";
        }

        @Override
        public int width() {
            return inner.width();
        }

        @Override
        public boolean seesNulls() {
            return inner.seesNulls();
        }

        @Override
        public void beginBatch(Vector[] arguments, int rows, Arena arena) {
            inner.beginBatch(arguments, rows, arena);
        }

        @Override
        public void add(long state, Vector[] arguments, int row, Arena arena) {
            if (!arguments[condition].isNull(row) && arguments[condition].getLong(row) != 0) {
                inner.add(state, arguments, row, arena);
            }
        }

        @Override
        public void merge(long from, long to, Arena arena) {
            inner.merge(from, to, arena);
        }

        @Override
        public void finish(long state, Vector out, int row) {
            inner.finish(state, out, row);
        }
    }
}
