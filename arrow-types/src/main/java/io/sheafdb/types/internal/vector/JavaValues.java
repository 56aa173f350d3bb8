package io.sheafdb.types.internal.vector;

import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import org.apache.arrow.vector.PeriodDuration;
import org.jspecify.annotations.Nullable;

/** Converts between a vector's rows and the Java objects that {@link Kind} names. Not for hot loops. */
public final class JavaValues {
    private static final long MICROS_PER_SECOND = 1_000_000;

    private JavaValues() {}

    public static @Nullable Object get(Vector vector, int row, SqlType type) {
        if (vector.isNull(row)) {
            return null;
        }
        long slot = vector.slot(row);
        return switch (vector.layout()) {
            case LONG -> fromLong(vector.getLong(row), type);
            case DOUBLE -> vector.getDouble(row);
            case INT128 -> new BigDecimal(Wide.get(slot), type.scale());
            case BYTES -> Views.getString(slot);
            case INTERVAL ->
                new PeriodDuration(
                        Period.of(0, Intervals.months(slot), Intervals.days(slot)),
                        Duration.ofNanos(Intervals.nanos(slot)));
        };
    }

    /** Sets a row of a vector that was reset to the type's layout. The value must be one of the type. */
    public static void set(Vector vector, int row, SqlType type, @Nullable Object value) {
        if (value == null) {
            vector.setNull(row);
            return;
        }
        switch (vector.layout()) {
            case LONG -> vector.setLong(row, toLong(value, type));
            case DOUBLE -> vector.setDouble(row, (Double) value);
            case INT128 -> Wide.set(vector.slot(row), unscaled(value, type));
            case BYTES -> Views.setString(vector, row, (String) value);
            case INTERVAL -> {
                Period period = ((PeriodDuration) value).getPeriod();
                long nanos = ((PeriodDuration) value).getDuration().toNanos();
                Intervals.set(vector.slot(row), Math.toIntExact(period.toTotalMonths()), period.getDays(), nanos);
            }
        }
    }

    /** The value in the Java class of its type's own width, as the API hands it out. */
    public static Object forUsers(Object value, SqlType type) {
        if (value instanceof Long whole) {
            if (type.max() <= Byte.MAX_VALUE) {
                return whole.byteValue();
            }
            if (type.max() <= Short.MAX_VALUE) {
                return whole.shortValue();
            }
            if (type.max() <= Integer.MAX_VALUE) {
                return whole.intValue();
            }
        }
        return value instanceof Double real && type.precision() == Float.SIZE ? (Object) real.floatValue() : value;
    }

    /** The narrowest layout that holds this value of the type. */
    public static Layout layoutOf(@Nullable Object value, SqlType type) {
        boolean narrow = type.layout() == Layout.INT128
                && (value == null || unscaled(value, type).bitLength() < Long.SIZE);
        return narrow ? Layout.LONG : type.layout();
    }

    public static @Nullable Object fromLong(long value, SqlType type) {
        return switch (type.kind()) {
            case NULL -> null;
            case BOOLEAN -> value != 0;
            case DECIMAL -> BigDecimal.valueOf(value, type.scale());
            case DATE -> LocalDate.ofEpochDay(value);
            case TIMESTAMP ->
                LocalDateTime.ofEpochSecond(
                        Math.floorDiv(value, MICROS_PER_SECOND),
                        (int) Math.floorMod(value, MICROS_PER_SECOND) * 1000,
                        ZoneOffset.UTC);
            default -> value;
        };
    }

    public static long toLong(Object value, SqlType type) {
        return switch (type.kind()) {
            case BOOLEAN -> (Boolean) value ? 1 : 0;
            case DECIMAL -> unscaled(value, type).longValueExact();
            case DATE -> ((LocalDate) value).toEpochDay();
            case TIMESTAMP -> {
                LocalDateTime moment = (LocalDateTime) value;
                yield moment.toEpochSecond(ZoneOffset.UTC) * MICROS_PER_SECOND
                        + moment.toLocalTime().getNano() / 1000;
            }
            default -> (Long) value;
        };
    }

    private static BigInteger unscaled(Object value, SqlType type) {
        return ((BigDecimal) value)
                .setScale(type.scale(), RoundingMode.UNNECESSARY)
                .unscaledValue();
    }
}
