package io.sheafdb.planner.internal.infer;

import io.sheafdb.planner.internal.syntax.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of a query or of a FROM clause.
 *
 * @param visible false if it takes its table's name to reach it
 * @param arms the nullability of each value that a union or VALUES puts into it
 */
record Field(@Nullable String table, String name, Typed value, boolean visible, List<Nullability> arms, Place place) {
    Field(String name, Typed value, Place place) {
        this(null, name, new Typed(value.type(), value.nullability()), true, List.of(value.nullability()), place);
    }

    Field named(@Nullable String newTable, String newName) {
        return new Field(newTable, newName, value, true, arms, place);
    }

    Field hidden() {
        return new Field(table, name, value, false, arms, place);
    }

    Field padded() {
        return new Field(
                table, name, new Typed(value.type(), value.nullability().or(Nullability.PADDED)), visible, arms, place);
    }
}
