package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.syntax.Expression;
import io.sheafdb.planner.internal.syntax.Name;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.planner.internal.syntax.Query;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** Expands {@code *} and {@code table.*}. */
final class Stars {
    private Stars() {}

    static List<BoundQuery.Output> expand(Query.Star star, ExpressionBinder binder, Grouping grouping) {
        Syntax syntax = binder.environment().syntax();
        Scope scope = binder.scope();
        Name table = star.table();
        Place place = star.place();
        List<Scope.Entry> entries = new ArrayList<>(scope.columnsOf(table, syntax));
        if (entries.isEmpty()) {
            throw table != null
                    ? ColumnResolver.noSuchTable(table, List.of(scope))
                    : place.error(
                            SqlState.SYNTAX_ERROR, "There are no columns for * to stand for. Name a table with FROM.");
        }
        binder.environment().binding().grow(entries.size(), place);
        for (Expression.NamePath path : star.excluded()) {
            entries.removeAll(named(path.parts(), entries, syntax));
        }
        IdentityHashMap<Scope.Entry, BoundQuery.Output> replaced = new IdentityHashMap<>();
        UniqueNames names = new UniqueNames(syntax);
        for (Query.Replacement replacement : star.replaced()) {
            Name name = replacement.column();
            names.addColumn(name.text(), name.place(), "Replace it once.");
            Expr value = binder.bind(replacement.value());
            named(List.of(name), entries, syntax)
                    .forEach(entry -> replaced.put(
                            entry,
                            new BoundQuery.Output(
                                    entry.name(), value, replacement.value().place())));
        }
        return entries.stream()
                .map(entry -> Objects.requireNonNullElseGet(
                        replaced.get(entry),
                        () -> new BoundQuery.Output(
                                entry.name(), grouping.use(entry.value(), new Name(entry.name(), place)), place)))
                .toList();
    }

    private static List<Scope.Entry> named(List<Name> parts, List<Scope.Entry> entries, Syntax syntax) {
        Name name = parts.get(parts.size() - 1);
        List<Scope.Entry> found = entries.stream()
                .filter(entry -> syntax.sameName(entry.name(), name.text()))
                .filter(entry -> parts.size() == 1
                        || syntax.sameName(
                                Objects.requireNonNullElse(entry.table(), ""),
                                parts.get(0).text()))
                .toList();
        if (found.isEmpty()) {
            throw ColumnResolver.noSuchColumn(
                    name,
                    " among those of *",
                    entries.stream().map(Scope.Entry::name).toList());
        }
        return found;
    }
}
