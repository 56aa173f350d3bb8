package io.sheafdb.planner.internal.syntax;

import java.util.List;

/** An entry in the SET list of an UPDATE. */
public sealed interface Assignment {
    record Single(FieldPath target, Expression value) implements Assignment {}

    /** {@code (a, b) = (query)}. */
    record FromQuery(List<FieldPath> targets, Query query) implements Assignment {}

    /** Takes a field out of an open table's rows. */
    record Unset(FieldPath target) implements Assignment {}
}
