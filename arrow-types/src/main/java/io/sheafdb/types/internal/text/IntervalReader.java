package io.sheafdb.types.internal.text;

import io.sheafdb.types.internal.time.Calendar;
import io.sheafdb.types.internal.vector.Intervals;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads intervals to the microsecond, in PostgreSQL's forms: {@code 1 year 2 mons}, {@code 1 day 02:03:04},
 * {@code 1-2}, {@code 3 hours ago} and {@code P1Y2M3DT4H}. A fraction of a month or day spills into smaller units.
 * Unlike the other readers it allocates: interval text is nearly always a literal.
 */
public final class IntervalReader {
    private static final String NUMBER = "([+-]?(?:\\d{1,30}(?:\\.\\d{0,30})?|\\.\\d{1,30}))(?![\\d.])";
    private static final Pattern CLOCK =
            Pattern.compile("([+-]?)(\\d{1,30}):(\\d\\d?)(?::(\\d\\d?(?:\\.\\d{1,30})?))?(?:\\s+|$)");
    private static final Pattern YEAR_MONTH = Pattern.compile("([+-]?)(\\d{1,30})-(\\d\\d?)(?:\\s+|$)");
    private static final Pattern QUANTITY = Pattern.compile(NUMBER + "(?:\\s*([a-z]+),?\\s*|\\s+|$)");
    private static final Pattern ISO_QUANTITY = Pattern.compile("(t?)" + NUMBER + "([ymwdhs])");
    private static final BigDecimal DAYS_PER_MONTH = BigDecimal.valueOf(30);
    private static final BigDecimal SIXTY = BigDecimal.valueOf(60);
    private static final Map<String, Unit> UNITS = new HashMap<>();

    private enum Unit {
        MILLENNIUM(12_000, 0, 0, "millennium millennia millenniums mil mils"),
        CENTURY(1200, 0, 0, "century centuries cent c"),
        DECADE(120, 0, 0, "decade decades dec decs"),
        YEAR(12, 0, 0, "year years yr yrs y"),
        QUARTER(3, 0, 0, "quarter quarters qtr"),
        MONTH(1, 0, 0, "month months mon mons"),
        WEEK(0, 7, 0, "week weeks w"),
        DAY(0, 1, 0, "day days d"),
        HOUR(0, 0, 3_600_000_000L, "hour hours hr hrs h"),
        MINUTE(0, 0, 60_000_000, "minute minutes min mins m"),
        SECOND(0, 0, 1_000_000, "second seconds sec secs s"),
        MILLISECOND(0, 0, 1000, "millisecond milliseconds msec msecs ms"),
        MICROSECOND(0, 0, 1, "microsecond microseconds usec usecs us");

        private final int months;
        private final int days;
        private final long micros;
        private final String names;

        Unit(int months, int days, long micros, String names) {
            this.months = months;
            this.days = days;
            this.micros = micros;
            this.names = names;
        }
    }

    static {
        for (Unit unit : Unit.values()) {
            Arrays.stream(unit.names.split(" ")).forEach(name -> UNITS.put(name, unit));
        }
    }

    private final Set<Unit> seen = EnumSet.noneOf(Unit.class);
    private BigDecimal months = BigDecimal.ZERO;
    private BigDecimal days = BigDecimal.ZERO;
    private BigDecimal micros = BigDecimal.ZERO;
    private boolean badField;

    /** Reads the text of a view into a row. */
    public Outcome read(long slot, Vector out, int row) {
        seen.clear();
        months = BigDecimal.ZERO;
        days = BigDecimal.ZERO;
        micros = BigDecimal.ZERO;
        badField = false;

        String text = Views.getString(slot).strip().toLowerCase(Locale.ROOT);
        boolean ago = text.endsWith(" ago");
        text = text.substring(text.startsWith("@") ? 1 : 0, text.length() - (ago ? 4 : 0))
                .strip();
        if (!(text.startsWith("p") ? readIso(text) : readFields(text)) || seen.isEmpty()) {
            return Outcome.MALFORMED;
        }
        BigDecimal sign = BigDecimal.valueOf(ago ? -1 : 1);
        BigInteger allMonths = months.multiply(sign).toBigInteger();
        BigInteger allDays = days.multiply(sign).toBigInteger();
        BigInteger nanos = micros.multiply(sign)
                .setScale(0, RoundingMode.HALF_EVEN)
                .movePointRight(3)
                .toBigInteger();
        if (badField || allMonths.bitLength() > 31 || allDays.bitLength() > 31 || nanos.bitLength() > 63) {
            return Outcome.OUT_OF_RANGE;
        }
        Intervals.set(out.slot(row), allMonths.intValue(), allDays.intValue(), nanos.longValue());
        return Outcome.OK;
    }

    private boolean readFields(String text) {
        Matcher matcher = CLOCK.matcher(text);
        for (int at = 0; at < text.length(); at = matcher.end()) {
            boolean read;
            if (matches(matcher, CLOCK, at, text)) {
                read = addClock(matcher);
            } else if (matches(matcher, YEAR_MONTH, at, text)) {
                badField |= Integer.parseInt(matcher.group(3)) > 11;
                read = add(Unit.YEAR, signed(matcher, 2)) && add(Unit.MONTH, signed(matcher, 3));
            } else {
                read = matches(matcher, QUANTITY, at, text) && addQuantity(matcher, text);
            }
            if (!read) {
                return false;
            }
        }
        return true;
    }

    private static boolean matches(Matcher matcher, Pattern pattern, int at, String text) {
        return matcher.usePattern(pattern).region(at, text.length()).lookingAt();
    }

    private static BigDecimal signed(Matcher matcher, int group) {
        return matcher.group(group) == null ? BigDecimal.ZERO : new BigDecimal(matcher.group(1) + matcher.group(group));
    }

    private boolean addClock(Matcher clock) {
        BigDecimal minutes = signed(clock, 3);
        BigDecimal seconds = signed(clock, 4);
        badField |= minutes.abs().compareTo(SIXTY) >= 0 || seconds.abs().compareTo(SIXTY) > 0;
        return add(Unit.HOUR, signed(clock, 2)) && add(Unit.MINUTE, minutes) && add(Unit.SECOND, seconds);
    }

    private boolean addQuantity(Matcher quantity, String text) {
        BigDecimal amount = new BigDecimal(quantity.group(1));
        if (quantity.group(2) != null) {
            return add(UNITS.get(quantity.group(2)), amount);
        }
        // A bare number counts seconds at the end, and days before a clock time.
        if (quantity.end() == text.length()) {
            return add(Unit.SECOND, amount);
        }
        return matches(CLOCK.matcher(text), CLOCK, quantity.end(), text) && add(Unit.DAY, amount);
    }

    private boolean readIso(String text) {
        Matcher matcher = ISO_QUANTITY.matcher(text);
        boolean inTime = false;
        for (int at = 1; at < text.length(); at = matcher.end()) {
            if (!matches(matcher, ISO_QUANTITY, at, text)) {
                return false;
            }
            inTime |= !matcher.group(1).isEmpty();
            Unit unit = !inTime && matcher.group(3).equals("m") ? Unit.MONTH : UNITS.get(matcher.group(3));
            if (unit == null || inTime != (unit.micros != 0) || !add(unit, new BigDecimal(matcher.group(2)))) {
                return false;
            }
        }
        return true;
    }

    /** False for a unit that is unknown, or given twice. */
    private boolean add(@Nullable Unit unit, BigDecimal amount) {
        if (unit == null || !seen.add(unit)) {
            return false;
        }
        BigDecimal newMonths = amount.multiply(BigDecimal.valueOf(unit.months));
        if (unit.months >= Unit.YEAR.months) {
            newMonths = newMonths.setScale(0, RoundingMode.HALF_EVEN);
        }
        BigDecimal newDays = amount.multiply(BigDecimal.valueOf(unit.days))
                .add(fraction(newMonths).multiply(DAYS_PER_MONTH));
        months = months.add(newMonths.setScale(0, RoundingMode.DOWN));
        days = days.add(newDays.setScale(0, RoundingMode.DOWN));
        micros = micros.add(amount.multiply(BigDecimal.valueOf(unit.micros)))
                .add(fraction(newDays).multiply(BigDecimal.valueOf(Calendar.MICROS_PER_DAY)));
        return true;
    }

    private static BigDecimal fraction(BigDecimal value) {
        return value.remainder(BigDecimal.ONE);
    }
}
