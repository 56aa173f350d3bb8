package io.sheafdb.planner.internal.syntax;

import io.sheafdb.types.internal.error.Messages;
import java.util.Locale;

/** A name as written, without its quotes. */
public record Name(String text, Place place) {
    /** In double quotes, for a message. */
    public String quoted() {
        return Messages.name(text);
    }

    public String lowerCase() {
        return text.toLowerCase(Locale.ROOT);
    }
}
