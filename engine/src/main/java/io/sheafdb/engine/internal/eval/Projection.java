package io.sheafdb.engine.internal.eval;

import static java.util.Objects.requireNonNull;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.batch.RowNumbers;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Attribute;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Computes a batch from another. Columns that only pass through are shared, and stay unread. */
public final class Projection {
    private final Evaluators scope;
    private final List<Expr> exprs;
    private final List<Evaluator> evaluators;
    private final Batch out;
    private @Nullable Batch current;

    public Projection(List<Expr> exprs, Workspace workspace) {
        this.exprs = exprs;
        scope = new Evaluators(workspace);
        evaluators = exprs.stream().map(scope::add).toList();
        out = new Batch(exprs.size(), workspace);
        for (int i = 0; i < exprs.size(); i++) {
            Expr expr = exprs.get(i);
            out.column(i).numberRows(row -> sourceRow(expr, row));
        }
    }

    private long sourceRow(Expr expr, int row) {
        BitSet read = Exprs.columns(expr);
        return read.cardinality() == 1
                ? requireNonNull(current).column(read.nextSetBit(0)).sourceRow(row)
                : RowNumbers.UNKNOWN;
    }

    public Batch apply(Batch in) {
        current = in;
        scope.nextBatch();
        for (int i = 0; i < exprs.size(); i++) {
            if (exprs.get(i) instanceof ColumnRef column) {
                out.share(i, in.column(column.index()));
            } else {
                out.column(i).set(evaluators.get(i).evaluate(in));
            }
        }
        out.setRows(in.rows());
        return out;
    }

    /** References to the listed columns of an input. */
    public static List<Expr> columns(List<Attribute> input, List<Integer> indexes) {
        return indexes.stream()
                .<Expr>map(
                        i -> new ColumnRef(i, input.get(i).type(), input.get(i).nullable()))
                .toList();
    }
}
