package io.sheafdb.types.internal.memory;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A page of heap objects that states off the heap refer to, each by a handle that is never zero. Any thread may look a
 * handle up, once it has been handed the state that holds it.
 */
public final class Handles {
    private static final int SLOT_BITS = 8;
    private static final int SLOTS = 1 << SLOT_BITS;
    private static final Object[] FREE = new Object[0];
    private static final BitSet USED = new BitSet();
    private static volatile Object[][] pages = new Object[0][];
    private static int firstFree;

    private final Object[] objects = new Object[SLOTS];
    private final int number;
    private int size;

    Handles() {
        number = register(objects);
    }

    public static Object get(long handle) {
        return pages[(int) ((handle - 1) >>> SLOT_BITS)][(int) (handle - 1) & (SLOTS - 1)];
    }

    boolean isFull() {
        return size == SLOTS;
    }

    long add(Object object) {
        objects[size++] = object;
        return ((long) number << SLOT_BITS) + size;
    }

    void release() {
        unregister(number);
    }

    private static synchronized int register(Object[] objects) {
        int number = USED.nextClearBit(firstFree);
        Object[][] all = number < pages.length ? pages : Arrays.copyOf(pages, Math.max(16, 2 * number));
        all[number] = objects;
        pages = all;
        USED.set(number);
        firstFree = number + 1;
        return number;
    }

    private static synchronized void unregister(int number) {
        pages[number] = FREE;
        USED.clear(number);
        firstFree = Math.min(firstFree, number);
    }
}
