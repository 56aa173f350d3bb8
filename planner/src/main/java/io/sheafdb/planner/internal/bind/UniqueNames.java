package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;

/** A set of names, told apart as a dialect does. */
final class UniqueNames {
    private final Set<String> names;

    UniqueNames(Syntax syntax) {
        this.names = syntax.ignoresCase() ? new TreeSet<>(String.CASE_INSENSITIVE_ORDER) : new HashSet<>();
    }

    /** False if it was there already. */
    boolean add(String name) {
        return names.add(name);
    }

    void addColumn(String name, Place place, String wayOut) {
        if (!add(name)) {
            throw place.error(
                    SqlState.DUPLICATE_COLUMN, "The column " + Messages.name(name) + " is named twice. " + wayOut);
        }
    }
}
