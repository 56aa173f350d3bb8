package io.sheafdb.types.internal.cast;

import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.TextFormat;

/**
 * All that a dialect decides about a cast that it allows.
 *
 * @param advice the last sentence of an error: the way out, in the dialect's words
 */
public record CastPolicy(Rounding rounding, Overflow overflow, BadValue badValue, TextFormat text, String advice) {
    public CastPolicy with(Rounding rounding) {
        return new CastPolicy(rounding, overflow, badValue, text, advice);
    }

    public CastPolicy with(Overflow overflow) {
        return new CastPolicy(rounding, overflow, badValue, text, advice);
    }

    public CastPolicy with(BadValue badValue) {
        return new CastPolicy(rounding, overflow, badValue, text, advice);
    }
}
