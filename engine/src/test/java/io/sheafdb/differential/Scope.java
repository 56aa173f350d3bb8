package io.sheafdb.differential;

import java.util.ArrayList;
import java.util.List;

/**
 * The values that an expression may read.
 *
 * @param identity values that together tell rows apart, as far as anything does
 * @param unique whether no two rows have the same identity
 */
record Scope(List<Value> local, List<Value> outer, List<String> identity, boolean unique) {
    static final Scope EMPTY = new Scope(List.of(), List.of(), List.of(), true);

    enum Origin {
        STORED,
        DERIVED,
        /** An expression, which a subquery cannot refer to. */
        COMPUTED
    }

    record Value(String sql, String sort, Origin origin) {}

    List<Value> all() {
        return concat(local, outer);
    }

    /** As a subquery sees it. */
    List<Value> visible() {
        return all().stream().filter(value -> value.origin() != Origin.COMPUTED).toList();
    }

    Scope withOuter(List<Value> values) {
        return new Scope(local, values, identity, unique);
    }

    Scope plus(List<Value> values) {
        return new Scope(concat(local, values), outer, identity, unique);
    }

    Scope join(Scope right) {
        return new Scope(concat(local, right.local), outer, concat(identity, right.identity), unique && right.unique);
    }

    static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
        List<T> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
