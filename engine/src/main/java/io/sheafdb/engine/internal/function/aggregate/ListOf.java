package io.sheafdb.engine.internal.function.aggregate;

import io.sheafdb.types.internal.aggregate.Rope;
import io.sheafdb.types.internal.aggregate.Sample;
import io.sheafdb.types.internal.aggregate.Slots;
import io.sheafdb.types.internal.aggregate.Words;
import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;

/** Collects values, NULLs too, into a list. A record is a word that is 1 for NULL, and then the value. */
public record ListOf(SqlType element) implements AggregateKernel {
    @Override
    public String name() {
        return "array_agg";
    }

    @Override
    public int width() {
        return Rope.WIDTH;
    }

    @Override
    public boolean seesNulls() {
        return true;
    }

    private int recordWidth() {
        return Long.BYTES + element.layout().width();
    }

    @Override
    public void add(long state, Vector[] arguments, int row, Arena arena) {
        long record = Rope.append(state, recordWidth(), arena);
        boolean isNull = arguments[0].isNull(row);
        Memory.putLong(record, isNull ? 1 : 0);
        if (!isNull) {
            Slots.store(arguments[0], row, element.layout(), record + Long.BYTES, arena);
        }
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
        long records = Sample.words(state, recordWidth(), out.workspace());
        ListWriter list = ListWriter.open(out);
        for (long i = 0; i < count; i++) {
            long record = Words.get(records, i);
            Vector value = list.element(element);
            if (Memory.getLong(record) != 0) {
                value.setNull(0);
            } else {
                Slots.load(record + Long.BYTES, value, 0);
            }
            list.add(element);
        }
        list.close(out, row);
    }
}
