package io.sheafdb.types.internal.cast;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import java.math.BigDecimal;

/** Words the error for a value that does not convert. */
final class CastErrors {
    private CastErrors() {}

    static SheafException badValue(Cast cast, String value, Outcome outcome) {
        SqlType target = cast.target();
        String shown = cast.source().isNumber() ? value : Messages.value(value);
        return state(target, outcome)
                .error("Cannot cast " + shown + " to " + target + ": " + reason(target, outcome) + ". "
                        + cast.policy().advice());
    }

    private static SqlState state(SqlType target, Outcome outcome) {
        boolean temporal =
                target.kind() == Kind.DATE || target.kind() == Kind.TIMESTAMP || target.kind() == Kind.INTERVAL;
        return switch (outcome) {
            case MALFORMED -> temporal ? SqlState.INVALID_DATETIME_FORMAT : SqlState.INVALID_TEXT;
            case TOO_LONG -> SqlState.TEXT_TOO_LONG;
            default -> temporal ? SqlState.DATETIME_OVERFLOW : SqlState.OUT_OF_RANGE;
        };
    }

    private static String reason(SqlType target, Outcome outcome) {
        return switch (outcome) {
            case MALFORMED -> "expected " + form(target);
            case TOO_LONG -> "it is longer than " + target.precision() + " character" + plural(target.precision());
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
            case TIMESTAMP -> "a timestamp such as 2024-02-29 13:05:09";
            case INTERVAL -> "an interval such as '3 months' or '1 day 02:03:04'";
            default -> "a number";
        };
    }

    private static String outOfRange(SqlType target) {
        return switch (target.kind()) {
            case INTEGER -> "it is out of range (" + target.min() + " to " + target.max() + ")";
            case DECIMAL -> {
                String limit = new BigDecimal(ExactRange.greatest(target), target.scale()).toPlainString();
                yield "it is out of range (-" + limit + " to " + limit + ")";
            }
            case DATE, TIMESTAMP, INTERVAL -> "a field is out of range";
            default -> "it is out of range";
        };
    }
}
