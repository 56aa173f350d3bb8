package io.sheafdb.planner.internal.optimize.cost;

import io.sheafdb.planner.internal.optimize.algebra.Expressions;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import java.util.BitSet;
import java.util.List;

/** What is known of a plan's result. */
public record Estimate(double rows, List<ColumnEstimate> columns) {
    private static final double MOST_ROWS = 1e100;

    public Estimate {
        rows = bounded(rows);
    }

    /** At least one, since products with less would hide every other factor, and small enough to multiply. */
    public static double bounded(double rows) {
        return rows >= 1 ? Math.min(rows, MOST_ROWS) : 1;
    }

    ColumnEstimate of(Expr expr) {
        if (expr instanceof ColumnRef column) {
            return columns.get(column.index());
        }
        BitSet read = Exprs.columns(expr);
        if (read.cardinality() > 1 || Expressions.isVolatile(expr)) {
            return ColumnEstimate.unknown(rows);
        }
        ColumnEstimate source = read.isEmpty() ? ColumnEstimate.unknown(rows) : columns.get(read.nextSetBit(0));
        return new ColumnEstimate(
                read.isEmpty() ? 1 : source.distinct(), source.nullShare(), Double.NaN, Double.NaN, source.origin());
    }
}
