package io.sheafdb.planner.internal.syntax;

import java.util.List;

/** A column's name, or in an open table the steps to a field, each a name or the digits of an index. */
public record FieldPath(List<String> steps, Place place) {
    public String text() {
        return String.join(".", steps);
    }

    public Name first() {
        return new Name(steps.get(0), place);
    }
}
