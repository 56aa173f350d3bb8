package io.sheafdb.types.internal.dialect.genji;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Tag;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** Converts values of any type to one target, as far as the table of casts allows. */
final class Converter {
    private static final Map<Tag, SqlType> SOURCES = Map.of(
            Tag.FALSE, Types.BOOLEAN,
            Tag.TRUE, Types.BOOLEAN,
            Tag.INTEGER, Types.BIGINT,
            Tag.DOUBLE, Types.DOUBLE,
            Tag.DURATION, GenjiTypes.DURATION,
            Tag.TEXT, Types.VARCHAR,
            Tag.BINARY, Types.BLOB,
            Tag.ARRAY, GenjiTypes.ARRAY,
            Tag.OBJECT, GenjiTypes.DOCUMENT);

    private final SqlType target;
    private final Set<Tag> allowed = EnumSet.noneOf(Tag.class);

    Converter(SqlType target) {
        this.target = target;
        SOURCES.forEach((tag, source) -> {
            if (GenjiCasts.MATRIX.allows(source, target, Coercion.EXPLICIT)) {
                allowed.add(tag);
            }
        });
    }

    /** False, with the value unchanged, if it does not convert. */
    boolean convert(Value value) {
        return allowed.contains(value.tag()) && value.convert(target) == Outcome.OK;
    }

    /** Explains why a value did not convert. */
    SheafException error(Value value, String where, String advice) {
        String start = "Cannot cast " + value.describe() + " to " + GenjiTypes.name(target) + where + ": ";
        if (!allowed.contains(value.tag())) {
            return SqlState.CANNOT_COERCE.error(start + "there is no such conversion. " + advice);
        }
        return switch (value.convert(target)) {
            case INEXACT -> SqlState.OUT_OF_RANGE.error(start + "digits would be lost. " + advice);
            case MALFORMED ->
                target.kind() == Kind.TEXT
                        ? SqlState.INVALID_ENCODING.error(start + "it is not valid UTF-8. " + advice)
                        : SqlState.INVALID_TEXT.error(start + "expected a duration such as 1.5h or 3m20s. " + advice);
            default ->
                SqlState.OUT_OF_RANGE.error(start + "it is out of range (" + target.min() + " to " + target.max()
                        + (target.kind() == Kind.DURATION ? " ns" : "") + "). " + advice);
        };
    }
}
