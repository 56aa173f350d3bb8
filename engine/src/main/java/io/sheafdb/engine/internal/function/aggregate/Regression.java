package io.sheafdb.engine.internal.function.aggregate;

import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Vector;
import java.util.Locale;

/**
 * A statistic of pairs (y, x). The state is the count, both means, and the sums of products of the distances from them,
 * updated as in {@link Moments}.
 */
public record Regression(Statistic statistic) implements AggregateKernel {
    private static final int MEAN_X = 8;
    private static final int MEAN_Y = 16;
    private static final int XX = 24;
    private static final int YY = 32;
    private static final int XY = 40;

    public enum Statistic {
        COVAR_SAMP,
        COVAR_POP,
        CORR,
        REGR_COUNT,
        REGR_AVGX,
        REGR_AVGY,
        REGR_SXX,
        REGR_SYY,
        REGR_SXY,
        REGR_SLOPE,
        REGR_INTERCEPT,
        REGR_R2
    }

    @Override
    public String name() {
        return statistic.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public int width() {
        return XY + Double.BYTES;
    }

    @Override
    public void add(long state, Vector[] arguments, int row, Arena arena) {
        combine(state, 1, arguments[1].getDouble(row), arguments[0].getDouble(row));
    }

    @Override
    public void merge(long from, long to, Arena arena) {
        if (Memory.getDouble(from) > 0) {
            combine(to, Memory.getDouble(from), Memory.getDouble(from + MEAN_X), Memory.getDouble(from + MEAN_Y));
            for (int sum = XX; sum <= XY; sum += Double.BYTES) {
                grow(to + sum, Memory.getDouble(from + sum));
            }
        }
    }

    private static void combine(long state, double added, double x, double y) {
        double had = Memory.getDouble(state);
        double share = added / (had + added);
        double deltaX = moveMean(state + MEAN_X, x, had, share);
        double deltaY = moveMean(state + MEAN_Y, y, had, share);
        Memory.putDouble(state, had + added);
        grow(state + XX, deltaX * deltaX * had * share);
        grow(state + YY, deltaY * deltaY * had * share);
        grow(state + XY, deltaX * deltaY * had * share);
    }

    /** Gives the value's distance from the old mean. */
    private static double moveMean(long mean, double value, double had, double share) {
        double old = had == 0 ? value : Memory.getDouble(mean);
        boolean finite = Double.isFinite(old) && Double.isFinite(value);
        Memory.putDouble(mean, finite ? old + (value - old) * share : old + value);
        return finite ? value - old : Double.NaN;
    }

    private static void grow(long address, double amount) {
        Memory.putDouble(address, Memory.getDouble(address) + amount);
    }

    @Override
    public void finish(long state, Vector out, int row) {
        double count = Memory.getDouble(state);
        if (statistic == Statistic.REGR_COUNT) {
            out.setLong(row, (long) count);
            return;
        }
        double xx = Memory.getDouble(state + XX);
        double yy = Memory.getDouble(state + YY);
        double xy = Memory.getDouble(state + XY);
        boolean defined = switch (statistic) {
            case COVAR_SAMP -> count > 1;
            case CORR -> xx != 0 && yy != 0;
            case REGR_SLOPE, REGR_INTERCEPT, REGR_R2 -> xx != 0;
            default -> count > 0;
        };
        if (!defined) {
            out.setNull(row);
            return;
        }
        double value = switch (statistic) {
            case COVAR_SAMP -> xy / (count - 1);
            case COVAR_POP -> xy / count;
            case CORR -> correlation(xx, yy, xy);
            case REGR_COUNT -> count;
            case REGR_AVGX -> Memory.getDouble(state + MEAN_X);
            case REGR_AVGY -> Memory.getDouble(state + MEAN_Y);
            case REGR_SXX -> xx;
            case REGR_SYY -> yy;
            case REGR_SXY -> xy;
            case REGR_SLOPE -> xy / xx;
            case REGR_INTERCEPT -> Memory.getDouble(state + MEAN_Y) - xy / xx * Memory.getDouble(state + MEAN_X);
            case REGR_R2 -> yy == 0 ? 1 : Math.min(1, xy / xx * (xy / yy));
        };
        out.setDouble(row, value);
    }

    private static double correlation(double xx, double yy, double xy) {
        double product = xx * yy;
        // One root rounds less, but the product may leave the range of a double.
        boolean normal = product >= Double.MIN_NORMAL && Double.isFinite(product);
        return Math.max(-1, Math.min(1, xy / (normal ? Math.sqrt(product) : Math.sqrt(xx) * Math.sqrt(yy))));
    }
}
