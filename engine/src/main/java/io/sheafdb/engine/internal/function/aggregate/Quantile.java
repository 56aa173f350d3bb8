package io.sheafdb.engine.internal.function.aggregate;

import io.sheafdb.types.internal.aggregate.Rope;
import io.sheafdb.types.internal.aggregate.Sample;
import io.sheafdb.types.internal.aggregate.Slots;
import io.sheafdb.types.internal.aggregate.Tally;
import io.sheafdb.types.internal.aggregate.Words;
import io.sheafdb.types.internal.compare.ExactNumbers;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.number.WideNumber;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.BigDecimals;
import io.sheafdb.types.internal.vector.Intervals;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The value at a fraction of the sorted values, found by selection. The second argument is that fraction or a list of
 * them, the same in each row; a negative one counts from the greatest value. The state is a rope and then that argument.
 */
public final class Quantile {
    private Quantile() {}

    /** @param continuous whether to interpolate between two values */
    public static AggregateKernel of(String name, SqlType type, boolean continuous, boolean many) {
        return new Selection(name, type, new Sample(type.layout()), continuous, many, false);
    }

    public static double checkFraction(double fraction) {
        if (!(Math.abs(fraction) <= 1)) {
            throw SqlState.OUT_OF_RANGE.error("A quantile's fraction cannot be " + fraction
                    + ". Give one from 0 to 1, or down to -1 to count from the greatest value.");
        }
        return fraction;
    }

    /** Each selection leaves the words split at its place, so that the next one searches only one side. */
    private static final class Selector implements LongUnaryOperator {
        private final long words;
        private final long count;
        private final Words.@Nullable Ordering ordering;
        private long split = -1;

        Selector(long words, long count, Words.@Nullable Ordering ordering) {
            this.words = words;
            this.count = count;
            this.ordering = ordering;
        }

        @Override
        public long applyAsLong(long place) {
            if (place != split) {
                Words.select(words, place > split ? split + 1 : 0, place > split ? count : split, place, ordering);
                split = place;
            }
            return Words.get(words, place);
        }
    }

    private record Selection(
            String name, SqlType type, Sample sample, boolean continuous, boolean many, boolean reversed)
            implements AggregateKernel, Tally.Reader {
        private static final int FRACTION = Rope.WIDTH;
        private static final int SLOT_BYTES = 16;

        @Override
        public AggregateKernel descending() {
            return new Selection(name, type, sample, continuous, many, true);
        }

        @Override
        public int width() {
            return FRACTION + (many ? SLOT_BYTES : Double.BYTES);
        }

        @Override
        public void add(long state, Vector[] arguments, int row, Arena arena) {
            if (Rope.count(state) == 0) {
                Slots.store(arguments[1], row, arguments[1].layout(), state + FRACTION, arena);
            }
            sample.add(state, arguments[0], row, arena);
        }

        @Override
        public void merge(long from, long to, Arena arena) {
            if (Rope.count(to) == 0) {
                Memory.copy(from, to, width());
            } else {
                Rope.merge(from, to, arena);
            }
        }

        @Override
        public void finish(long state, Vector out, int row) {
            long count = Rope.count(state);
            if (count == 0) {
                out.setNull(row);
                return;
            }
            Selector values = new Selector(sample.list(state, out.workspace()), count, sample.ordering());
            writeAll(values, count, state + FRACTION, out, row);
        }

        @Override
        public void read(Tally tally, Vector[] arguments, Vector out, int row) {
            if (tally.count() == 0) {
                out.setNull(row);
            } else {
                writeAll(tally::valueAt, tally.count(), arguments[1].address(), out, row);
            }
        }

        /** @param values gives the word at each place in the order */
        private void writeAll(LongUnaryOperator values, long count, long argument, Vector out, int row) {
            if (!many) {
                write(values, count, Memory.getDouble(argument), out, row);
                return;
            }
            ListWriter list = ListWriter.open(out);
            Node fractions = new Node().at(argument);
            for (int i = 0; i < fractions.size(); i++) {
                Vector element = list.element(type);
                if (fractions.element(i).tag() == Tag.ABSENT) {
                    element.setNull(0);
                } else {
                    write(values, count, fractions.element(i).getDouble(), element, 0);
                }
                list.add(type);
            }
            list.close(out, row);
        }

        private void write(LongUnaryOperator values, long count, double fraction, Vector out, int row) {
            double share = Math.abs(checkFraction(fraction));
            double rank = continuous ? times(share, count - 1) : Math.max(0, Math.ceil(times(share, count)) - 1);
            boolean backwards = (fraction < 0) != reversed;
            double position = backwards ? (double) (count - 1) - rank : rank;
            long place = (long) position;
            double part = position - (double) place;
            long low = values.applyAsLong(place);
            long high = part == 0 ? low : values.applyAsLong(place + 1);
            if (!Words.less(low, high, sample.ordering())) {
                sample.write(low, out, row);
            } else if (type.kind() == Kind.FLOAT) {
                double value = between(Sample.toDouble(low), Sample.toDouble(high), part);
                out.setDouble(row, type.precision() == Float.SIZE ? (float) value : value);
            } else {
                BigDecimal exactRank = BigDecimal.valueOf(share).multiply(BigDecimal.valueOf(count - 1));
                BigDecimal exactPart = backwards
                        ? BigDecimal.valueOf(count - 1 - place).subtract(exactRank)
                        : exactRank.subtract(BigDecimal.valueOf(place));
                interpolate(low, high, exactPart, out, row);
            }
        }

        /** A fraction is written in decimal, so 0.07 of 100 is 7, though the product of the doubles is a little more. */
        private static double times(double share, long count) {
            double product = share * (double) count;
            return Math.abs(product - Math.rint(product)) <= Math.ulp(product) ? Math.rint(product) : product;
        }

        private static double between(double low, double high, double part) {
            return Double.isFinite(high - low) ? low + (high - low) * part : low * (1 - part) + high * part;
        }

        private void interpolate(long low, long high, BigDecimal part, Vector out, int row) {
            BigDecimal from = new BigDecimal(number(low));
            BigInteger value = from.add(
                            new BigDecimal(number(high)).subtract(from).multiply(part))
                    .setScale(0, ExactNumbers.isExact(type) ? RoundingMode.DOWN : RoundingMode.HALF_UP)
                    .unscaledValue();
            if (type.kind() != Kind.INTERVAL) {
                WideNumber.of(value).store(out, row);
                return;
            }
            BigInteger[] days = value.divideAndRemainder(BigInteger.valueOf(Intervals.NANOS_PER_DAY / 1000));
            long whole = days[0].longValue();
            // Days that are too many for their field came from months.
            int months = whole == (int) whole ? 0 : (int) (whole / 30);
            Intervals.set(out.slot(row), months, Math.toIntExact(whole - 30L * months), days[1].longValue() * 1000);
        }

        private BigInteger number(long word) {
            return switch (sample.layout()) {
                case LONG -> BigInteger.valueOf(word);
                case INT128 -> Wide.get(word);
                case INTERVAL ->
                    BigInteger.valueOf(Intervals.wholeDays(word))
                            .multiply(BigInteger.valueOf(Intervals.NANOS_PER_DAY / 1000))
                            .add(BigInteger.valueOf(Intervals.nanosOfDay(word) / 1000));
                default -> BigDecimals.get(word);
            };
        }
    }
}
