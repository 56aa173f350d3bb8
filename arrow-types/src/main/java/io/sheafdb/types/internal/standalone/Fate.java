package io.sheafdb.types.internal.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sheafdb.types.internal.arrow.UserValues;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/**
 * What a cast makes of one value.
 *
 * @param shown the result as its dialect shows it, or the reason for a refusal
 * @param meaning equal for results that are the same value, whatever their types
 */
public record Fate(Verdict verdict, String shown, String meaning) {
    public enum Verdict {
        KEPT,
        CHANGED,
        TO_NULL,
        REFUSED
    }

    /** A value's text, and a form of it that does not depend on its type. */
    record Value(String shown, String meaning, boolean isText) {
        static Value of(Object value, SqlType type, Dialect dialect) {
            String shown = dialect.display(type, value);
            Object plain = UserValues.of(value, type, dialect::display);
            if (plain instanceof Number) {
                return new Value(shown, asNumber(plain.toString()), false);
            }
            if (plain instanceof java.time.temporal.Temporal) {
                String moment = plain instanceof ZonedDateTime zoned
                        ? zoned.toOffsetDateTime().toString()
                        : plain.toString();
                return new Value(shown, asMoment(moment), false);
            }
            boolean text = plain instanceof String || plain instanceof byte[];
            boolean bytes = type.kind() == Kind.BINARY;
            return new Value(shown, bytes ? new String((byte[]) plain, UTF_8) : text ? shown : plain.toString(), text);
        }

        /** Whether this is the other value, or a spelling of it. */
        boolean spells(Value other) {
            String text = meaning.strip();
            return meaning.equals(other.meaning)
                    || (isText
                            && !other.isText
                            && (text.equalsIgnoreCase(other.shown)
                                    || asNumber(text).equals(other.meaning)
                                    || asMoment(text).equals(other.meaning)));
        }

        private static String asNumber(String text) {
            try {
                return new BigDecimal(text).stripTrailingZeros().toString();
            } catch (NumberFormatException e) {
                return text;
            }
        }

        private static String asMoment(String text) {
            String iso = text.replace(' ', 'T') + (text.matches("[^T ]*") ? "T00:00" : "");
            try {
                return OffsetDateTime.parse(iso.matches(".*T.*[Z+-].*") ? iso : iso + "Z")
                        .toInstant()
                        .toString();
            } catch (DateTimeException e) {
                return text;
            }
        }
    }

    static Fate of(@Nullable Value before, @Nullable Value after) {
        if (after == null) {
            return new Fate(before == null ? Verdict.KEPT : Verdict.TO_NULL, "NULL", "");
        }
        boolean kept = before != null && (before.spells(after) || after.spells(before));
        return new Fate(kept ? Verdict.KEPT : Verdict.CHANGED, after.shown, after.meaning);
    }

    static Fate refused(String reason) {
        return new Fate(Verdict.REFUSED, reason, "");
    }

    public boolean agreesWith(Fate other) {
        return verdict == other.verdict && (verdict != Verdict.CHANGED || meaning.equals(other.meaning));
    }
}
