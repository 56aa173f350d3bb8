package io.sheafdb.planner.internal.syntax;

import io.sheafdb.planner.internal.syntax.Token.Category;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses SELECT, VALUES, WITH and set operations. */
final class QueryParser {
    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final FromParser from;

    QueryParser(Tokens tokens) {
        this.tokens = tokens;
        this.expressions = new ExpressionParser(tokens, this);
        this.from = new FromParser(tokens, this, expressions);
    }

    Query query() {
        Place place = tokens.place();
        tokens.nesting().enter(Nesting.QUERY, place);
        Query query = tokens.accept("WITH") ? with(place) : tokens.accept("SUMMARIZE") ? summary(place) : ordered();
        tokens.nesting().leave(Nesting.QUERY);
        return query;
    }

    private Query summary(Place place) {
        return new Query.Summary(tokens.atQuery() || tokens.at("(") ? query() : wholeSource(), place);
    }

    Query parenthesized() {
        tokens.expect("(");
        Query query = query();
        tokens.expect(")");
        return query;
    }

    /** A table or file, as the query that reads all of it. */
    Query wholeSource() {
        return Query.Select.allOf(from.source());
    }

    private Query with(Place place) {
        return body(withClause(), place);
    }

    /** What follows WITH, up to the query or statement that it is for. */
    WithClause withClause() {
        boolean recursive = !tokens.peek(1).is("AS") && !tokens.peek(1).is("(") && tokens.accept("RECURSIVE");
        return new WithClause(recursive, tokens.separated(this::definition));
    }

    Query body(WithClause with, Place place) {
        if (Keywords.OTHER_STATEMENTS.contains(tokens.peek().key())) {
            throw tokens.place().unsupported(tokens.peek().key(), "");
        }
        return new Query.With(with.recursive(), with.definitions(), ordered(), place);
    }

    record WithClause(boolean recursive, List<Query.Definition> definitions) {}

    private Query.Definition definition() {
        Name name = tokens.name("a name for the query");
        List<Name> columns = tokens.columnNames();
        tokens.expect("AS");
        if (!tokens.accept("NOT", "MATERIALIZED")) {
            tokens.accept("MATERIALIZED");
        }
        return new Query.Definition(name, columns, parenthesized());
    }

    private Query ordered() {
        Query body = unions();
        List<Query.OrderKey> keys = tokens.at("ORDER", "BY") && tokens.peek(2).is("ALL") ? orderByAll() : orderBy();
        Expression limit = limit();
        Expression offset = null;
        if (tokens.accept("OFFSET")) {
            offset = expressions.expression();
            acceptRows();
        }
        if (limit == null) {
            limit = limit();
        }
        tokens.refuse("FOR", "Locking rows with FOR", "");
        return keys.isEmpty() && limit == null && offset == null
                ? body
                : new Query.Ordered(body, keys, offset, limit, body.place());
    }

    /** No keys if no ORDER BY comes next. */
    List<Query.OrderKey> orderBy() {
        if (!tokens.accept("ORDER")) {
            return List.of();
        }
        tokens.expect("BY");
        return tokens.separated(() -> orderKey(expressions.expression()));
    }

    private List<Query.OrderKey> orderByAll() {
        tokens.accept("ORDER", "BY");
        Expression all = new Expression.AllColumns(tokens.place());
        tokens.expect("ALL");
        return List.of(orderKey(all));
    }

    private Query.OrderKey orderKey(Expression value) {
        boolean descending = !tokens.accept("ASC") && tokens.accept("DESC");
        if (!tokens.accept("NULLS")) {
            return new Query.OrderKey(value, descending, null);
        }
        if (!tokens.at("FIRST") && !tokens.at("LAST")) {
            throw tokens.expected("FIRST or LAST");
        }
        return new Query.OrderKey(value, descending, tokens.next().is("FIRST"));
    }

    private @Nullable Expression limit() {
        Place place = tokens.place();
        if (tokens.accept("LIMIT")) {
            Expression count =
                    tokens.accept("ALL") ? new Expression.TruthLiteral(null, place) : expressions.expression();
            tokens.refuse(",", "LIMIT with two numbers", "Write LIMIT count OFFSET skipped.");
            return count;
        }
        if (!tokens.accept("FETCH")) {
            return null;
        }
        if (!tokens.accept("NEXT")) {
            tokens.expect("FIRST");
        }
        Expression count = new Expression.NumberLiteral("1", place);
        if (!acceptRows()) {
            count = expressions.expression();
            tokens.refuse("PERCENT", "FETCH with PERCENT", "");
            if (!acceptRows()) {
                throw tokens.expected("ROWS");
            }
        }
        tokens.refuse("WITH", "FETCH WITH TIES", "");
        tokens.expect("ONLY");
        return count;
    }

    private boolean acceptRows() {
        return tokens.accept("ROWS") || tokens.accept("ROW");
    }

    private Query unions() {
        Query left = intersections();
        while (tokens.at("UNION") || tokens.at("EXCEPT")) {
            Place place = tokens.place();
            Query.SetOperator operator = Query.SetOperator.valueOf(tokens.next().key());
            boolean all = quantifier();
            List<Query> operands = new ArrayList<>(List.of(left, intersections()));
            while (operator == Query.SetOperator.UNION
                    && tokens.at("UNION")
                    && tokens.peek(1).is("ALL") == all) {
                tokens.next();
                quantifier();
                operands.add(intersections());
            }
            left = new Query.SetOperation(operator, all, operands, place);
        }
        return left;
    }

    private Query intersections() {
        Query left = primary();
        for (Place place = tokens.place(); tokens.accept("INTERSECT"); place = tokens.place()) {
            left = new Query.SetOperation(Query.SetOperator.INTERSECT, quantifier(), List.of(left, primary()), place);
        }
        return left;
    }

    /** Takes ALL or DISTINCT after a set operator, and tells whether it was ALL. */
    private boolean quantifier() {
        boolean all = !tokens.accept("DISTINCT") && tokens.accept("ALL");
        tokens.refuse("BY", "Matching columns BY NAME", "List the columns in the same order.");
        return all;
    }

    private Query primary() {
        Place place = tokens.place();
        if (tokens.at("(")) {
            return parenthesized();
        }
        if (tokens.accept("VALUES")) {
            return new Query.Rows(tokens.separated(() -> tokens.parenthesized(expressions::expression)), place);
        }
        if (tokens.accept("TABLE")) {
            return wholeSource();
        }
        if (!tokens.at("SELECT") && !tokens.at("FROM")) {
            throw tokens.expected("a query");
        }
        return select(place);
    }

    private Query select(Place place) {
        FromItem source = tokens.accept("FROM") ? from.clause() : null;
        boolean distinct = false;
        List<Expression> distinctOn = List.of();
        List<Query.Item> items = List.of(Query.Star.all(place));
        if (tokens.accept("SELECT")) {
            if (tokens.accept("DISTINCT", "ON")) {
                distinctOn = tokens.parenthesized(expressions::expression);
            } else {
                distinct = !tokens.accept("ALL") && tokens.accept("DISTINCT");
            }
            items = tokens.separated(this::item);
        }
        tokens.refuse("INTO", "SELECT INTO", "Use CREATE TABLE AS.");
        if (source == null && tokens.accept("FROM")) {
            source = from.clause();
        }
        Expression where = tokens.accept("WHERE") ? expressions.expression() : null;
        List<List<Expression>> groupBy = null;
        boolean groupsByAll = false;
        if (tokens.accept("GROUP")) {
            tokens.expect("BY");
            groupsByAll = tokens.accept("ALL");
            groupBy = groupsByAll ? List.of(List.of()) : new GroupByParser(tokens, expressions).sets();
        }
        Expression having = tokens.accept("HAVING") ? expressions.expression() : null;
        List<WindowSpec.Definition> windows = windows();
        Expression qualify = tokens.accept("QUALIFY") ? expressions.expression() : null;
        return new Query.Select(
                distinct,
                distinctOn,
                items,
                source,
                where,
                groupBy,
                groupsByAll,
                having,
                windows.isEmpty() ? windows() : windows,
                qualify,
                place);
    }

    private List<WindowSpec.Definition> windows() {
        return tokens.accept("WINDOW")
                ? tokens.separated(new WindowParser(tokens, expressions, this)::definition)
                : List.of();
    }

    private Query.Item item() {
        Place place = tokens.place();
        Name table = null;
        if (tokens.peek().isName() && tokens.peek(1).is(".") && tokens.peek(2).is("*")) {
            table = tokens.name("a table name");
            tokens.next();
        }
        if (tokens.accept("*")) {
            List<Expression.NamePath> excluded = tokens.accept("EXCLUDE") ? oneOrList(this::excluded) : List.of();
            List<Query.Replacement> replaced = tokens.accept("REPLACE") ? oneOrList(this::replacement) : List.of();
            return new Query.Star(table, excluded, replaced, place);
        }
        Expression value = expressions.expression();
        String text = tokens.textFrom(place);
        if (tokens.at("AS") && tokens.peek(1).is(Category.STRING)) {
            tokens.next();
            throw tokens.expected("a name, bare or in the quotes of a name");
        }
        return new Query.Computed(value, tokens.alias(), text, place);
    }

    private <T> List<T> oneOrList(Supplier<T> item) {
        return tokens.at("(") ? tokens.parenthesized(item) : List.of(item.get());
    }

    private Expression.NamePath excluded() {
        Name first = tokens.name("a column name");
        return new Expression.NamePath(
                tokens.accept(".") ? List.of(first, tokens.label("a column name")) : List.of(first), first.place());
    }

    private Query.Replacement replacement() {
        Expression value = expressions.expression();
        tokens.expect("AS");
        return new Query.Replacement(value, tokens.label("a column name"));
    }
}
