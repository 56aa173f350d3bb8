package io.sheafdb.planner.internal.infer;

import io.sheafdb.planner.internal.syntax.Expression;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a value.
 *
 * @param source the expression itself, if it takes its type from what it is unified with
 */
record Typed(Term type, Nullability nullability, @Nullable Expression source) {
    Typed(Term type, Nullability nullability) {
        this(type, nullability, null);
    }
}
