package io.sheafdb.types.internal.aggregate;

import static java.util.Objects.requireNonNull;

import io.sheafdb.types.internal.arithmetic.WideSum;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;

/** The aggregates that the engine computes itself, as kernels, for when another kernel feeds them. */
final class Basic {
    private Basic() {}

    static AggregateKernel kernelOf(Dialect.Aggregation aggregation) {
        AggregateFunction function = aggregation.function();
        SqlType result = function.resultType();
        SqlType argument = aggregation.arguments().isEmpty()
                ? Types.NULL
                : aggregation.arguments().get(0).type();
        boolean mean = function.op() == AggregateFunction.Op.AVG;
        return switch (function.op()) {
            case CUSTOM -> requireNonNull(function.kernel());
            case COUNT -> new Count();
            case SUM, AVG ->
                argument.kind() == Kind.FLOAT ? new FloatSum(mean, result) : new WideSum(mean, argument, result);
            case MIN -> new Choice("min", Choice.Rule.LEAST, argument.layout(), null, false);
            case MAX -> new Choice("max", Choice.Rule.GREATEST, argument.layout(), null, false);
            case ANY_VALUE -> new Choice("any_value", Choice.Rule.FIRST, argument.layout(), null, false);
        };
    }

    record Count() implements AggregateKernel {
        @Override
        public String name() {
            return "count";
        }

        @Override
        public int width() {
            return Long.BYTES;
        }

        @Override
        public void add(long state, Vector[] arguments, int row, Arena arena) {
            Memory.putLong(state, Memory.getLong(state) + 1);
        }

        @Override
        public void merge(long from, long to, Arena arena) {
            Memory.putLong(to, Memory.getLong(to) + Memory.getLong(from));
        }

        @Override
        public void finish(long state, Vector out, int row) {
            write(Memory.getLong(state), out, row);
        }

        /** A dialect may count in unsigned integers, which are wide. */
        static void write(long count, Vector out, int row) {
            if (out.layout() == Layout.INT128) {
                Wide.set(out.slot(row), count);
            } else {
                out.setLong(row, count);
            }
        }
    }

    /** The state is the sum and the count. */
    private record FloatSum(boolean mean, SqlType result) implements AggregateKernel {
        @Override
        public String name() {
            return mean ? "avg" : "sum";
        }

        @Override
        public int width() {
            return Double.BYTES + Long.BYTES;
        }

        @Override
        public void add(long state, Vector[] arguments, int row, Arena arena) {
            grow(state, arguments[0].getDouble(row), 1);
        }

        @Override
        public void merge(long from, long to, Arena arena) {
            grow(to, Memory.getDouble(from), Memory.getLong(from + 8));
        }

        private static void grow(long state, double sum, long count) {
            Memory.putDouble(state, Memory.getDouble(state) + sum);
            Memory.putLong(state + 8, Memory.getLong(state + 8) + count);
        }

        @Override
        public void finish(long state, Vector out, int row) {
            long count = Memory.getLong(state + 8);
            double value = Memory.getDouble(state) / (mean ? (double) count : 1);
            out.setDouble(row, result.precision() == Float.SIZE ? (float) value : value);
            if (count == 0) {
                out.setNull(row);
            }
        }
    }
}
