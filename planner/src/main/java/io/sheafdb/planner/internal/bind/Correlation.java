package io.sheafdb.planner.internal.bind;

import static java.util.Objects.requireNonNull;

import io.sheafdb.planner.internal.plan.OuterValue;
import io.sheafdb.types.internal.expr.Expr;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values that one subquery takes from the row around it. */
final class Correlation {
    private final @Nullable Correlation parent;
    private final List<Expr> captured = new ArrayList<>();

    Correlation(@Nullable Correlation parent) {
        this.parent = parent;
    }

    List<Expr> captured() {
        return List.copyOf(captured);
    }

    /** Hands a value of the row around {@code owner} down through each subquery from that one to this one. */
    Expr capture(Correlation owner, Expr value) {
        Expr outside = equals(owner) ? value : requireNonNull(parent).capture(owner, value);
        if (!captured.contains(outside)) {
            captured.add(outside);
        }
        return new OuterValue(captured.indexOf(outside), outside.type(), outside.nullable());
    }

    /** An action that forgets whatever this subquery and those around it capture from now on. */
    Runnable checkpoint() {
        int size = captured.size();
        Runnable outer = parent == null ? () -> {} : parent.checkpoint();
        return () -> {
            captured.subList(size, captured.size()).clear();
            outer.run();
        };
    }
}
