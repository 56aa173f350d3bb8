package io.sheafdb.planner.internal.catalog;

import static java.util.Objects.requireNonNull;

import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.OpenTables;
import io.sheafdb.types.internal.type.SqlType;
import java.util.List;

/**
 * The declared fields of a table whose rows are documents. Those with a type and a plain name are its first columns, and
 * its last one, {@link #REST}, holds all else.
 *
 * @param dialect the one that made the table, whose rules its documents follow whoever writes them
 */
public record OpenFields(Dialect dialect, List<OpenTables.Constraint> constraints) {
    /** In any table, view or subquery, a document column of this name holds the fields that have no column. */
    public static final String REST = "_fields";

    public OpenFields {
        constraints = List.copyOf(constraints);
    }

    public static boolean isRest(String name, SqlType type, Dialect dialect) {
        OpenTables rules = dialect.openTables();
        return rules != null && name.equals(REST) && type.equals(rules.documentType());
    }

    public static boolean hasColumn(OpenTables.Constraint constraint) {
        return constraint.path().size() == 1 && constraint.type() != null;
    }

    public OpenTables rules() {
        return requireNonNull(dialect.openTables());
    }

    /** Whether a path into the field is declared. */
    public boolean constrainsInside(String field) {
        return constraints.stream()
                .anyMatch(constraint ->
                        constraint.path().size() > 1 && constraint.path().get(0).equals(field));
    }

    /** The declared fields that are not inside another, in order. */
    public List<String> topNames() {
        return constraints.stream()
                .filter(constraint -> constraint.path().size() == 1)
                .map(constraint -> constraint.path().get(0))
                .toList();
    }
}
