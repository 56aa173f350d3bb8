package io.sheafdb.types.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class CalendarTest {
    @Test
    void everyDayOfFourCenturiesAgreesWithJavaTime() {
        assertThat(LongStream.range(-30_000, 120_000).filter(day -> !agrees(day)))
                .isEmpty();
    }

    @Property(seed = "1")
    void farDaysAgreeWithJavaTime(
            @ForAll @LongRange(min = -300_000_000_000L, max = 300_000_000_000L) long day, @ForAll short months) {
        assertThat(agrees(day)).isTrue();
        assertThat(Calendar.addMonths(day, months))
                .isEqualTo(LocalDate.ofEpochDay(day).plusMonths(months).toEpochDay());
    }

    private static boolean agrees(long day) {
        LocalDate date = LocalDate.ofEpochDay(day);
        return Calendar.year(day) == date.getYear()
                && Calendar.month(day) == date.getMonthValue()
                && Calendar.day(day) == date.getDayOfMonth()
                && Calendar.lengthOfMonth(date.getYear(), date.getMonthValue()) == date.lengthOfMonth()
                && Calendar.epochDay(date.getYear(), date.getMonthValue(), date.getDayOfMonth()) == day;
    }
}
