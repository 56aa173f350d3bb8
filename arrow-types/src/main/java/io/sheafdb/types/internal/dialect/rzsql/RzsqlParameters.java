package io.sheafdb.types.internal.dialect.rzsql;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.nested.NestedValues;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Vector;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes Java values, and converts them to the types that were inferred for their parameters. */
final class RzsqlParameters {
    private RzsqlParameters() {}

    static Literal of(@Nullable Object value) {
        if (value instanceof Collection<?> members) {
            return list(members.stream().map(RzsqlParameters::scalar).toList());
        }
        if (value != null && value.getClass().isArray() && !(value instanceof byte[])) {
            return list(IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> scalar(Array.get(value, i)))
                    .toList());
        }
        return scalar(value);
    }

    private static Literal list(List<Literal> members) {
        SqlType type = RzsqlOperators.common(members);
        return list(
                type,
                members.stream().map(member -> convert(member, type).value()).toList());
    }

    private static Literal list(SqlType member, List<? extends @Nullable Object> values) {
        SqlType type = Types.array(member, true);
        return new Literal(type, NestedValues.of(type, values));
    }

    private static Literal scalar(@Nullable Object value) {
        if (value == null || value instanceof Boolean) {
            return new Literal(value == null ? Types.NULL : Types.BOOLEAN, value);
        }
        if (value instanceof String || value instanceof Character) {
            return RzsqlLiterals.string(value.toString());
        }
        if (value instanceof Float || value instanceof Double) {
            return new Literal(value instanceof Float ? Types.REAL : Types.DOUBLE, ((Number) value).doubleValue());
        }
        if (value instanceof Long || value instanceof Integer || value instanceof Short || value instanceof Byte) {
            SqlType type =
                    value instanceof Long ? Types.BIGINT : value instanceof Integer ? Types.INTEGER : Types.SMALLINT;
            return new Literal(type, ((Number) value).longValue());
        }
        if (value instanceof BigInteger whole) {
            return RzsqlLiterals.whole(whole);
        }
        if (value instanceof BigDecimal decimal) {
            return RzsqlLiterals.fraction(decimal);
        }
        if (value instanceof byte[] bytes) {
            return new Literal(Types.BLOB, Bytes.copyOf(bytes));
        }
        if (value instanceof UUID guid) {
            ByteBuffer bytes = ByteBuffer.allocate(2 * Long.BYTES)
                    .putLong(guid.getMostSignificantBits())
                    .putLong(guid.getLeastSignificantBits());
            return new Literal(Types.UUID, Bytes.copyOf(bytes.array()));
        }
        return moment(value);
    }

    private static Literal moment(Object value) {
        if (value instanceof LocalDate date) {
            return moment(date.atStartOfDay());
        }
        if (value instanceof ZonedDateTime zoned) {
            return moment(zoned.toOffsetDateTime());
        }
        if (value instanceof Instant instant) {
            checkYear(instant.getEpochSecond(), value);
            return moment(instant.atOffset(ZoneOffset.UTC));
        }
        if (value instanceof LocalDateTime local) {
            checkYear(local.toEpochSecond(ZoneOffset.UTC), value);
            return new Literal(RzsqlTypes.DATETIME, local);
        }
        if (value instanceof OffsetDateTime moment) {
            int offset = moment.getOffset().getTotalSeconds();
            checkYear(moment.toEpochSecond(), value);
            checkYear(moment.toEpochSecond() + offset, value);
            if (offset % 60 != 0 || Math.abs(offset) > Offsets.GREATEST_OFFSET) {
                throw SqlState.DATETIME_OVERFLOW.error("The offset of the parameter " + Messages.value(value.toString())
                        + " must be whole minutes, up to 14:00. Move the value to UTC.");
            }
            return new Literal(RzsqlTypes.DATETIMEOFFSET, moment.toZonedDateTime());
        }
        throw SqlState.NOT_SUPPORTED.error(
                "A parameter cannot be a " + value.getClass().getTypeName()
                        + ". Bind a boxed primitive, BigDecimal, String, byte[], UUID, LocalDateTime or OffsetDateTime;"
                        + " or after IN a Collection or array of those.");
    }

    private static void checkYear(long epochSecond, Object value) {
        long day = Math.floorDiv(epochSecond, Duration.ofDays(1).toSeconds());
        if (day < Types.DATE.min() || day > Types.DATE.max()) {
            throw SqlState.DATETIME_OVERFLOW.error(
                    "The parameter " + Messages.value(value.toString()) + " is outside the years 1 to 9999.");
        }
    }

    static Literal argument(Literal value, Attribute parameter) {
        SqlType type = parameter.type();
        boolean list = type.kind() == Kind.ARRAY;
        String subject = "The parameter " + Messages.printable(parameter.name());
        Object given = value.value();
        if (given == null) {
            if (!parameter.nullable()) {
                throw SqlState.NULL_NOT_ALLOWED.error(subject + " is not nullable, but was given NULL. Pass a value"
                        + (list
                                ? ", such as an empty list."
                                : ", or write nullable(" + Messages.printable(parameter.name()) + ")."));
            }
            return new Literal(type, null);
        }
        if (list != (value.type().kind() == Kind.ARRAY)) {
            throw SqlState.TYPE_MISMATCH.error(subject
                    + (list
                            ? " follows IN, so it is a list. Pass a Collection or an array."
                            : " is a single value, but was given a list. Write x IN "
                                    + Messages.printable(parameter.name()) + " to search a list."));
        }
        try {
            return list ? members(value.type(), given, type.member(0)) : convert(value, type);
        } catch (SheafException e) {
            throw new SheafException(
                    e.sqlState(), subject + " is " + RzsqlTypes.name(type) + ". " + e.getMessage(), null);
        }
    }

    private static Literal members(SqlType given, Object list, SqlType target) {
        List<@Nullable Object> converted = new ArrayList<>();
        for (Object member : NestedValues.members(given, list)) {
            if (member == null) {
                throw SqlState.NULL_NOT_ALLOWED.error(
                        "A list cannot hold NULL. Leave it out, and test for it with IS NULL.");
            }
            converted.add(convert(new Literal(given.member(0), member), target).value());
        }
        return list(target.kind() == Kind.NULL ? given.member(0) : target, converted);
    }

    /** As CAST, but a fraction is not cut off. */
    private static Literal convert(Literal value, SqlType target) {
        Object given = value.value();
        if (given == null || target.kind() == Kind.NULL) {
            return value;
        }
        Expr converted = value.type().isNumber() ? RzsqlLiterals.fit(value, target) : value;
        if (!converted.type().equals(target)) {
            converted = value.type().isNumber() && target.kind() == Kind.INTEGER
                    ? RzsqlCasts.exactly(value, target)
                    : RzsqlCasts.MATRIX.cast(value, target, Coercion.EXPLICIT);
        }
        if (converted instanceof Literal literal) {
            return literal;
        }
        Kernel kernel = ((Call) converted).function().kernels().get();
        return Scratch.withVector(value.type(), given, in -> {
            Vector out = new Vector(in.workspace());
            kernel.apply(new Vector[] {in}, 1, out);
            return new Literal(target, JavaValues.get(out, 0, target));
        });
    }
}
