package io.sheafdb.engine.internal.function;

import static io.sheafdb.types.internal.time.Calendar.MICROS_PER_DAY;
import static io.sheafdb.types.internal.time.Calendar.MICROS_PER_SECOND;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.type.Layout;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A time zone's offsets, in a table that is searched without allocation. */
final class Zone {
    private static final long CYCLE = 146_097 * MICROS_PER_DAY;
    /** From here on every zone follows yearly rules, which repeat with the calendar. */
    private static final long REGULAR = LocalDate.of(2100, 1, 1).toEpochDay() * MICROS_PER_DAY;

    private static final Map<String, String> IDS = ids();
    private static final Map<String, Zone> KNOWN = new ConcurrentHashMap<>();

    private final long[] changes;
    /** The offset before each change, and after the last. */
    private final long[] offsets;

    private Zone(String id) {
        ZoneRules rules = ZoneId.of(id).getRules();
        List<ZoneOffsetTransition> all = new ArrayList<>();
        for (ZoneOffsetTransition next = rules.nextTransition(Instant.MIN);
                next != null && next.toEpochSecond() * MICROS_PER_SECOND < REGULAR + CYCLE;
                next = rules.nextTransition(next.getInstant())) {
            all.add(next);
        }
        changes = all.stream()
                .mapToLong(change -> change.toEpochSecond() * MICROS_PER_SECOND)
                .toArray();
        offsets = Stream.concat(
                        Stream.of(rules.getOffset(Instant.MIN)), all.stream().map(ZoneOffsetTransition::getOffsetAfter))
                .mapToLong(offset -> offset.getTotalSeconds() * MICROS_PER_SECOND)
                .toArray();
    }

    private static Map<String, String> ids() {
        Map<String, String> ids = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        ZoneId.getAvailableZoneIds().forEach(id -> ids.put(id, id));
        // The time zone database has these, but the JDK leaves them out.
        ids.putAll(Map.of("EST", "-05:00", "MST", "-07:00", "HST", "-10:00"));
        return ids;
    }

    static Zone named(String name) {
        String id = IDS.get(name);
        if (id == null) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(Messages.value(name) + " is not a time zone."
                    + Messages.suggestion(name, IDS.keySet()) + " Give a name such as 'Europe/Paris' or 'UTC'.");
        }
        return KNOWN.computeIfAbsent(id, Zone::new);
    }

    /** Takes a zone's name and a moment. */
    static Kernel conversion(boolean toLocal) {
        Compiled<Zone> zones = new Compiled<>(Zone::named);
        return (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                Zone zone = zones.at(arguments[0], row);
                long moment = arguments[1].getLong(row);
                out.setLong(row, Moments.checked(toLocal ? moment + zone.offsetAt(moment) : zone.toInstant(moment)));
            }
        };
    }

    private long offsetAt(long instant) {
        int found = Arrays.binarySearch(changes, instant < REGULAR ? instant : REGULAR + (instant - REGULAR) % CYCLE);
        return offsets[found < 0 ? -found - 1 : found + 1];
    }

    /** A time that the clocks show twice is the later one, and one that they skip has the earlier offset. */
    private long toInstant(long local) {
        long after = offsetAt(local + MICROS_PER_DAY);
        return local - (offsetAt(local - after) == after ? after : offsetAt(local - MICROS_PER_DAY));
    }
}
