package io.sheafdb.types.internal.memory;

import java.util.Comparator;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The address ranges of all open blocks. Kept only when assertions are on, to catch overruns and late use. */
final class LiveRanges {
    private static final AtomicLong SERIALS = new AtomicLong();
    private static final ConcurrentSkipListMap<Range, Range> RANGES = new ConcurrentSkipListMap<>(
            Comparator.<Range>comparingLong(range -> range.start).thenComparingLong(range -> range.serial));
    private static final @Nullable Range[] RECENT = new Range[1 << 14];

    private LiveRanges() {}

    static final class Range {
        private final long start;
        private final long end;
        private final long serial;
        private volatile boolean live = true;

        private Range(long start, long end, long serial) {
            this.start = start;
            this.end = end;
            this.serial = serial;
        }

        private boolean holds(long address, long length) {
            return live && address >= start && address + length <= end && length > 0;
        }
    }

    static Range add(long start, long length) {
        Range range = new Range(start, start + length, SERIALS.incrementAndGet());
        RANGES.put(range, range);
        return range;
    }

    static void remove(Range range) {
        range.live = false;
        RANGES.remove(range);
    }

    static void check(long address, long length) {
        int slot = (int) (address >>> 8) & (RECENT.length - 1);
        Range recent = RECENT[slot];
        if (length != 0 && (recent == null || !recent.holds(address, length))) {
            RECENT[slot] = find(address, length);
        }
    }

    private static Range find(long address, long length) {
        // Borrowed buffers may overlap, so the nearest range below need not be the one that holds the address.
        Range range = RANGES.floorKey(new Range(address, address, Long.MAX_VALUE));
        while (range != null && !range.holds(address, length)) {
            range = RANGES.lowerKey(range);
        }
        if (range == null) {
            throw new AssertionError(length + " bytes at 0x" + Long.toHexString(address) + " lie in no open block");
        }
        return range;
    }
}
