package io.sheafdb.types.internal.aggregate;

import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Order;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Collects a group's rows, and at the end feeds them to another kernel, sorted or without repeats. A record is a byte
 * per column that is 1 for NULL, and then the columns' values.
 */
final class Replay implements AggregateKernel {
    record SortKey(int column, boolean descending, boolean nullsFirst) {}

    private final AggregateKernel inner;
    private final Layout[] layouts;
    private final int argumentCount;
    private final boolean distinct;
    private final SortKey[] order;
    private final SortKey[] byArguments;
    private final int[] offsets;
    private final int recordWidth;

    /** @param layouts of the inner kernel's arguments, and then of any other keys */
    Replay(AggregateKernel inner, List<Layout> layouts, int argumentCount, boolean distinct, List<SortKey> order) {
        this.inner = inner;
        this.layouts = layouts.toArray(Layout[]::new);
        this.argumentCount = argumentCount;
        this.distinct = distinct;
        this.order = order.toArray(SortKey[]::new);
        byArguments = new SortKey[argumentCount];
        Arrays.setAll(byArguments, column -> new SortKey(column, false, false));
        offsets = new int[layouts.size()];
        int offset = (layouts.size() + 7) & -8;
        for (int column = 0; column < offsets.length; column++) {
            offsets[column] = offset;
            offset += layouts.get(column).width();
        }
        recordWidth = Math.max(offset, 2 * Long.BYTES);
    }

    boolean countsDistinctValues() {
        return inner instanceof Basic.Count && distinct && argumentCount == 1;
    }

    @Override
    public String name() {
        return inner.name() + (distinct ? "_distinct" : "") + (order.length > 0 ? "_ordered" : "");
    }

    @Override
    public int width() {
        return Rope.WIDTH;
    }

    /** A key may be NULL where an argument may not. */
    @Override
    public boolean seesNulls() {
        return true;
    }

    @Override
    public void add(long state, Vector[] arguments, int row, Arena arena) {
        if (!inner.seesNulls()) {
            for (int column = 0; column < argumentCount; column++) {
                if (arguments[column].isNull(row)) {
                    return;
                }
            }
        }
        long record = Rope.append(state, recordWidth, arena);
        for (int column = 0; column < layouts.length; column++) {
            boolean isNull = arguments[column].isNull(row);
            Memory.putByte(record + column, (byte) (isNull ? 1 : 0));
            if (!isNull) {
                Slots.store(arguments[column], row, layouts[column], record + offsets[column], arena);
            }
        }
    }

    @Override
    public void merge(long from, long to, Arena arena) {
        Rope.merge(from, to, arena);
    }

    @Override
    public void finish(long state, Vector out, int row) {
        Bench bench = out.workspace().local(this, Bench.class, workspace -> new Bench(workspace, argumentCount));
        bench.arena.reset();
        long count = Rope.count(state);
        long records = bench.arena.allocate((count + count / 2) * Long.BYTES);
        long spare = records + count * Long.BYTES;
        Rope.list(state, recordWidth, records);
        if (distinct) {
            Words.sort(records, count, spare, (a, b) -> compare(byArguments, a, b));
            count = dropRepeats(records, count);
        }
        if (order.length > 0) {
            Words.sort(records, count, spare, (a, b) -> compare(order, a, b));
        }
        long innerState = bench.arena.allocate(inner.width());
        Memory.fill(innerState, inner.width(), (byte) 0);
        int batchRows = out.workspace().batchRows();
        for (long first = 0; first < count; first += batchRows) {
            int rows = (int) Math.min(batchRows, count - first);
            load(records + first * Long.BYTES, rows, bench.arguments);
            inner.beginBatch(bench.arguments, rows, bench.arena);
            inner.addRange(innerState, bench.arguments, 0, rows, bench.arena);
        }
        inner.finish(innerState, out, row);
        if (out.layout().isView() && !out.isNull(row)) {
            Views.own(out.slot(row), out.arena());
        }
    }

    private long dropRepeats(long records, long count) {
        long kept = 0;
        for (long i = 0; i < count; i++) {
            long record = Words.get(records, i);
            if (kept == 0 || compare(byArguments, Words.get(records, kept - 1), record) != 0) {
                Words.set(records, kept++, record);
            }
        }
        return kept;
    }

    private int compare(SortKey[] keys, long a, long b) {
        for (SortKey key : keys) {
            int column = key.column();
            int nullA = Memory.getByte(a + column);
            int nullB = Memory.getByte(b + column);
            if (nullA != nullB) {
                return key.nullsFirst() ? nullB - nullA : nullA - nullB;
            }
            int sign = nullA != 0 ? 0 : Order.compare(layouts[column], a + offsets[column], b + offsets[column]);
            if (sign != 0) {
                return key.descending() ? -Integer.signum(sign) : sign;
            }
        }
        return 0;
    }

    private void load(long records, int rows, Vector[] arguments) {
        for (int column = 0; column < argumentCount; column++) {
            Vector argument = arguments[column];
            argument.reset(layouts[column]);
            for (int i = 0; i < rows; i++) {
                long record = Words.get(records, i);
                if (Memory.getByte(record + column) != 0) {
                    argument.setNull(i);
                } else {
                    Slots.load(record + offsets[column], argument, i);
                }
            }
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Replay that
                && inner.equals(that.inner)
                && Arrays.equals(layouts, that.layouts)
                && argumentCount == that.argumentCount
                && distinct == that.distinct
                && Arrays.equals(order, that.order);
    }

    @Override
    public int hashCode() {
        return Objects.hash(inner, distinct, Arrays.hashCode(order));
    }

    /** One worker's scratch. */
    private static final class Bench {
        private final Arena arena;
        private final Vector[] arguments;

        Bench(Workspace workspace, int argumentCount) {
            arena = new Arena(workspace);
            arguments = new Vector[argumentCount];
            Arrays.setAll(arguments, unused -> new Vector(workspace));
        }
    }
}
