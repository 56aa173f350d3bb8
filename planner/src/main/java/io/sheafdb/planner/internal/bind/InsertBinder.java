package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.catalog.Relation;
import io.sheafdb.planner.internal.catalog.Table;
import io.sheafdb.planner.internal.catalog.View;
import io.sheafdb.planner.internal.plan.Command;
import io.sheafdb.planner.internal.syntax.FromItem;
import io.sheafdb.planner.internal.syntax.Name;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.planner.internal.syntax.Query;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Attribute;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Binds INSERT and COPY FROM to one table. */
final class InsertBinder {
    private final Environment environment;
    private final Name name;
    private final Table table;
    /** The positions in the table of the columns that get values, in the order of those values. */
    private final List<Integer> targets;

    InsertBinder(Environment environment, Name name, List<Name> columns) {
        Relation relation = environment.findRelation(name);
        if (relation == null) {
            throw environment.noSuchRelation(name, "table");
        }
        if (!(relation instanceof Table found) || !found.isWritable()) {
            throw name.place()
                    .error(
                            SqlState.WRONG_OBJECT_TYPE,
                            "Rows cannot be added to " + name.quoted() + ", which is "
                                    + (relation instanceof View ? "a view" : "read-only")
                                    + ". Copy it to a table with CREATE TABLE AS.");
        }
        this.environment = environment;
        this.name = name;
        this.table = found;
        this.targets = targets(found, columns, environment.syntax());
    }

    private static List<Integer> targets(Table table, List<Name> columns, Syntax syntax) {
        List<String> known = table.attributes().stream().map(Attribute::name).toList();
        if (columns.isEmpty()) {
            return IntStream.range(0, known.size()).boxed().toList();
        }
        UniqueNames names = new UniqueNames(syntax);
        List<Integer> targets = new ArrayList<>();
        for (Name column : columns) {
            names.addColumn(column.text(), column.place(), "List it once.");
            targets.add(IntStream.range(0, known.size())
                    .filter(i -> syntax.sameName(known.get(i), column.text()))
                    .findFirst()
                    .orElseThrow(
                            () -> ColumnResolver.noSuchColumn(column, " in " + Messages.name(table.name()), known)));
        }
        return targets;
    }

    Command insert(Query rows) {
        List<Attribute> columns = targetColumns();
        if (rows instanceof Query.Rows values) {
            checkWidth(values.rows().get(0).size(), values.rows().get(0).get(0).place());
            return fill(BoundQuery.of(ValuesBinder.assign(values, columns, environment), rows.place()));
        }
        BoundQuery query = QueryBinder.bind(rows, environment);
        checkWidth(query.width(), rows.place());
        List<BoundQuery.Output> assigned = new ArrayList<>();
        for (BoundQuery.Output output : query.outputs()) {
            assigned.add(output.with(
                    environment.typing().assign(output.value(), columns.get(assigned.size()), output.place())));
        }
        return fill(new BoundQuery(query.input(), assigned));
    }

    Command copy(FromItem.DataFile file) {
        return fill(BoundQuery.of(FromBinder.scanFile(file, targetColumns(), environment), file.place()));
    }

    private List<Attribute> targetColumns() {
        return targets.stream().map(table.attributes()::get).toList();
    }

    private void checkWidth(int width, Place place) {
        if (width != targets.size()) {
            throw place.error(
                    SqlState.SYNTAX_ERROR,
                    "INSERT gives " + Binding.count(width, "value") + " for "
                            + Binding.count(targets.size(), "column") + " of " + name.quoted() + ". "
                            + (width < targets.size()
                                    ? "Add values, or list the columns that get one."
                                    : "Remove the extra values."));
        }
    }

    /** Puts the values in the table's order, with NULL for the other columns. */
    private Command fill(BoundQuery rows) {
        List<Expr> values = new ArrayList<>();
        table.attributes().forEach(column -> values.add(new Literal(column.type(), null)));
        for (int i = 0; i < targets.size(); i++) {
            values.set(targets.get(i), rows.outputs().get(i).value());
        }
        List<String> names = table.attributes().stream().map(Attribute::name).toList();
        return new Command.Insert(table, BoundQuery.project(rows.input(), values, names));
    }
}
