package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.catalog.Catalog;
import io.sheafdb.planner.internal.syntax.Expression;
import io.sheafdb.planner.internal.syntax.Name;
import io.sheafdb.planner.internal.syntax.Nesting;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds what a name in an expression means: a column of FROM, else an output's name, else a column of a row outside. */
final class ColumnResolver {
    private static final int MOST_LISTED = 12;

    private ColumnResolver() {}

    static Expr resolve(Expression.NamePath path, ExpressionBinder binder) {
        List<Name> parts = withoutSchema(path.parts(), binder);
        boolean paths = binder.environment().syntax().has(Syntax.Feature.DOT_PATHS);

        if (parts.size() > 2 && !paths) {
            throw path.place().unsupported("A name with more than two parts", "Write table.column.");
        }
        boolean qualified = parts.size() > 1 && (!paths || startsWithTable(parts, binder));
        Expr value = qualified ? column(parts.get(0), parts.get(1), binder) : column(null, parts.get(0), binder);
        List<Name> steps = parts.subList(qualified ? 2 : 1, parts.size());
        Nesting nesting = binder.environment().binding().nesting();
        nesting.enter(steps.size() * Nesting.EXPRESSION, path.place());
        for (Name step : steps) {
            value = binder.typing()
                    .operator(".", List.of(value, new Literal(Types.VARCHAR, step.text())), step.place());
        }
        nesting.leave(steps.size() * Nesting.EXPRESSION);
        return value;
    }

    /**
     * Whether {@code a.b} is read as a table and its column, and not as a column and its field. It is where both
     * readings hold, and where neither does.
     */
    static boolean startsWithTable(List<Name> parts, ExpressionBinder binder) {
        Syntax syntax = binder.environment().syntax();
        Name first = parts.get(0);
        List<Scope> scopes = scopes(binder);
        Dialect dialect = binder.environment().dialect();
        if (scopes.stream().anyMatch(scope -> scope.isOpen(first, dialect))) {
            return true;
        }
        if (scopes.stream().anyMatch(scope -> scope.isOpen(null, dialect))
                && scopes.stream()
                        .allMatch(scope -> scope.columnsOf(first, syntax).isEmpty())) {
            return false;
        }
        return scopes.stream()
                        .anyMatch(scope -> scope.find(first, parts.get(1), syntax) != null
                                || scope.findSynonym(first, parts.get(1), syntax) != null)
                || (scopes.stream().allMatch(scope -> scope.find(null, first, syntax) == null)
                        && outputNamed(first, binder.outputs(), syntax) == null);
    }

    /** Drops the schema from {@code main.table.column}, unless a table or column is named like the schema. */
    static List<Name> withoutSchema(List<Name> parts, ExpressionBinder binder) {
        if (parts.size() < 3 || !parts.get(0).lowerCase().equals(Catalog.SCHEMA)) {
            return parts;
        }
        Syntax syntax = binder.environment().syntax();
        List<Scope> scopes = scopes(binder);
        boolean schema = scopes.stream()
                        .anyMatch(
                                scope -> !scope.columnsOf(parts.get(1), syntax).isEmpty())
                && scopes.stream()
                        .allMatch(scope -> scope.columnsOf(parts.get(0), syntax).isEmpty()
                                && scope.find(null, parts.get(0), syntax) == null);
        return schema ? parts.subList(1, parts.size()) : parts;
    }

    /** The scopes in reach, the nearest first. */
    private static List<Scope> scopes(ExpressionBinder binder) {
        List<Scope> scopes = new ArrayList<>(List.of(binder.scope()));
        for (Environment.Enclosing row = binder.environment().enclosing();
                row != null;
                row = row.binder().environment().enclosing()) {
            scopes.add(row.binder().scope());
        }
        return scopes;
    }

    private static Expr column(@Nullable Name table, Name name, ExpressionBinder binder) {
        Environment environment = binder.environment();
        Expr local = inScope(table, name, binder);
        if (local != null) {
            return local;
        }
        // In these clauses the standard knows no aliases, so every meaning that it does know comes first.
        boolean aliasesLast =
                binder.clause().equals("SELECT") || binder.clause().equals("WHERE");
        BoundQuery.Output output =
                table == null && !aliasesLast ? outputNamed(name, binder.outputs(), environment.syntax()) : null;
        if (output != null) {
            return output.value();
        }
        Expr field = undeclared(table, name, binder);
        if (field != null) {
            return field;
        }
        for (Environment.Enclosing row = environment.enclosing();
                row != null;
                row = row.binder().environment().enclosing()) {
            Expr outer = inScope(table, name, row.binder());
            outer = outer == null ? undeclared(table, name, row.binder()) : outer;
            if (outer != null) {
                return environment.capture(row, outer);
            }
        }
        if (table != null) {
            throw noSuchTable(table, scopes(binder));
        }
        output = outputNamed(name, binder.outputs(), environment.syntax());
        if (output != null) {
            return reused(output.value(), name, environment);
        }
        List<String> known = new ArrayList<>();
        scopes(binder).forEach(scope -> scope.entries().forEach(entry -> known.add(entry.name())));
        throw noSuchColumn(name, "", known);
    }

    private static Expr reused(Expr value, Name name, Environment environment) {
        if (Exprs.any(
                value,
                part -> part instanceof Call call
                        && call.function().has(ScalarFunction.Trait.VOLATILE)
                        && !call.function().has(ScalarFunction.Trait.FIXED_PER_STATEMENT))) {
            throw name.place()
                    .unsupported(
                            "Using the alias of a value that may differ each time it is computed",
                            "Compute it in a subquery in FROM.");
        }
        environment.binding().grow(size(value), name.place());
        return value;
    }

    private static long size(Expr value) {
        return 1 + value.children().stream().mapToLong(ColumnResolver::size).sum();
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
        entry = entry == null ? binder.scope().findSynonym(table, name, syntax) : entry;
        if (entry != null) {
            return use(entry, name, binder);
        }
        if (table != null && !binder.scope().isOpen(table, binder.environment().dialect())) {
            List<String> known = binder.scope().columnsOf(table, syntax).stream()
                    .map(Scope.Entry::name)
                    .toList();
            if (!known.isEmpty()) {
                throw noSuchColumn(name, " in " + table.quoted(), known);
            }
        }
        return null;
    }

    private static @Nullable Expr undeclared(@Nullable Name table, Name name, ExpressionBinder binder) {
        Scope.Entry field = binder.scope().findUndeclared(table, name, binder.typing());
        return field == null ? null : use(field, name, binder);
    }

    private static Expr use(Scope.Entry entry, Name name, ExpressionBinder binder) {
        Grouping grouping = binder.grouping();
        return grouping == null ? entry.value() : grouping.use(entry.value(), name);
    }
}
