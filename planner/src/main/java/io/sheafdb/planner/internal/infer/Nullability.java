package io.sheafdb.planner.internal.infer;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * When a value may be NULL.
 *
 * @param surely whatever the parameters are
 * @param padded because an outer join may find no match
 * @param parameters it is nullable if one of these is
 */
record Nullability(boolean surely, boolean padded, Set<Integer> parameters) {
    static final Nullability NEVER = new Nullability(false, false, Set.of());
    static final Nullability ALWAYS = new Nullability(true, false, Set.of());
    static final Nullability PADDED = new Nullability(false, true, Set.of());

    static Nullability of(boolean nullable) {
        return nullable ? ALWAYS : NEVER;
    }

    static Nullability any(Collection<Nullability> parts) {
        boolean surely = false;
        boolean padded = false;
        Set<Integer> parameters = new HashSet<>();
        for (Nullability part : parts) {
            surely |= part.surely;
            padded |= part.padded;
            parameters.addAll(part.parameters);
        }
        return new Nullability(surely, padded, parameters);
    }

    Nullability or(Nullability other) {
        return any(List.of(this, other));
    }
}
