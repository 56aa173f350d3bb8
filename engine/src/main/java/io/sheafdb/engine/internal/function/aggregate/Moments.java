package io.sheafdb.engine.internal.function.aggregate;

import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Vector;
import java.util.Locale;

/**
 * A statistic of one variable. The state is the count, the mean, and the sums of powers of the distances from the mean,
 * updated by the formulas of Welford and Pébay, which do not cancel when the mean is large beside the spread.
 */
public record Moments(Statistic statistic) implements AggregateKernel {
    private static final int MEAN = 8;
    private static final int SQUARES = 16;
    private static final int CUBES = 24;
    private static final int FOURTHS = 32;

    public enum Statistic {
        VAR_SAMP,
        VAR_POP,
        STDDEV_SAMP,
        STDDEV_POP,
        SKEWNESS,
        KURTOSIS,
        KURTOSIS_POP
    }

    @Override
    public String name() {
        return statistic.name().toLowerCase(Locale.ROOT);
    }

    private boolean ofShape() {
        return statistic.compareTo(Statistic.SKEWNESS) >= 0;
    }

    @Override
    public int width() {
        return (ofShape() ? FOURTHS : SQUARES) + Double.BYTES;
    }

    @Override
    public void add(long state, Vector[] arguments, int row, Arena arena) {
        double value = arguments[0].getDouble(row);
        // The distance of an infinity from itself is NaN, and so is every statistic that takes one in.
        combine(state, 1, value, Double.isFinite(value) ? 0 : Double.NaN, 0, 0);
    }

    @Override
    public void merge(long from, long to, Arena arena) {
        double count = Memory.getDouble(from);
        if (count > 0) {
            combine(
                    to,
                    count,
                    Memory.getDouble(from + MEAN),
                    Memory.getDouble(from + SQUARES),
                    ofShape() ? Memory.getDouble(from + CUBES) : 0,
                    ofShape() ? Memory.getDouble(from + FOURTHS) : 0);
        }
    }

    private void combine(long state, double added, double mean, double squares, double cubes, double fourths) {
        double had = Memory.getDouble(state);
        if (had == 0) {
            Memory.putDouble(state + MEAN, mean);
        }
        double delta = mean - Memory.getDouble(state + MEAN);
        double step = delta / (had + added);
        double between = delta * step * had * added;
        double oldSquares = Memory.getDouble(state + SQUARES);
        Memory.putDouble(state, had + added);
        Memory.putDouble(state + MEAN, Memory.getDouble(state + MEAN) + step * added);
        Memory.putDouble(state + SQUARES, oldSquares + squares + between);
        if (ofShape()) {
            double oldCubes = Memory.getDouble(state + CUBES);
            Memory.putDouble(
                    state + CUBES,
                    oldCubes
                            + cubes
                            + between * step * (had - added)
                            + 3 * step * (had * squares - added * oldSquares));
            Memory.putDouble(
                    state + FOURTHS,
                    Memory.getDouble(state + FOURTHS)
                            + fourths
                            + between * step * step * (had * had - had * added + added * added)
                            + 6 * step * step * (had * had * squares + added * added * oldSquares)
                            + 4 * step * (had * cubes - added * oldCubes));
        }
    }

    @Override
    public void finish(long state, Vector out, int row) {
        double count = Memory.getDouble(state);
        double squares = Memory.getDouble(state + SQUARES);
        int fewest = switch (statistic) {
            case VAR_POP, STDDEV_POP -> 1;
            case VAR_SAMP, STDDEV_SAMP, KURTOSIS_POP -> 2;
            case SKEWNESS -> 3;
            case KURTOSIS -> 4;
        };
        if (count < fewest || (ofShape() && squares == 0)) {
            out.setNull(row);
            return;
        }
        double value = switch (statistic) {
            case VAR_SAMP -> squares / (count - 1);
            case VAR_POP -> squares / count;
            case STDDEV_SAMP -> Math.sqrt(squares / (count - 1));
            case STDDEV_POP -> Math.sqrt(squares / count);
            case SKEWNESS ->
                Memory.getDouble(state + CUBES) / squares * Math.sqrt((count - 1) / squares) * count / (count - 2);
            case KURTOSIS -> ((count + 1) * excess(state) + 6) * (count - 1) / ((count - 2) * (count - 3));
            case KURTOSIS_POP -> excess(state);
        };
        out.setDouble(row, value);
    }

    private static double excess(long state) {
        double squares = Memory.getDouble(state + SQUARES);
        return Memory.getDouble(state + FOURTHS) / squares * Memory.getDouble(state) / squares - 3;
    }
}
