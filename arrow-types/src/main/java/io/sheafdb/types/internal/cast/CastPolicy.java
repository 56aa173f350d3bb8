package io.sheafdb.types.internal.cast;

import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.SqlType;
import java.util.function.Function;

/**
 * All that a dialect decides about a cast that it allows.
 *
 * @param advice the last sentence of an error: the way out, in the dialect's words
 * @param names spells a type in an error
 */
public record CastPolicy(
        Rounding rounding,
        Overflow overflow,
        BadValue badValue,
        TextFormat text,
        String advice,
        Function<SqlType, String> names) {
    public CastPolicy(Rounding rounding, Overflow overflow, BadValue badValue, TextFormat text, String advice) {
        this(rounding, overflow, badValue, text, advice, SqlType::toString);
    }

    public CastPolicy withNames(Function<SqlType, String> names) {
        return new CastPolicy(rounding, overflow, badValue, text, advice, names);
    }

    public CastPolicy with(Rounding rounding) {
        return new CastPolicy(rounding, overflow, badValue, text, advice, names);
    }

    public CastPolicy with(Overflow overflow) {
        return new CastPolicy(rounding, overflow, badValue, text, advice, names);
    }

    public CastPolicy with(BadValue badValue) {
        return new CastPolicy(rounding, overflow, badValue, text, advice, names);
    }
}
