package io.sheafdb.types.internal.cast;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import java.math.BigDecimal;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Words the error for a value that does not convert. */
final class CastErrors {
    private CastErrors() {}

    static SheafException badValue(Cast cast, @Nullable String value, Outcome outcome) {
        SqlType target = cast.target();
        Function<SqlType, String> names = cast.policy().names();
        boolean number = cast.source().isNumber() || cast.source().kind() == Kind.BIG_DECIMAL;
        String shown = value == null
                ? "a value of type " + names.apply(cast.source())
                : number ? value : Messages.value(value);
        return state(target, outcome)
                .error("Cannot cast " + shown + " to " + names.apply(target) + ": " + reason(target, outcome) + ". "
                        + cast.policy().advice());
    }

    private static SqlState state(SqlType target, Outcome outcome) {
        boolean temporal = isTemporal(target);
        return switch (outcome) {
            case MALFORMED ->
                target.kind() == Kind.TEXT
                        ? SqlState.INVALID_ENCODING
                        : temporal ? SqlState.INVALID_DATETIME_FORMAT : SqlState.INVALID_TEXT;
            case TOO_LONG -> SqlState.TEXT_TOO_LONG;
            default -> temporal ? SqlState.DATETIME_OVERFLOW : SqlState.OUT_OF_RANGE;
        };
    }

    private static boolean isTemporal(SqlType type) {
        return Rescale.isMoment(type)
                || type.kind() == Kind.TIME
                || type.kind() == Kind.ZONED
                || type.kind() == Kind.INTERVAL;
    }

    private static String reason(SqlType target, Outcome outcome) {
        return switch (outcome) {
            case MALFORMED -> "expected " + form(target);
            case TOO_LONG ->
                "it is longer than " + target.precision() + (target.kind() == Kind.BINARY ? " byte" : " character")
                        + plural(target.precision());
            case INEXACT -> "digits would be lost";
            default -> outOfRange(target);
        };
    }

    private static String plural(int count) {
        return count == 1 ? "" : "s";
    }

    private static String form(SqlType target) {
        return switch (target.kind()) {
            case BOOLEAN -> "true or false";
            case INTEGER -> "a whole number";
            case DATE -> "a date such as 2024-02-29";
            case TIME -> "a time such as 13:05:09";
            case TEXT -> "UTF-8";
            case BINARY -> "bytes, with \\xHH for a backslash";
            case UUID -> "a UUID such as 550e8400-e29b-41d4-a716-446655440000";
            case JSON, VARIANT -> "valid JSON";
            case FLOAT, DECIMAL, BIG_DECIMAL, EXTENDED_DECIMAL -> "a number";
            case TIMESTAMP, INSTANT, NANO_TIMESTAMP -> "a timestamp such as 2024-02-29 13:05:09";
            case INTERVAL -> "an interval such as '3 months' or '1 day 02:03:04'";
            case ARRAY -> "an array such as [1, 2]";
            case STRUCT -> "a struct such as {'a': 1}";
            case MAP -> "a map such as {a=1}, with distinct keys";
            default -> "a value of that type";
        };
    }

    private static String outOfRange(SqlType target) {
        return switch (target.kind()) {
            case INTEGER -> "it is out of range (" + target.min() + " to " + ExactRange.greatest(target) + ")";
            case DECIMAL, BIG_DECIMAL -> {
                String limit = new BigDecimal(ExactRange.greatest(target), target.scale()).toPlainString();
                yield "it is out of range (-" + limit + " to " + limit + ")";
            }
            default -> isTemporal(target) ? "a field is out of range" : "it is out of range";
        };
    }
}
