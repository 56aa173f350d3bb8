package io.sheafdb.engine.internal.function.user;

import static java.util.Objects.requireNonNull;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.nested.NestedValues;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.arrow.vector.PeriodDuration;
import org.jspecify.annotations.Nullable;

/** Checks the Java objects that a user's function gives against its declared type, and stores them. */
final class Results {
    private static final Set<Kind> FLAT = Set.of(
            Kind.BOOLEAN,
            Kind.INTEGER,
            Kind.FLOAT,
            Kind.DECIMAL,
            Kind.BIG_DECIMAL,
            Kind.TEXT,
            Kind.BINARY,
            Kind.UUID,
            Kind.DATE,
            Kind.TIME,
            Kind.TIMESTAMP,
            Kind.INSTANT,
            Kind.INTERVAL);

    private final Declaration declaration;
    private final Dialect standard = Declaration.standard();

    Results(Declaration declaration) {
        this.declaration = declaration;
    }

    static boolean supports(SqlType type) {
        return type.kind() == Kind.ARRAY ? supports(type.member(0)) : FLAT.contains(type.kind());
    }

    void set(Vector out, int row, @Nullable Object value) {
        try {
            JavaValues.set(out, row, declaration.result(), value == null ? null : convert(value, declaration.result()));
        } catch (SheafException complaint) {
            throw declaration.badResult(complaint);
        }
    }

    private Object convert(Object value, SqlType type) {
        return switch (type.kind()) {
            case INTEGER -> integer(value, type);
            case FLOAT -> real(value, type);
            case DECIMAL, BIG_DECIMAL -> decimal(value, type);
            case ARRAY -> list(value, type);
            default -> other(value, type);
        };
    }

    private static boolean isSmallWhole(Object value) {
        return value instanceof Long || value instanceof Integer || value instanceof Short || value instanceof Byte;
    }

    private static BigInteger whole(Object value) {
        if (value instanceof BigInteger big) {
            return big;
        }
        if (!isSmallWhole(value)) {
            throw wrongClass(value);
        }
        return BigInteger.valueOf(((Number) value).longValue());
    }

    private static Object integer(Object value, SqlType type) {
        if (isSmallWhole(value)) {
            long number = ((Number) value).longValue();
            if (number >= type.min() && number <= type.max()) {
                return number;
            }
        }
        BigInteger number = whole(value);
        if (!ExactRange.holds(type, number)) {
            throw outOfRange(value);
        }
        return number.bitLength() < Long.SIZE ? (Object) number.longValue() : number;
    }

    private static Object real(Object value, SqlType type) {
        boolean floating = value instanceof Double || value instanceof Float;
        double number = floating ? ((Number) value).doubleValue() : whole(value).doubleValue();
        double rounded = type.precision() == Float.SIZE ? (float) number : number;
        if (Double.isInfinite(rounded) && (!floating || Double.isFinite(number))) {
            throw outOfRange(value);
        }
        return rounded;
    }

    private static Object decimal(Object value, SqlType type) {
        BigDecimal number = value instanceof BigDecimal decimal ? decimal : new BigDecimal(whole(value));
        // Judged by its exponent first, since rescaling 1E+999999999 would not end.
        long wholeDigits = (long) number.precision() - number.scale();
        if (number.signum() == 0 || wholeDigits < -type.scale()) {
            return BigDecimal.ZERO;
        }
        if (wholeDigits <= type.precision()) {
            BigDecimal rounded = number.setScale(type.scale(), RoundingMode.HALF_UP);
            if (rounded.precision() <= type.precision()) {
                return rounded;
            }
        }
        throw outOfRange(value);
    }

    private Object list(Object value, SqlType type) {
        if (!(value instanceof List<?> elements)) {
            throw wrongClass(value);
        }
        List<@Nullable Object> members = new ArrayList<>();
        for (Object element : elements) {
            members.add(element == null ? null : convert(element, type.member(0)));
        }
        return NestedValues.of(type, members);
    }

    private Object other(Object value, SqlType type) {
        boolean fits = switch (type.kind()) {
            case BOOLEAN -> value instanceof Boolean;
            case TEXT -> value instanceof String;
            case BINARY -> value instanceof byte[];
            case UUID -> value instanceof java.util.UUID;
            case DATE -> value instanceof LocalDate;
            case TIME -> value instanceof LocalTime;
            case TIMESTAMP -> value instanceof LocalDateTime;
            case INSTANT ->
                value instanceof Instant || value instanceof OffsetDateTime || value instanceof ZonedDateTime;
            default -> value instanceof PeriodDuration || value instanceof Period || value instanceof Duration;
        };
        if (!fits) {
            throw wrongClass(value);
        }
        if (value instanceof String text
                && type.precision() > 0
                && text.codePointCount(0, text.length()) > type.precision()) {
            throw SqlState.TEXT_TOO_LONG.error(Messages.value(text) + " is too long. Declare a longer type.");
        }
        return requireNonNull(standard.parameterValue(value).value());
    }

    private static SheafException wrongClass(Object value) {
        return SqlState.TYPE_MISMATCH.error(
                "It is a " + value.getClass().getTypeName() + ". Convert it, or declare another type.");
    }

    private static SheafException outOfRange(Object value) {
        return SqlState.OUT_OF_RANGE.error(
                Messages.value(value.toString()) + " is out of range. Declare a wider type.");
    }
}
