package io.sheafdb.engine.internal.function.aggregate;

import io.sheafdb.engine.internal.rows.Hashes;
import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Vector;

/**
 * Counts distinct values by HyperLogLog. A small group has a hash set of 32-bit codes instead, which takes less memory
 * and is all but exact: a code is 26 bits of a hash, and the rank of the other 38. The state is the address of its own
 * set or registers, the size of the set, and its capacity, which is -1 for registers.
 */
public record ApproximateCount() implements AggregateKernel {
    private static final int SIZE = 8;
    private static final int CAPACITY = 12;
    private static final int DENSE = -1;
    private static final int INDEX_BITS = 12;
    private static final int REGISTERS = 1 << INDEX_BITS;
    private static final int RANK_BITS = 6;
    private static final int RANK_MASK = (1 << RANK_BITS) - 1;
    private static final int PREFIX_BITS = Integer.SIZE - RANK_BITS;

    @Override
    public String name() {
        return "approx_count_distinct";
    }

    @Override
    public int width() {
        return CAPACITY + Integer.BYTES;
    }

    @Override
    public void add(long state, Vector[] arguments, int row, Arena arena) {
        // The ranks read the low bits, which one round leaves weak.
        long once = Hashes.mix(Hashes.word(arguments[0], row) + 1);
        long hash = Hashes.mix(once ^ (once >>> 29));
        hash ^= hash >>> Integer.SIZE;
        int rank = Long.numberOfLeadingZeros(hash << PREFIX_BITS | 1L << (PREFIX_BITS - 1)) + 1;
        insert(state, (int) (hash >>> (Long.SIZE - PREFIX_BITS)) << RANK_BITS | rank, arena);
    }

    private static void insert(long state, int code, Arena arena) {
        int capacity = Memory.getInt(state + CAPACITY);
        long table = Memory.getLong(state);
        if (capacity == DENSE) {
            raise(table + (code >>> (Integer.SIZE - INDEX_BITS)), code & RANK_MASK);
            return;
        }
        int size = Memory.getInt(state + SIZE);
        if (2 * size >= capacity) {
            resize(state, capacity * Integer.BYTES == REGISTERS ? DENSE : Math.max(4, 2 * capacity), arena);
            insert(state, code, arena);
            return;
        }
        for (int place = code >>> RANK_BITS; ; place++) {
            long entry = table + (long) (place & (capacity - 1)) * Integer.BYTES;
            if (Memory.getInt(entry) == code) {
                return;
            }
            if (Memory.getInt(entry) == 0) {
                Memory.putInt(entry, code);
                Memory.putInt(state + SIZE, size + 1);
                return;
            }
        }
    }

    private static void raise(long register, int rank) {
        if (rank > Memory.getByte(register)) {
            Memory.putByte(register, (byte) rank);
        }
    }

    private static void resize(long state, int capacity, Arena arena) {
        long old = Memory.getLong(state);
        int oldCapacity = Memory.getInt(state + CAPACITY);
        int bytes = capacity == DENSE ? REGISTERS : capacity * Integer.BYTES;
        long table = arena.allocate(bytes);
        Memory.fill(table, bytes, (byte) 0);
        Memory.putLong(state, table);
        Memory.putInt(state + SIZE, 0);
        Memory.putInt(state + CAPACITY, capacity);
        insertAll(old, oldCapacity, state, arena);
    }

    private static void insertAll(long table, int capacity, long state, Arena arena) {
        for (long i = 0; i < capacity; i++) {
            int code = Memory.getInt(table + i * Integer.BYTES);
            if (code != 0) {
                insert(state, code, arena);
            }
        }
    }

    @Override
    public void merge(long from, long to, Arena arena) {
        long source = Memory.getLong(from);
        if (Memory.getInt(from + CAPACITY) != DENSE) {
            insertAll(source, Memory.getInt(from + CAPACITY), to, arena);
            return;
        }
        if (Memory.getInt(to + CAPACITY) != DENSE) {
            resize(to, DENSE, arena);
        }
        long target = Memory.getLong(to);
        for (int i = 0; i < REGISTERS; i++) {
            raise(target + i, Memory.getByte(source + i));
        }
    }

    /** The estimator of Ertl (2017), which needs no table of corrections. */
    @Override
    public void finish(long state, Vector out, int row) {
        int capacity = Memory.getInt(state + CAPACITY);
        if (capacity != DENSE) {
            out.setLong(row, Memory.getInt(state + SIZE));
            return;
        }
        double sum = 0;
        double empty = 0;
        for (int i = 0; i < REGISTERS; i++) {
            int rank = Memory.getByte(Memory.getLong(state) + i);
            empty += rank == 0 ? 1 : 0;
            sum += rank == 0 ? 0 : 1.0 / (double) (1L << rank);
        }
        double power = empty / REGISTERS;
        sum += empty;
        for (double weight = REGISTERS; power > 0 && power < 1; weight *= 2) {
            power *= power;
            sum += power * weight;
        }
        out.setLong(row, Math.round((double) REGISTERS * REGISTERS / (2 * Math.log(2) * sum)));
    }
}
