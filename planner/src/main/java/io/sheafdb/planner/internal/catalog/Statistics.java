package io.sheafdb.planner.internal.catalog;

import java.util.Collections;
import java.util.List;

/** Estimates about a table, with one entry per column. */
public record Statistics(double rows, List<ColumnStatistics> columns) {
    /**
     * Each figure is NaN where it is not known.
     *
     * @param min the least value as a number: a decimal with its scale applied, days for a date, microseconds for a
     *     timestamp
     */
    public record ColumnStatistics(double distinct, double nullShare, double min, double max) {
        public static final ColumnStatistics UNKNOWN =
                new ColumnStatistics(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    public static Statistics ofRows(double rows, int columns) {
        return new Statistics(rows, Collections.nCopies(columns, ColumnStatistics.UNKNOWN));
    }
}
