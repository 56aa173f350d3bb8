package io.sheafdb.types.internal.dialect.oxibase;

import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.nested.Formula;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import org.jspecify.annotations.Nullable;

/** Numbers and strings as they are written, and the values of parameters. */
final class OxiLiterals {
    private OxiLiterals() {}

    /** A backslash before anything but n, t, r, a quote or a backslash stays, as JSON and LIKE need. */
    static Syntax.@Nullable Scanned scan(String sql, int start) {
        if (sql.charAt(start) != '\'') {
            return null;
        }
        StringBuilder text = new StringBuilder();
        for (int at = start + 1; at < sql.length(); at++) {
            char c = sql.charAt(at);
            char next = at + 1 < sql.length() ? sql.charAt(at + 1) : ' ';
            int escape = c == '\\' ? "ntr'\\".indexOf(next) : -1;
            if (escape >= 0 || (c == '\'' && next == '\'')) {
                text.append(escape >= 0 ? "\n\t\r'\\".charAt(escape) : c);
                at++;
            } else if (c == '\'') {
                String value = text.toString();
                return Syntax.Scanned.string(at + 1, value, () -> new Literal(OxiTypes.TEXT, value));
            } else {
                text.append(c);
            }
        }
        throw SqlState.SYNTAX_ERROR.error("This string is not closed. End it with '.");
    }

    static Literal number(String text) {
        if (text.chars().noneMatch(c -> c == '.' || c == 'e' || c == 'E')) {
            try {
                return new Literal(OxiTypes.INTEGER, Long.parseLong(text));
            } catch (NumberFormatException tooLong) {
                throw SqlState.OUT_OF_RANGE.error(
                        "The number " + Messages.value(text)
                                + " is out of range for INTEGER, which has 64 bits. Add .0 to make it a FLOAT.",
                        tooLong);
            }
        }
        double real = Double.parseDouble(text);
        if (Double.isInfinite(real)) {
            throw SqlState.OUT_OF_RANGE.error("The number " + Messages.value(text)
                    + " is out of range for FLOAT, which ends near 1.8e308. Write it as TEXT.");
        }
        return new Literal(OxiTypes.FLOAT, real);
    }

    static Literal parameter(@Nullable Object value) {
        if (value instanceof String || value instanceof Character) {
            return new Literal(OxiTypes.TEXT, value.toString());
        }
        if (value instanceof BigInteger || value instanceof BigDecimal) {
            return number(value.toString());
        }
        LocalDateTime moment = inUtc(value);
        if (moment != null) {
            if (moment.getYear() < 1 || moment.getYear() > 9999) {
                throw SqlState.DATETIME_OVERFLOW.error(
                        "The parameter " + moment + " is out of range for TIMESTAMP. Use the years 1 to 9999.");
            }
            return new Literal(OxiTypes.TIMESTAMP, moment);
        }
        Literal standard = Dialects.named(Dialects.DEFAULT).parameterValue(value);
        return OxiTypes.owns(standard.type()) ? standard : Formula.constant(OxiForeign.fromStandard(standard));
    }

    private static @Nullable LocalDateTime inUtc(@Nullable Object value) {
        if (value instanceof Instant || value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            return LocalDateTime.ofInstant(Instant.from((TemporalAccessor) value), ZoneOffset.UTC);
        }
        return value instanceof LocalDateTime local ? local : null;
    }
}
