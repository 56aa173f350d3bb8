package io.sheafdb.planner.internal.bind;

import static java.util.Objects.requireNonNull;

import io.sheafdb.planner.internal.catalog.Relation;
import io.sheafdb.planner.internal.syntax.Name;
import io.sheafdb.planner.internal.syntax.Query;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a query sees besides its own FROM clause. A WITH query sees the rows around its definition, but is planned where
 * it is used, perhaps some subqueries deeper: that is why {@code enclosing} and {@code correlation} are apart.
 *
 * @param lastDefinition the nearest WITH query, which leads to the others
 * @param enclosing the nearest row around the query's text
 * @param correlation the nearest subquery around the query's plan
 */
record Environment(
        Binding binding,
        Typing typing,
        @Nullable WithQuery lastDefinition,
        @Nullable Enclosing enclosing,
        @Nullable Correlation correlation) {
    /** The expression that holds a subquery, and what that subquery captures from it. */
    record Enclosing(ExpressionBinder binder, Correlation correlation) {}

    static Environment root(Binding binding, Dialect dialect) {
        return new Environment(binding, new Typing(dialect, binding.locator()), null, null, null);
    }

    Dialect dialect() {
        return typing.dialect();
    }

    Syntax syntax() {
        return dialect().syntax();
    }

    boolean nullsFirst(Query.OrderKey key) {
        return binding.nullOrder().nullsFirst(key, dialect());
    }

    Environment defining(WithQuery definition) {
        return new Environment(binding, typing, definition, enclosing, correlation);
    }

    Environment inside(ExpressionBinder binder, Correlation subquery) {
        return new Environment(binding, typing, lastDefinition, new Enclosing(binder, subquery), subquery);
    }

    Environment plannedAt(Environment use) {
        return new Environment(binding, typing, lastDefinition, enclosing, use.correlation);
    }

    /** A value of an enclosing row, as this query reads it. */
    Expr capture(Enclosing row, Expr value) {
        return requireNonNull(correlation).capture(row.correlation(), value);
    }

    @Nullable
    Relation findRelation(Name name) {
        return binding.catalog().find(name.text(), syntax().ignoresCase());
    }

    /** The WITH queries in reach, the nearest first. */
    List<WithQuery> definitions() {
        List<WithQuery> all = new ArrayList<>();
        for (WithQuery definition = lastDefinition; definition != null; definition = definition.previous()) {
            all.add(definition);
        }
        return all;
    }

    SheafException noSuchRelation(Name name, String noun) {
        List<String> known = new ArrayList<>(binding.catalog().names());
        definitions().forEach(definition -> known.add(definition.name().text()));
        String suggestion = Messages.suggestion(name.text(), known);
        String wayOut = name.text().contains(".")
                ? " To read a file, put its path in single quotes."
                : suggestion.isEmpty() ? " SHOW TABLES lists what there is." : suggestion;
        return name.place()
                .error(SqlState.UNDEFINED_TABLE, "The " + noun + " " + name.quoted() + " does not exist." + wayOut);
    }
}
