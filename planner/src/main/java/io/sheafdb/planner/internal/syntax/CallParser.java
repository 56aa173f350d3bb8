package io.sheafdb.planner.internal.syntax;

import io.sheafdb.planner.internal.syntax.Token.Category;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Syntax.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Parses calls of functions, those with keywords among their arguments included. */
final class CallParser {
    private static final Set<String> RESERVED_FUNCTIONS = Set.of("CAST", "LEFT", "RIGHT", "LIKE", "ILIKE");

    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final QueryParser queries;
    private final TypeParser types;

    CallParser(Tokens tokens, ExpressionParser expressions, QueryParser queries, TypeParser types) {
        this.tokens = tokens;
        this.expressions = expressions;
        this.queries = queries;
        this.types = types;
    }

    boolean atCall() {
        Token name = tokens.peek();
        return atModule()
                || (tokens.peek(1).is("(")
                        && (name.isName() || RESERVED_FUNCTIONS.contains(name.key()) || tokens.isFunction(name)));
    }

    private boolean atModule() {
        return tokens.has(Feature.MODULE_CALLS)
                && tokens.at(Category.WORD)
                && tokens.peek(1).is("::")
                && tokens.peek(2).is(Category.WORD)
                && tokens.peek(3).is("(");
    }

    Expression call(Place place) {
        if (atModule()) {
            String name =
                    tokens.next().text() + tokens.next().text() + tokens.next().text();
            tokens.expect("(");
            return invocation(name.toLowerCase(Locale.ROOT), place);
        }
        Token name = tokens.next();
        if (name.is("EXISTS")) {
            return new Expression.Exists(queries.parenthesized(), place);
        }
        if (name.is("ARRAY") && tokens.atQueryInParentheses()) {
            throw place.unsupported("An array of a query's rows", "");
        }
        tokens.expect("(");
        Expression special = switch (name.key()) {
            case "CAST" -> conversion(Coercion.EXPLICIT, place);
            case "TRY_CAST" -> conversion(Coercion.TRY, place);
            case "EXTRACT" -> extract(place);
            case "SUBSTRING" -> substring(place);
            case "POSITION" -> position(place);
            case "TRIM" -> trim(place);
            case "OVERLAY" -> overlay(place);
            case "JSON_VALUE", "JSON_QUERY", "JSON_EXISTS" ->
                tokens.has(Feature.JSON_CLAUSES)
                        ? Expression.Invocation.of(
                                name.key().toLowerCase(Locale.ROOT),
                                new JsonClauseParser(tokens, expressions, types).arguments(),
                                place)
                        : null;
            default -> null;
        };
        if (special == null) {
            return invocation(name.text().toLowerCase(Locale.ROOT), place);
        }
        tokens.expect(")");
        return special;
    }

    /** A name for the first half of a curried call may be followed by the second half. */
    Expression applied(Expression.Named named) {
        if (!(named.value() instanceof Expression.Invocation first)
                || !tokens.has(Feature.MODULE_CALLS)
                || !tokens.accept("(")) {
            return named;
        }
        List<Expression> arguments = new ArrayList<>();
        first.arguments().forEach(argument -> arguments.add(new Expression.Named(argument, named.place())));
        addArguments(first.name() + "()", arguments);
        tokens.endList(")");
        return Expression.Invocation.of(first.name() + "()", arguments, named.place());
    }

    private Expression invocation(String name, Place place) {
        boolean star = tokens.accept("*");
        boolean distinct = !star && !tokens.accept("ALL") && tokens.accept("DISTINCT");
        List<Expression> arguments = new ArrayList<>();
        if (!star && (distinct || !tokens.at(")"))) {
            addArguments(name, arguments);
        }
        List<Query.OrderKey> order = queries.orderBy();
        boolean ignoresNulls = ignoresNulls();
        tokens.endList(")");
        if (tokens.has(Feature.MODULE_CALLS)
                && !star
                && !distinct
                && order.isEmpty()
                && !ignoresNulls
                && tokens.accept("(")) {
            addArguments(name + "()", arguments);
            tokens.endList(")");
            return Expression.Invocation.of(name + "()", arguments, place);
        }
        boolean withinGroup = order.isEmpty() && tokens.accept("WITHIN", "GROUP");
        if (withinGroup) {
            tokens.expect("(");
            order = queries.orderBy();
            if (order.isEmpty()) {
                throw tokens.expected("ORDER BY");
            }
            tokens.expect(")");
        }
        Expression filter = null;
        if (tokens.accept("FILTER", "(")) {
            tokens.expect("WHERE");
            filter = expressions.expression();
            tokens.expect(")");
        }
        // Without OVER the words belong to an enclosing call, as in lag(min(x) IGNORE NULLS).
        ignoresNulls |= tokens.peek(2).is("OVER") && ignoresNulls();
        WindowSpec over = null;
        if (tokens.at("OVER") && (tokens.peek(1).is("(") || tokens.peek(1).isName())) {
            tokens.next();
            over = new WindowParser(tokens, expressions, queries).window();
        }
        return new Expression.Invocation(
                name, arguments, star, distinct, filter, order, withinGroup, ignoresNulls, over, place);
    }

    private boolean ignoresNulls() {
        return !tokens.accept("RESPECT", "NULLS") && tokens.accept("IGNORE", "NULLS");
    }

    private void addArguments(String function, List<Expression> arguments) {
        do {
            Place place = tokens.place();
            if (tokens.takesType(function, arguments.size())) {
                arguments.add(new Expression.TypeArgument(types.type(), place));
                continue;
            }
            Expression value = expressions.expression();
            if (!tokens.takesType(function, arguments.size() + 1)
                    && tokens.has(Feature.MODULE_CALLS)
                    && tokens.accept("AS")) {
                Name name = tokens.label("the argument's name");
                arguments.add(Expression.Constant.text(name.lowerCase(), name.place()));
            }
            arguments.add(value);
        } while (tokens.accept(",") || (tokens.takesType(function, arguments.size()) && tokens.accept("AS")));
    }

    private Expression conversion(Coercion coercion, Place place) {
        Expression value = expressions.expression();
        tokens.expect("AS");
        return new Expression.Conversion(value, types.type(), coercion, place);
    }

    private Expression extract(Place place) {
        Place partPlace = tokens.place();
        String part = tokens.at(Category.STRING)
                ? tokens.next().text()
                : tokens.name("a part such as YEAR").text();
        tokens.expect("FROM");
        Expression name = new Expression.StringLiteral(part.toLowerCase(Locale.ROOT), partPlace);
        return Expression.Invocation.of("date_part", List.of(name, expressions.expression()), place);
    }

    private Expression substring(Place place) {
        List<Expression> arguments = tokens.separated(expressions::expression);
        if (arguments.size() == 1
                && tokens.at("FROM")
                && tokens.peek(1).is(Category.STRING)
                && tokens.peek(2).is(")")) {
            tokens.next();
            arguments.add(expressions.expression());
            return Expression.Invocation.of("substring_regex", arguments, place);
        }
        if (arguments.size() == 1 && (tokens.at("FROM") || tokens.at("FOR"))) {
            arguments.add(tokens.accept("FROM") ? expressions.expression() : new Expression.NumberLiteral("1", place));
            if (tokens.accept("FOR")) {
                arguments.add(expressions.expression());
            }
        }
        return Expression.Invocation.of("substring", arguments, place);
    }

    private Expression overlay(Place place) {
        List<Expression> arguments = tokens.separated(expressions::expression);
        if (arguments.size() == 1 && tokens.accept("PLACING")) {
            arguments.add(expressions.expression());
            tokens.expect("FROM");
            arguments.add(expressions.expression());
            if (tokens.accept("FOR")) {
                arguments.add(expressions.expression());
            }
        }
        return Expression.Invocation.of("overlay", arguments, place);
    }

    private Expression position(Place place) {
        Expression part = expressions.arithmetic();
        if (tokens.accept(",")) {
            List<Expression> arguments = new ArrayList<>(List.of(part));
            addArguments("position", arguments);
            return Expression.Invocation.of("position", arguments, place);
        }
        tokens.expect("IN");
        return Expression.Invocation.of("strpos", List.of(expressions.expression(), part), place);
    }

    private Expression trim(Place place) {
        String name = tokens.accept("LEADING") ? "ltrim" : tokens.accept("TRAILING") ? "rtrim" : "trim";
        if (name.equals("trim")) {
            tokens.accept("BOTH");
        }
        List<Expression> arguments = tokens.at("FROM") ? new ArrayList<>() : tokens.separated(expressions::expression);
        if (arguments.size() < 2 && tokens.accept("FROM")) {
            arguments.add(0, expressions.expression());
        }
        return Expression.Invocation.of(name, arguments, place);
    }
}
