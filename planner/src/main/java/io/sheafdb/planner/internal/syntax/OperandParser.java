package io.sheafdb.planner.internal.syntax;

import static java.util.Objects.requireNonNull;

import io.sheafdb.planner.internal.syntax.Token.Category;
import io.sheafdb.types.internal.dialect.Syntax.Feature;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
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
    private final CallParser calls;

    OperandParser(Tokens tokens, ExpressionParser expressions, QueryParser queries, TypeParser types) {
        this.tokens = tokens;
        this.expressions = expressions;
        this.queries = queries;
        this.types = types;
        this.calls = new CallParser(tokens, expressions, queries, types);
    }

    Expression operand() {
        Place place = tokens.place();
        Expression literal = literal(place);
        if (literal != null) {
            return literal;
        }
        Expression.Named named = tokens.namedExpression();
        if (named != null) {
            return calls.applied(named);
        }
        if (tokens.at(Category.PARAMETER)) {
            return new Expression.Placeholder(tokens.parameter(), place);
        }
        if (tokens.atQueryInParentheses()) {
            return new Expression.ScalarQuery(queries.parenthesized(), place);
        }
        if (tokens.at("(")) {
            return parenthesized(place);
        }
        if (tokens.at("[") || tokens.at("ARRAY", "[")) {
            return array(place);
        }
        if (tokens.at("{") || tokens.at("MAP", "{")) {
            return braces(place);
        }
        if (tokens.accept("CASE")) {
            return choice(place);
        }
        if (tokens.at("CURRENT_DATE") || tokens.at("CURRENT_TIMESTAMP")) {
            String name = tokens.next().is("CURRENT_DATE") ? "current_date" : "now";
            tokens.accept("(", ")");
            return Expression.Invocation.of(name, List.of(), place);
        }
        if (tokens.accept("DEFAULT")) {
            return new Expression.Default(place);
        }
        if (calls.atCall()) {
            return calls.call(place);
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
        Supplier<Expr> scanned = tokens.peek().value();
        if (scanned != null) {
            return new Expression.Constant(scanned, tokens.next().is(Category.STRING), place);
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

    private Expression parenthesized(Place place) {
        boolean tuples = tokens.has(Feature.TUPLE_LITERALS);
        if (tuples && tokens.accept("(", ")")) {
            return new Expression.RowValue(List.of(), place);
        }
        tokens.expect("(");
        List<Expression> values = new ArrayList<>();
        do {
            values.add(expressions.expression());
            if (tuples && tokens.accept(",", ")")) {
                return new Expression.RowValue(values, place);
            }
        } while (tokens.accept(","));
        tokens.endList(")");
        return values.size() == 1 ? values.get(0) : new Expression.RowValue(values, place);
    }

    private Expression array(Place place) {
        if (!tokens.has(Feature.ARRAY_LITERALS)) {
            throw place.unsupported("An array value in this dialect", "");
        }
        tokens.accept("ARRAY");
        tokens.expect("[");
        List<Expression> values = tokens.at("]") ? List.of() : tokens.separated(expressions::expression);
        tokens.endList("]");
        return new Expression.Operation("[]", values, place);
    }

    private Expression braces(Place place) {
        if (!tokens.has(Feature.BRACE_LITERALS)) {
            throw place.unsupported("A map or document value in this dialect", "");
        }
        String symbol = tokens.accept("MAP") ? "MAP{}" : "{}";
        tokens.expect("{");
        List<Expression> operands = new ArrayList<>();
        if (!tokens.at("}")) {
            do {
                operands.add(key());
                tokens.expect(":");
                operands.add(expressions.expression());
            } while (tokens.accept(","));
        }
        tokens.endList("}");
        return new Expression.Operation(symbol, operands, place);
    }

    private Expression key() {
        boolean word = tokens.at(Category.WORD) && !tokens.at("TRUE") && !tokens.at("FALSE") && !tokens.at("NULL");
        if ((word || tokens.at(Category.QUOTED_NAME)) && tokens.peek(1).is(":")) {
            Name name = tokens.label("a key");
            return Expression.Constant.text(name.text(), name.place());
        }
        return expressions.key();
    }

    /** The names up to the first position, which is an operator like any later step. */
    private Expression path(Place place) {
        boolean paths = tokens.has(Feature.DOT_PATHS);
        List<Name> parts = new ArrayList<>(List.of(tokens.label("a column name")));
        while (!(paths && tokens.peek(1).is(Category.NUMBER)) && tokens.accept(".")) {
            parts.add(paths ? fieldName() : tokens.label("a column name"));
        }
        return new Expression.NamePath(parts, place);
    }

    Name fieldName() {
        Place place = tokens.place();
        return tokens.at(Category.STRING) ? new Name(tokens.next().text(), place) : tokens.label("a name");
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
}
