package io.sheafdb.engine.internal.join;

import static java.util.Objects.requireNonNull;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.eval.Projection;
import io.sheafdb.engine.internal.operator.KeyFilter;
import io.sheafdb.engine.internal.operator.KeySet;
import io.sheafdb.engine.internal.rows.RowPages;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.Sink;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The build side of a join: its keys, then its other columns, and an index on the keys. */
final class JoinTable implements AutoCloseable {
    private final JoinShape shape;
    private final Execution execution;
    private final List<Expr> stored = new ArrayList<>();
    private final int[] placeOfColumn;
    private final RowPages rows;
    private final Workspace workspace;
    private @Nullable JoinIndex index;
    private long matched;

    JoinTable(JoinShape shape, Execution execution) {
        this.shape = shape;
        this.execution = execution;
        shape.keys().forEach(key -> stored.add(key.build()));
        placeOfColumn = new int[shape.build().size()];
        Arrays.fill(placeOfColumn, -1);
        for (int key = 0; key < stored.size(); key++) {
            if (stored.get(key) instanceof ColumnRef column) {
                placeOfColumn[column.index()] = key;
            }
        }
        for (int column = 0; column < placeOfColumn.length; column++) {
            if (placeOfColumn[column] < 0) {
                placeOfColumn[column] = stored.size();
                stored.addAll(Projection.columns(shape.build(), List.of(column)));
            }
        }
        rows = new RowPages(stored.stream().map(expr -> expr.type().layout()).toList(), execution);
        workspace = new Workspace(execution.allocator(), execution.batchRows());
    }

    Sink sink() {
        return (worker, scratch) -> {
            Projection projection = new Projection(stored, scratch);
            RowPages.Appender appender = rows.appender();
            return batch -> appender.append(projection.apply(batch));
        };
    }

    boolean isEmpty() {
        return rows.pageCount() == 0;
    }

    RowPages rows() {
        return rows;
    }

    /** Indexes the rows, and returns filters that may be applied to the probe side. */
    List<KeyFilter> index() {
        List<JoinShape.Key> keys = shape.keys();
        List<KeyFilter> filters = new ArrayList<>();
        for (int i = 0; i < keys.size(); i++) {
            JoinShape.Key key = keys.get(i);
            if (key.isLong() && !(key.matchesNull() && rows.hasNulls(i))) {
                int filtered = !shape.keepsUnmatchedProbe() && key.probe() instanceof ColumnRef ref ? ref.index() : -1;
                if (filtered >= 0 || keys.size() == 1) {
                    KeySet set = KeySet.of(rows, i, workspace);
                    filters.addAll(filtered < 0 ? List.of() : List.of(new KeyFilter(filtered, set)));
                    if (keys.size() == 1 && set.isExact()) {
                        index = new RankIndex(set, rows, !shape.testsExistence() || shape.hasResidual(), workspace);
                    }
                }
            }
        }
        if (index == null) {
            index = new HashIndex(keys, rows, workspace, execution);
        }
        if (shape.tracksBuild()) {
            matched = workspace.zeroed(rows.rowLimit() + 1L).address();
        }
        return filters;
    }

    JoinIndex lookup() {
        return requireNonNull(index);
    }

    /** The build side's columns, for slicing by row number. */
    Batch buildColumns(Workspace scratch) {
        Batch all = rows.all(scratch);
        Batch columns = new Batch(placeOfColumn.length, scratch);
        for (int column = 0; column < placeOfColumn.length; column++) {
            columns.share(column, all.column(placeOfColumn[column]));
        }
        return columns;
    }

    boolean isMatched(int row) {
        return Memory.getByte(matched + row) != 0;
    }

    /** A byte per row, so that workers need no lock. */
    void setMatched(int row) {
        if (!isMatched(row)) {
            Memory.putByte(matched + row, (byte) 1);
        }
    }

    @Override
    public void close() {
        rows.close();
        workspace.close();
    }
}
