package io.sheafdb.planner.internal.syntax;

import io.sheafdb.planner.internal.plan.WindowCall;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What follows OVER, as written.
 *
 * @param base the named window that it builds on
 */
public record WindowSpec(
        @Nullable Name base,
        List<Expression> partition,
        List<Query.OrderKey> order,
        @Nullable Frame frame) {
    public record Frame(WindowCall.Unit unit, Bound start, Bound end, WindowCall.Exclusion exclusion, Place place) {}

    public record Bound(WindowCall.Edge edge, @Nullable Expression offset) {}

    /** An entry of the WINDOW clause. */
    public record Definition(Name name, WindowSpec window) {}
}
