package io.sheafdb.types.internal.vector;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * The 16-byte slots of {@link Layout#ZONED}: 64-bit seconds since 1970-01-01 UTC, 32-bit nanoseconds, and a 32-bit
 * label. A label is an offset in seconds, or stands for a named zone within this JVM only.
 */
public final class Zoned {
    private static final int FIRST_NAMED = 1 << 20;
    private static final Map<ZoneId, Integer> LABELS = new ConcurrentHashMap<>();
    private static final List<ZoneId> NAMED = new CopyOnWriteArrayList<>();

    private Zoned() {}

    public static long seconds(long slot) {
        return Memory.getLong(slot);
    }

    public static int nanos(long slot) {
        return Memory.getInt(slot + 8);
    }

    public static int label(long slot) {
        return Memory.getInt(slot + 12);
    }

    public static void set(long slot, long seconds, int nanos, int label) {
        Memory.putLong(slot, seconds);
        Memory.putInt(slot + 8, nanos);
        Memory.putInt(slot + 12, label);
    }

    public static int labelOf(ZoneId zone) {
        if (zone instanceof ZoneOffset offset) {
            return offset.getTotalSeconds();
        }
        return LABELS.computeIfAbsent(zone, Zoned::register);
    }

    private static synchronized int register(ZoneId zone) {
        NAMED.add(zone);
        return FIRST_NAMED + NAMED.size() - 1;
    }

    public static ZoneId zoneOf(int label) {
        return label < FIRST_NAMED ? ZoneOffset.ofTotalSeconds(label) : NAMED.get(label - FIRST_NAMED);
    }

    public static ZonedDateTime get(long slot) {
        return Instant.ofEpochSecond(seconds(slot), nanos(slot)).atZone(zoneOf(label(slot)));
    }

    public static int compare(long a, long b) {
        int order = Long.compare(seconds(a), seconds(b));
        return order != 0 ? order : Integer.compare(nanos(a), nanos(b));
    }
}
