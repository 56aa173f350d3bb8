package io.sheafdb.types.internal.simd;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Order;

/** The loops in plain Java. */
public final class ScalarLoops implements Loops {
    @Override
    public void between(long values, int width, int count, long min, long max, long bitmap) {
        for (int base = 0; base < count; base += 64) {
            long word = 0;
            for (int i = 0; i < Math.min(64, count - base); i++) {
                long value = signed(values, width, base + i);
                word |= (value >= min && value <= max ? 1L : 0L) << i;
            }
            Memory.putLong(bitmap + (base >>> 3), word);
        }
    }

    @Override
    public void lessLongs(long a, long b, int count, long bitmap) {
        for (int base = 0; base < count; base += 64) {
            long word = 0;
            int end = Math.min(count, base + 64);
            for (int i = base; i < end; i++) {
                word |= (Memory.getLong(a + 8L * i) < Memory.getLong(b + 8L * i) ? 1L : 0L) << i;
            }
            Memory.putLong(bitmap + (base >>> 3), word);
        }
    }

    @Override
    public void equalLongs(long a, long b, int count, long bitmap) {
        for (int base = 0; base < count; base += 64) {
            long word = 0;
            int end = Math.min(count, base + 64);
            for (int i = base; i < end; i++) {
                word |= (Memory.getLong(a + 8L * i) == Memory.getLong(b + 8L * i) ? 1L : 0L) << i;
            }
            Memory.putLong(bitmap + (base >>> 3), word);
        }
    }

    @Override
    public void lessDoubles(long a, long b, int count, long bitmap) {
        for (int base = 0; base < count; base += 64) {
            long word = 0;
            int end = Math.min(count, base + 64);
            for (int i = base; i < end; i++) {
                word |= (Order.sortable(Memory.getDouble(a + 8L * i)) < Order.sortable(Memory.getDouble(b + 8L * i))
                                ? 1L
                                : 0L)
                        << i;
            }
            Memory.putLong(bitmap + (base >>> 3), word);
        }
    }

    @Override
    public void equalDoubles(long a, long b, int count, long bitmap) {
        for (int base = 0; base < count; base += 64) {
            long word = 0;
            int end = Math.min(count, base + 64);
            for (int i = base; i < end; i++) {
                word |= (Order.sortable(Memory.getDouble(a + 8L * i)) == Order.sortable(Memory.getDouble(b + 8L * i))
                                ? 1L
                                : 0L)
                        << i;
            }
            Memory.putLong(bitmap + (base >>> 3), word);
        }
    }

    @Override
    public void addLongs(long a, long b, int count, long out) {
        for (int i = 0; i < count; i++) {
            Memory.putLong(out + 8L * i, Memory.getLong(a + 8L * i) + Memory.getLong(b + 8L * i));
        }
    }

    @Override
    public void subtractLongs(long a, long b, int count, long out) {
        for (int i = 0; i < count; i++) {
            Memory.putLong(out + 8L * i, Memory.getLong(a + 8L * i) - Memory.getLong(b + 8L * i));
        }
    }

    @Override
    public void multiplyLongs(long a, long b, int count, long out) {
        for (int i = 0; i < count; i++) {
            Memory.putLong(out + 8L * i, Memory.getLong(a + 8L * i) * Memory.getLong(b + 8L * i));
        }
    }

    @Override
    public long sumLongs(long values, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Memory.getLong(values + 8L * i);
        }
        return sum;
    }

    @Override
    public void addDoubles(long a, long b, int count, long out) {
        for (int i = 0; i < count; i++) {
            Memory.putDouble(out + 8L * i, Memory.getDouble(a + 8L * i) + Memory.getDouble(b + 8L * i));
        }
    }

    @Override
    public void subtractDoubles(long a, long b, int count, long out) {
        for (int i = 0; i < count; i++) {
            Memory.putDouble(out + 8L * i, Memory.getDouble(a + 8L * i) - Memory.getDouble(b + 8L * i));
        }
    }

    @Override
    public void multiplyDoubles(long a, long b, int count, long out) {
        for (int i = 0; i < count; i++) {
            Memory.putDouble(out + 8L * i, Memory.getDouble(a + 8L * i) * Memory.getDouble(b + 8L * i));
        }
    }

    @Override
    public double sumDoubles(long values, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Memory.getDouble(values + 8L * i);
        }
        return sum;
    }

    @Override
    public void widen(long values, int width, int count, long out) {
        for (int i = 0; i < count; i++) {
            Memory.putLong(out + 8L * i, signed(values, width, i));
        }
    }

    private static long signed(long values, int width, int index) {
        return switch (width) {
            case 1 -> Memory.getByte(values + index);
            case 2 -> Memory.getShort(values + 2L * index);
            case 4 -> Memory.getInt(values + 4L * index);
            default -> Memory.getLong(values + 8L * index);
        };
    }
}
