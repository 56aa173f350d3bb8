package io.sheafdb.planner.internal.syntax;

import static java.util.Objects.requireNonNull;

import io.sheafdb.planner.internal.syntax.Token.Category;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses what stands between operators: literals, names, calls, and the forms with keywords of their own. */
final class OperandParser {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("[+-]?[0-9]+");
    private static final Pattern FRACTION = Pattern.compile("[+-]?[0-9]*\\.[0-9]+");

    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final QueryParser queries;
    private final TypeParser types;

    OperandParser(Tokens tokens, ExpressionParser expressions, QueryParser queries, TypeParser types) {
        this.tokens = tokens;
        this.expressions = expressions;
        this.queries = queries;
        this.types = types;
    }

    Expression operand() {
        Place place = tokens.place();
        Expression literal = literal(place);
        if (literal != null) {
            return literal;
        }
        if (tokens.at(Category.PARAMETER)) {
            return new Expression.Placeholder(tokens.parameter(), place);
        }
        if (tokens.atQueryInParentheses()) {
            return new Expression.ScalarQuery(queries.parenthesized(), place);
        }
        if (tokens.at("(")) {
            List<Expression> values = tokens.parenthesized(expressions::expression);
            return values.size() == 1 ? values.get(0) : new Expression.RowValue(values, place);
        }
        if (tokens.at("[") || tokens.at("{") || tokens.at("ARRAY", "[") || tokens.at("ARRAY", "(")) {
            return collection(place);
        }
        if (tokens.accept("CASE")) {
            return choice(place);
        }
        if (tokens.at("CURRENT_DATE") || tokens.at("CURRENT_TIMESTAMP")) {
            String name = tokens.next().is("CURRENT_DATE") ? "current_date" : "now";
            tokens.accept("(", ")");
            return Expression.Invocation.of(name, List.of(), place);
        }
        tokens.refuse("DEFAULT", "DEFAULT", "Write the value, or NULL.");
        boolean callable = tokens.peek().isName()
                || tokens.at("CAST")
                || tokens.at("LEFT")
                || tokens.at("RIGHT")
                || tokens.at("LIKE")
                || tokens.at("ILIKE");
        if (callable && tokens.peek(1).is("(")) {
            return call(place);
        }
        if (!tokens.peek().isName()) {
            throw tokens.expected("a value");
        }
        return path(place);
    }

    /** A single constant, or null if none starts here. */
    private @Nullable Expression literal(Place place) {
        if (tokens.at(Category.NUMBER)) {
            return new Expression.NumberLiteral(tokens.next().text(), place);
        }
        if (tokens.at(Category.STRING)) {
            return new Expression.StringLiteral(tokens.next().text(), place);
        }
        if (tokens.accept("NULL")) {
            return new Expression.TruthLiteral(null, place);
        }
        if (tokens.at("TRUE") || tokens.at("FALSE")) {
            return new Expression.TruthLiteral(tokens.next().is("TRUE"), place);
        }
        if (tokens.at("INTERVAL") && atIntervalWithUnit()) {
            return interval(place);
        }
        if (types.atTypedLiteral()) {
            return new Expression.TypedLiteral(types.type(), tokens.expect(Category.STRING, "a string"), place);
        }
        return null;
    }

    /** An array or a document. */
    private static Expression collection(Place place) {
        throw place.unsupported("An array or document value", "");
    }

    private Expression path(Place place) {
        List<Name> parts = new ArrayList<>();
        do {
            parts.add(tokens.label("a column name"));
        } while (tokens.accept("."));
        return new Expression.NamePath(parts, place);
    }

    private boolean atIntervalWithUnit() {
        Token amount = tokens.peek(1);
        if (amount.is("(")) {
            return unit(tokens.peekPastParentheses(1)) != null;
        }
        if (amount.is("-")) {
            return tokens.peek(2).is(Category.NUMBER) && unit(tokens.peek(3)) != null;
        }
        return (amount.is(Category.STRING) || amount.is(Category.NUMBER) || amount.is(Category.PARAMETER))
                && unit(tokens.peek(2)) != null;
    }

    private static @Nullable String unit(Token token) {
        String key = token.key();
        String singular = key.endsWith("S") ? key.substring(0, key.length() - 1) : key;
        return Keywords.INTERVAL_UNITS.contains(singular) ? singular.toLowerCase(Locale.ROOT) : null;
    }

    private Expression interval(Place place) {
        TypeName type = new TypeName(tokens.next().key(), List.of(), place);
        if (tokens.at("(") || tokens.at(Category.PARAMETER)) {
            Expression amount = operand();
            Expression one = new Expression.TypedLiteral(type, "1 " + unit(tokens.next()), place);
            return new Expression.Operation("*", List.of(one, amount), place);
        }
        Place amountPlace = tokens.place();
        String amount = (tokens.accept("-") ? "-" : "") + tokens.next().text().strip();
        String unit = requireNonNull(unit(tokens.next()));
        // The standard's leading precision, as in DAY (3), does not change the value.
        if (tokens.accept("(")) {
            tokens.expect(Category.NUMBER, "a precision");
            tokens.expect(")");
        }
        tokens.refuse("TO", "An interval with a range of units", "Write it like INTERVAL '1 year 2 months'.");
        if (!WHOLE_NUMBER.matcher(amount).matches()
                && !(unit.equals("second") && FRACTION.matcher(amount).matches())) {
            throw amountPlace.error(
                    SqlState.INVALID_DATETIME_FORMAT,
                    Messages.value(amount) + " is not a whole number of " + unit
                            + "s. Put the units inside the string, as in INTERVAL '1.5 days'.");
        }
        return new Expression.TypedLiteral(type, amount + " " + unit, place);
    }

    private Expression choice(Place place) {
        Expression subject = tokens.at("WHEN") ? null : expressions.expression();
        List<Expression.When> branches = new ArrayList<>();
        do {
            tokens.expect("WHEN");
            Expression test = expressions.expression();
            tokens.expect("THEN");
            branches.add(new Expression.When(test, expressions.expression()));
        } while (tokens.at("WHEN"));
        Expression otherwise = tokens.accept("ELSE") ? expressions.expression() : null;
        tokens.expect("END");
        return new Expression.Choice(subject, branches, otherwise, place);
    }

    private Expression call(Place place) {
        Token name = tokens.next();
        if (name.is("EXISTS")) {
            return new Expression.Exists(queries.parenthesized(), place);
        }
        tokens.expect("(");
        Expression special = switch (name.key()) {
            case "CAST" -> conversion(Coercion.EXPLICIT, place);
            case "TRY_CAST" -> conversion(Coercion.TRY, place);
            case "EXTRACT" -> extract(place);
            case "SUBSTRING" -> substring(place);
            case "POSITION" -> position(place);
            case "TRIM" -> trim(place);
            default -> null;
        };
        if (special == null) {
            return invocation(name.text().toLowerCase(Locale.ROOT), place);
        }
        tokens.expect(")");
        return special;
    }

    private Expression invocation(String name, Place place) {
        boolean star = tokens.accept("*");
        boolean distinct = !star && !tokens.accept("ALL") && tokens.accept("DISTINCT");
        List<Expression> arguments =
                star || (!distinct && tokens.at(")")) ? List.of() : tokens.separated(expressions::expression);
        tokens.refuse("ORDER", "ORDER BY inside an aggregate", "");
        if (!tokens.accept(")")) {
            throw tokens.expected("\",\" or \")\"");
        }
        if (tokens.at("WITHIN", "GROUP")) {
            throw tokens.place().unsupported("WITHIN GROUP", "");
        }
        Expression filter = null;
        if (tokens.accept("FILTER", "(")) {
            tokens.expect("WHERE");
            filter = expressions.expression();
            tokens.expect(")");
        }
        if (tokens.at("OVER") && (tokens.peek(1).is("(") || tokens.peek(1).isName())) {
            throw tokens.place().unsupported("A window function", "Use GROUP BY in a subquery, and join it.");
        }
        return new Expression.Invocation(name, arguments, star, distinct, filter, place);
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
        if (arguments.size() == 1 && (tokens.at("FROM") || tokens.at("FOR"))) {
            arguments.add(tokens.accept("FROM") ? expressions.expression() : new Expression.NumberLiteral("1", place));
            if (tokens.accept("FOR")) {
                arguments.add(expressions.expression());
            }
        }
        return Expression.Invocation.of("substring", arguments, place);
    }

    private Expression position(Place place) {
        Expression part = expressions.arithmetic();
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
