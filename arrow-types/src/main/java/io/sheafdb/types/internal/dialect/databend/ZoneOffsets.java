package io.sheafdb.types.internal.dialect.databend;

import static io.sheafdb.types.internal.time.Calendar.MICROS_PER_DAY;
import static io.sheafdb.types.internal.time.Calendar.MICROS_PER_SECOND;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Arrays;

/** Moves microseconds between UTC and a zone. It remembers the days that no change of offset is near. For one thread. */
final class ZoneOffsets {
    private static final int REMEMBERED_DAYS = 1 << 13;
    private static final long SECONDS_PER_DAY = 86_400;
    private static final int NEAR_A_CHANGE = Integer.MIN_VALUE;

    private final ZoneId zone;
    private final ZoneRules rules;
    private final int[] days;
    private final int[] offsets;

    ZoneOffsets(ZoneId zone) {
        this.zone = zone;
        rules = zone.getRules();
        days = new int[rules.isFixedOffset() ? 0 : REMEMBERED_DAYS];
        offsets = new int[Math.max(1, days.length)];
        Arrays.fill(days, Integer.MIN_VALUE);
        offsets[0] = rules.getOffset(Instant.EPOCH).getTotalSeconds();
    }

    long toLocal(long utc) {
        int offset = offsetOfDay(utc);
        if (offset == NEAR_A_CHANGE) {
            offset = rules.getOffset(Instant.ofEpochSecond(Math.floorDiv(utc, MICROS_PER_SECOND)))
                    .getTotalSeconds();
        }
        return utc + offset * MICROS_PER_SECOND;
    }

    /** Of a time that occurs twice, the first is meant. One that the clocks skip moves forward by the gap. */
    long toUtc(long local) {
        int offset = offsetOfDay(local);
        if (offset != NEAR_A_CHANGE) {
            return local - offset * MICROS_PER_SECOND;
        }
        LocalDateTime time = LocalDateTime.ofEpochSecond(Math.floorDiv(local, MICROS_PER_SECOND), 0, ZoneOffset.UTC);
        return time.atZone(zone).toEpochSecond() * MICROS_PER_SECOND + Math.floorMod(local, MICROS_PER_SECOND);
    }

    private int offsetOfDay(long micros) {
        if (days.length == 0) {
            return offsets[0];
        }
        int day = (int) Math.floorDiv(micros, MICROS_PER_DAY);
        int place = day & (REMEMBERED_DAYS - 1);
        if (days[place] != day) {
            Instant before = Instant.ofEpochSecond((day - 1L) * SECONDS_PER_DAY);
            ZoneOffsetTransition change = rules.nextTransition(before);
            boolean near = change != null && change.toEpochSecond() <= (day + 2L) * SECONDS_PER_DAY;
            days[place] = day;
            offsets[place] = near ? NEAR_A_CHANGE : rules.getOffset(before).getTotalSeconds();
        }
        return offsets[place];
    }
}
