package io.sheafdb.engine.internal.function.aggregate;

import io.sheafdb.types.internal.aggregate.Rope;
import io.sheafdb.types.internal.aggregate.Sample;
import io.sheafdb.types.internal.aggregate.Tally;
import io.sheafdb.types.internal.aggregate.Words;
import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;

/** The most frequent value; of several, the least. */
public final class Mode {
    private Mode() {}

    public static AggregateKernel of(Layout layout) {
        return new LongestRun(new Sample(layout), false);
    }

    private record LongestRun(Sample sample, boolean reversed) implements AggregateKernel, Tally.Reader {
        @Override
        public boolean wantsFrequencies() {
            return true;
        }

        @Override
        public void read(Tally tally, Vector[] arguments, Vector out, int row) {
            if (tally.count() == 0) {
                out.setNull(row);
            } else {
                sample.write(tally.mostFrequent(reversed), out, row);
            }
        }

        @Override
        public AggregateKernel descending() {
            return new LongestRun(sample, true);
        }

        @Override
        public String name() {
            return "mode";
        }

        @Override
        public int width() {
            return Rope.WIDTH;
        }

        @Override
        public void add(long state, Vector[] arguments, int row, Arena arena) {
            sample.add(state, arguments[0], row, arena);
        }

        @Override
        public void merge(long from, long to, Arena arena) {
            Rope.merge(from, to, arena);
        }

        @Override
        public void finish(long state, Vector out, int row) {
            long count = Rope.count(state);
            if (count == 0) {
                out.setNull(row);
                return;
            }
            long words = sample.list(state, out.workspace());
            Words.sort(words, count, words + count * Long.BYTES, sample.ordering());
            long best = 0;
            long longest = 0;
            for (long start = 0, i = 0; i < count; i++) {
                if (Words.less(Words.get(words, start), Words.get(words, i), sample.ordering())) {
                    start = i;
                }
                if (i - start > longest || (reversed && i - start == longest)) {
                    longest = i - start;
                    best = start;
                }
            }
            sample.write(Words.get(words, best), out, row);
        }
    }
}
