package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.catalog.OpenFields;
import io.sheafdb.types.internal.dialect.Assignments;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.DocumentEdits;
import io.sheafdb.types.internal.dialect.Documents;
import io.sheafdb.types.internal.dialect.OpenTables;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Changes fields of an open table's rows that are more than a plain column. It puts those fields and the undeclared ones
 * together as one document, edits that, and takes it apart again under the table's constraints.
 */
final class DocumentChange {
    private final OpenFields open;
    private final Set<String> fields;
    private Expr document;

    /**
     * @param open the constraints that the result must meet
     * @param fields the top-level fields that may change
     * @param rest the undeclared fields
     */
    DocumentChange(ChangedRows rows, OpenFields open, Set<String> fields, Expr rest) {
        this.open = open;
        this.fields = fields;
        List<Attribute> columns = rows.table().attributes();
        List<Expr> pairs = new ArrayList<>();
        for (int i = 0; i < columns.size() - 1; i++) {
            if (fields.contains(columns.get(i).name())) {
                pairs.addAll(List.of(new Literal(Types.VARCHAR, columns.get(i).name()), rows.column(i)));
            }
        }
        Expr present = rest.nullable() ? new Coalesce(List.of(rest, documentOf(List.of()))) : rest;
        document = pairs.isEmpty() ? present : Documents.mergeValues(documentOf(pairs), present);
    }

    private Expr documentOf(List<Expr> pairs) {
        return open.dialect().operator("{}", pairs);
    }

    private Expr field(String name, Expr value, Dialect sender) {
        return documentOf(
                List.of(new Literal(Types.VARCHAR, name), Assignments.handOver(value, sender, open.dialect())));
    }

    /** Returns the document so far. */
    Expr set(List<String> path, Expr value, Dialect sender) {
        document = DocumentEdits.set(document, path, field("value", value, sender));
        return document;
    }

    void setIfAbsent(String name, Expr value) {
        document = Documents.merge(document, field(name, value, open.dialect()));
    }

    void remove(List<String> path) {
        document = DocumentEdits.remove(document, path);
    }

    /** Adds the new values to {@code values}, by their place among the columns that the table then has. */
    void finish(List<Attribute> columns, Site site, Map<Integer, Expr> values) {
        List<OpenTables.Constraint> constraints = open.constraints().stream()
                .filter(constraint -> fields.contains(constraint.path().get(0)))
                .toList();
        List<String> names = columns.stream().map(Attribute::name).toList();
        List<Integer> targets = new ArrayList<>();
        constraints.stream()
                .filter(OpenFields::hasColumn)
                .forEach(constraint ->
                        targets.add(names.indexOf(constraint.path().get(0))));
        targets.add(columns.size() - 1);
        for (int i = 0; i < targets.size(); i++) {
            int part = i;
            values.put(
                    targets.get(i),
                    site.build(
                            "",
                            () -> constraints.isEmpty()
                                    ? document
                                    : open.rules().split(document, constraints).get(part)));
        }
    }
}
