package io.sheafdb.types.internal.dialect;

import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.SqlType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a dialect with {@link Syntax.Feature#OPEN_TABLES} decides about rows as documents. Such a table keeps its typed
 * top-level fields as plain columns, and the rest of each row in one last column of {@link #documentType}. Fields are
 * read with the operator {@code .}, and documents are built with <code>{}</code>.
 */
public interface OpenTables {
    SqlType documentType();

    /** The type of a field that is declared without one, or not at all. */
    SqlType untyped();

    /**
     * A declared path.
     *
     * @param path the steps, each a name or the digits of an index
     */
    record Constraint(List<String> path, @Nullable SqlType type, boolean notNull) {}

    /**
     * Checks a document against the constraints and takes it apart: a value for each constraint that has one step and a
     * type, in order, NULL where the field is absent; and last the rest of the document.
     */
    List<Expr> split(Expr document, List<Constraint> constraints);
}
