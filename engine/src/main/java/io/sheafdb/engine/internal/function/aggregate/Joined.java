package io.sheafdb.engine.internal.function.aggregate;

import io.sheafdb.types.internal.aggregate.Rope;
import io.sheafdb.types.internal.aggregate.Sample;
import io.sheafdb.types.internal.aggregate.Words;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;

/**
 * Joins texts, each but the first after the separator of its own row. A record is the address of two ints, the lengths
 * of the separator and of both together, which the bytes of both follow.
 */
public record Joined() implements AggregateKernel {
    private static final int TOTAL = 4;
    private static final int BYTES = 8;
    private static final long MOST_BYTES = 1 << 30;

    @Override
    public String name() {
        return "string_agg";
    }

    @Override
    public int width() {
        return Rope.WIDTH;
    }

    /** A NULL separator is an empty one. */
    @Override
    public boolean seesNulls() {
        return true;
    }

    @Override
    public void add(long state, Vector[] arguments, int row, Arena arena) {
        if (arguments[0].isNull(row)) {
            return;
        }
        long text = arguments[0].slot(row);
        int separator = arguments[1].isNull(row) ? 0 : Views.length(arguments[1].slot(row));
        int length = checked((long) separator + Views.length(text));
        long piece = arena.allocate((long) BYTES + length);
        Memory.putInt(piece, separator);
        Memory.putInt(piece + TOTAL, length);
        if (separator > 0) {
            Memory.copy(Views.address(arguments[1].slot(row)), piece + BYTES, separator);
        }
        Memory.copy(Views.address(text), piece + BYTES + separator, Views.length(text));
        Memory.putLong(Rope.append(state, Long.BYTES, arena), piece);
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
        long pieces = Sample.words(state, Long.BYTES, out.workspace());
        int skipped = Memory.getInt(Words.get(pieces, 0));
        long total = -skipped;
        for (long i = 0; i < count; i++) {
            total += Memory.getInt(Words.get(pieces, i) + TOTAL);
        }
        long next = out.arena().peek(checked(total));
        for (long i = 0; i < count; i++, skipped = 0) {
            long piece = Words.get(pieces, i);
            int length = Memory.getInt(piece + TOTAL) - skipped;
            Memory.copy(piece + BYTES + skipped, next, length);
            next += length;
        }
        Views.commit(out, row, (int) total);
    }

    private static int checked(long length) {
        if (length > MOST_BYTES) {
            throw SqlState.LIMIT_EXCEEDED.error(
                    "The result of string_agg would take over 1 GiB. Spread it over more groups.");
        }
        return (int) length;
    }
}
