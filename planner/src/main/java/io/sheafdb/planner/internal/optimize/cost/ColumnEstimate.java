package io.sheafdb.planner.internal.optimize.cost;

/**
 * What is known of a column's values. Each figure is NaN where it is not known.
 *
 * @param distinct the size of the domain that the values come from; a filter on another column leaves it as it is
 * @param origin shared by the columns of one table, whose values may depend on each other
 */
public record ColumnEstimate(double distinct, double nullShare, double min, double max, Origin origin) {
    /** One appearance of a table, or another source of rows, in a query. It is compared by identity. */
    public static final class Origin {
        private final double rows;

        Origin(double rows) {
            this.rows = Math.max(1, rows);
        }

        double rows() {
            return rows;
        }
    }

    public static ColumnEstimate unknown(double rows) {
        return new ColumnEstimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN, new Origin(rows));
    }

    double distinctOr(double otherwise) {
        return Math.max(1, Double.isNaN(distinct) ? otherwise : distinct);
    }

    double presentShare() {
        return Double.isNaN(nullShare) ? 1 : 1 - nullShare;
    }

    /** The column after a test of its values that keeps the given share of them. */
    ColumnEstimate narrowed(double share, double newMin, double newMax) {
        return new ColumnEstimate(Math.max(1, distinct * share), 0, newMin, newMax, origin);
    }
}
