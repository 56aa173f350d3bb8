package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.syntax.Expression;
import io.sheafdb.planner.internal.syntax.Name;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds what a name in an expression means: a column of FROM, else an output's name, else a column of a row outside. */
final class ColumnResolver {
    private static final int MOST_LISTED = 12;

    private ColumnResolver() {}

    static Expr resolve(Expression.NamePath path, ExpressionBinder binder) {
        List<Name> parts = path.parts();
        if (parts.size() > 2) {
            throw path.place().unsupported("A name with more than two parts", "Write table.column.");
        }
        Name table = parts.size() == 2 ? parts.get(0) : null;
        Name name = parts.get(parts.size() - 1);
        Environment environment = binder.environment();
        Expr local = inScope(table, name, binder);
        if (local != null) {
            return local;
        }
        BoundQuery.Output output = table == null ? outputNamed(name, binder.outputs(), environment.syntax()) : null;
        if (output != null) {
            return output.value();
        }
        List<Scope> searched = new ArrayList<>(List.of(binder.scope()));
        for (Environment.Enclosing row = environment.enclosing();
                row != null;
                row = row.binder().environment().enclosing()) {
            Expr outer = inScope(table, name, row.binder());
            if (outer != null) {
                return environment.capture(row, outer);
            }
            searched.add(row.binder().scope());
        }
        if (table != null) {
            throw noSuchTable(table, searched);
        }
        List<String> known = new ArrayList<>();
        searched.forEach(scope -> scope.entries().forEach(entry -> known.add(entry.name())));
        throw noSuchColumn(name, "", known);
    }

    static BoundQuery.@Nullable Output outputNamed(Name name, List<BoundQuery.Output> outputs, Syntax syntax) {
        BoundQuery.Output found = null;
        for (BoundQuery.Output output : outputs) {
            if (syntax.sameName(output.name(), name.text())) {
                if (found != null && !found.value().equals(output.value())) {
                    throw name.place()
                            .error(
                                    SqlState.AMBIGUOUS_COLUMN,
                                    "The select list has more than one column " + name.quoted()
                                            + ". Give them different names.");
                }
                found = output;
            }
        }
        return found;
    }

    static SheafException noSuchTable(Name table, List<Scope> scopes) {
        List<String> known =
                scopes.stream().flatMap(scope -> scope.tableNames().stream()).toList();
        return table.place()
                .error(
                        SqlState.UNDEFINED_TABLE,
                        "No table named " + table.quoted() + " is in reach here." + wayOut(table, "tables", known));
    }

    /** @param where such as {@code " in t"}, or empty */
    static SheafException noSuchColumn(Name name, String where, List<String> known) {
        Place place = name.place();
        boolean inQuotes = place.sql().startsWith("\"", place.offset());
        return place.error(
                SqlState.UNDEFINED_COLUMN,
                "The column " + name.quoted() + " does not exist" + where + "." + wayOut(name, "columns", known)
                        + (inQuotes && where.isEmpty() ? " A string takes single quotes." : ""));
    }

    private static String wayOut(Name name, String noun, List<String> known) {
        String suggestion = Messages.suggestion(name.text(), known);
        if (!suggestion.isEmpty() || known.isEmpty()) {
            return suggestion;
        }
        List<String> names = known.stream().distinct().toList();
        return " The " + noun + " are "
                + names.stream().limit(MOST_LISTED).map(Messages::name).collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more." : ".");
    }

    private static @Nullable Expr inScope(@Nullable Name table, Name name, ExpressionBinder binder) {
        Syntax syntax = binder.environment().syntax();
        Scope.Entry entry = binder.scope().find(table, name, syntax);
        if (entry != null) {
            Grouping grouping = binder.grouping();
            return grouping == null ? entry.value() : grouping.use(entry.value(), name);
        }
        if (table != null) {
            List<String> known = binder.scope().columnsOf(table, syntax).stream()
                    .map(Scope.Entry::name)
                    .toList();
            if (!known.isEmpty()) {
                throw noSuchColumn(name, " in " + table.quoted(), known);
            }
        }
        return null;
    }
}
