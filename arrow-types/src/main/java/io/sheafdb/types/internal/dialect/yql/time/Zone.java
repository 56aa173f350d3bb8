package io.sheafdb.types.internal.dialect.yql.time;

import io.sheafdb.types.internal.dialect.yql.text.Input;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.time.Calendar;
import io.sheafdb.types.internal.vector.Zoned;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A time zone, with its changes of offset in arrays, so that converting a value makes no object. */
final class Zone {
    // The rules of the years after 2100 repeat with the calendar, every 400 years.
    private static final long CYCLE_START = Calendar.epochDay(2100, 1, 1) * 86_400;
    private static final long CYCLE = 146_097L * 86_400;
    private static final int SLOTS = 2048;
    private static final @Nullable String[] NAMES = index();
    private static final Map<String, Zone> BY_NAME = new ConcurrentHashMap<>();
    // Threads may race to fill a slot. A zone has only final fields, so each sees a whole one or none.
    private static final @Nullable Zone[] BY_LABEL = new Zone[SLOTS];

    static final Zone GMT = named("GMT");

    private final String name;
    private final int label;
    private final long[] changes;
    private final int[] offsets;

    private Zone(String name) {
        this.name = name;
        ZoneId id = ZoneId.of(name);
        label = Zoned.labelOf(id);
        ZoneRules rules = id.getRules();
        Instant start = Instant.parse("1000-01-01T00:00:00Z");
        List<ZoneOffsetTransition> transitions = Stream.iterate(
                        rules.nextTransition(start),
                        next -> next != null && next.toEpochSecond() < CYCLE_START + CYCLE,
                        next -> rules.nextTransition(next.getInstant()))
                .toList();
        changes = transitions.stream()
                .mapToLong(ZoneOffsetTransition::toEpochSecond)
                .toArray();
        offsets = Stream.concat(
                        Stream.of(rules.getOffset(start)),
                        transitions.stream().map(ZoneOffsetTransition::getOffsetAfter))
                .mapToInt(ZoneOffset::getTotalSeconds)
                .toArray();
    }

    private static @Nullable String[] index() {
        @Nullable String[] names = new String[SLOTS];
        for (String name : ZoneId.getAvailableZoneIds()) {
            int slot = name.hashCode() & (SLOTS - 1);
            while (names[slot] != null) {
                slot = (slot + 1) % SLOTS;
            }
            names[slot] = name;
        }
        return names;
    }

    private static Zone named(String name) {
        return BY_NAME.computeIfAbsent(name, Zone::new);
    }

    static Zone of(int label) {
        Zone zone = BY_LABEL[label & (SLOTS - 1)];
        if (zone == null || zone.label != label) {
            zone = named(Zoned.zoneOf(label).getId());
            BY_LABEL[label & (SLOTS - 1)] = zone;
        }
        return zone;
    }

    /** Passes what may be an IANA name, and returns its zone; or null. */
    static @Nullable Zone read(Input in) {
        long start = in.position();
        int hash = 0;
        while (Character.isLetterOrDigit(in.peek()) || "/_+-".indexOf(in.peek()) >= 0) {
            hash = 31 * hash + in.next();
        }
        for (int slot = hash & (SLOTS - 1); ; slot = (slot + 1) % SLOTS) {
            String name = NAMES[slot];
            if (name == null) {
                return null;
            }
            if (name.length() == in.position() - start && isAt(name, start)) {
                return named(name);
            }
        }
    }

    private static boolean isAt(String name, long address) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) != Memory.getByte(address + i)) {
                return false;
            }
        }
        return true;
    }

    String name() {
        return name;
    }

    int label() {
        return label;
    }

    /** The microseconds by which the wall clock is ahead of UTC at a moment. */
    long offset(long micros) {
        long second = Math.floorDiv(micros, Calendar.MICROS_PER_SECOND);
        int found = Arrays.binarySearch(
                changes, second < CYCLE_START ? second : CYCLE_START + (second - CYCLE_START) % CYCLE);
        return offsets[found >= 0 ? found + 1 : -found - 1] * Calendar.MICROS_PER_SECOND;
    }

    long toLocal(long micros) {
        return micros + offset(micros);
    }

    /** A wall time that occurs twice, or never, is read with the offset from before the change. */
    long toUtc(long local) {
        long before = offset(local - Calendar.MICROS_PER_DAY);
        if (offset(local - before) == before) {
            return local - before;
        }
        long after = offset(local + Calendar.MICROS_PER_DAY);
        return local - (offset(local - after) == after ? after : before);
    }
}
