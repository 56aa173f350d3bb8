package io.sheafdb.planner.internal.syntax;

import io.sheafdb.planner.internal.syntax.Token.Category;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.dialect.Syntax.Feature;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Logic;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;

/** Parses operators by their binding power, with PostgreSQL's precedence for those that no dialect places itself. */
final class ExpressionParser {
    private static final int NONE = 0;
    private static final int OR = 1;
    private static final int AND = 2;
    private static final int NOT = 3;
    private static final int IS = 4;
    private static final int COMPARISON = 5;
    private static final int MEMBERSHIP = 6;
    private static final int FALLBACK = 7;
    private static final int OTHER = 8;
    private static final int SUM = 9;
    private static final int PRODUCT = 10;
    private static final int POWER = 11;
    private static final int SIGN = 12;
    private static final int POSTFIX = 13;

    private final Tokens tokens;
    private final QueryParser queries;
    private final TypeParser types;
    private final OperandParser operands;
    /** Where the colon stands that ends the key being read, and so starts no path. */
    private int keyEnd = -1;

    ExpressionParser(Tokens tokens, QueryParser queries) {
        this.tokens = tokens;
        this.queries = queries;
        this.types = new TypeParser(tokens);
        this.operands = new OperandParser(tokens, this, queries, types);
    }

    Expression expression() {
        return above(NONE);
    }

    /** An expression that stops before IN, LIKE, BETWEEN and all weaker operators. */
    Expression arithmetic() {
        return above(MEMBERSHIP);
    }

    /** An expression that stops at the first colon outside brackets. */
    Expression key() {
        int outer = keyEnd;
        int ahead = 0;
        for (int depth = 0; !tokens.peek(ahead).is(Category.END); ahead++) {
            String symbol = tokens.peek(ahead).key();
            if (depth == 0 && (symbol.equals(":") || symbol.equals(",") || symbol.equals("}"))) {
                break;
            }
            depth += switch (symbol) {
                case "(", "[", "{" -> 1;
                case ")", "]", "}" -> -1;
                default -> 0;
            };
        }
        keyEnd = tokens.peek(ahead).start();
        Expression key = expression();
        keyEnd = outer;
        return key;
    }

    private Expression above(int floor) {
        tokens.nesting().enter(Nesting.EXPRESSION, tokens.place());
        Expression left = prefixed();
        for (int power = power(); power > floor; power = power()) {
            left = infix(left, power);
        }
        tokens.nesting().leave(Nesting.EXPRESSION);
        return left;
    }

    private Expression prefixed() {
        Place place = tokens.place();
        if (tokens.accept("NOT")) {
            return new Expression.Negation(above(tokens.has(Feature.TIGHT_NOT) ? SIGN : NOT), place);
        }
        if (tokens.at("~") && !tokens.has(Feature.BITWISE_NOT)) {
            throw missingOperator("~", place);
        }
        if (!tokens.at("-") && !tokens.at("+") && !tokens.at("~")) {
            return operands.operand();
        }
        String sign = tokens.next().key();
        // The least integer of a type can only be written with its sign.
        if (sign.equals("-") && tokens.at(Category.NUMBER) && !tokens.peek(1).is("::")) {
            return new Expression.NumberLiteral(sign + tokens.next().text(), place);
        }
        return new Expression.Operation(sign, List.of(above(SIGN)), place);
    }

    private int power() {
        if (tokens.at("NOT")) {
            return isMembership(1) ? MEMBERSHIP : NONE;
        }
        Syntax.Level level = tokens.syntax().infixes().get(tokens.peek().key());
        if (level != null) {
            return switch (level) {
                case FALLBACK -> FALLBACK;
                case OTHER -> OTHER;
                case SUM -> SUM;
                case PRODUCT -> PRODUCT;
                case ABOVE_PRODUCT -> POWER;
                case ACCESS -> POSTFIX;
            };
        }
        return switch (tokens.peek().key()) {
            case "OR" -> OR;
            case "AND" -> AND;
            case "IS", "ISNULL", "NOTNULL" -> IS;
            case "=", "==", "<>", "!=", "<", "<=", ">", ">=" -> COMPARISON;
            case "||", "&", "|", "<<", ">>", "~", "!~", "~*", "!~*", "->", "->>", "??", "//", "+", "-", "*", "/", "%" ->
                OTHER;
            case "^" -> POWER;
            case "::", "[", "COLLATE" -> POSTFIX;
            case "." -> tokens.has(Feature.DOT_PATHS) ? POSTFIX : NONE;
            case ":" ->
                tokens.has(Feature.COLON_PATHS)
                                && tokens.peek().start() != keyEnd
                                && !tokens.peek(1).is(Category.NUMBER)
                        ? POSTFIX
                        : NONE;
            case "AT" -> tokens.peek(1).is("TIME") ? POSTFIX : NONE;
            default -> isMembership(0) ? MEMBERSHIP : NONE;
        };
    }

    private boolean isMembership(int ahead) {
        return switch (tokens.peek(ahead).key()) {
            case "IN", "BETWEEN", "LIKE", "ILIKE" -> true;
            case "SIMILAR" -> tokens.peek(ahead + 1).is("TO");
            default -> false;
        };
    }

    private Expression infix(Expression left, int power) {
        Place place = tokens.place();
        String symbol = tokens.next().key();
        if (tokens.syntax().infixes().containsKey(symbol)) {
            return new Expression.Operation(symbol, List.of(left, above(power)), place);
        }
        return switch (symbol) {
            case "OR", "AND" -> {
                List<Expression> chain = new ArrayList<>(List.of(left));
                do {
                    chain.add(above(power));
                } while (tokens.accept(symbol));
                yield new Expression.Connective(Logic.Op.valueOf(symbol), chain, place);
            }
            case "IS" -> is(left, place);
            case "ISNULL" -> new Expression.NullTest(left, place);
            case "NOTNULL" -> new Expression.Negation(new Expression.NullTest(left, place), place);
            case "=", "==" -> comparison(Compare.Op.EQUAL, left, place);
            case "<>", "!=" -> comparison(Compare.Op.NOT_EQUAL, left, place);
            case "<" -> comparison(Compare.Op.LESS, left, place);
            case "<=" -> comparison(Compare.Op.LESS_OR_EQUAL, left, place);
            case ">" -> comparison(Compare.Op.GREATER, left, place);
            case ">=" -> comparison(Compare.Op.GREATER_OR_EQUAL, left, place);
            case "NOT" -> new Expression.Negation(infix(left, power), place);
            case "IN" -> in(left, place);
            case "BETWEEN" -> between(left, place);
            case "LIKE", "ILIKE" -> like(symbol, left, place);
            case "^" -> Expression.Invocation.of("power", List.of(left, above(power)), place);
            case "::" -> conversion(left, place);
            case "[" -> subscript(left, place);
            case ".", ":" -> new Expression.Operation(".", List.of(left, step()), place);
            case "AT" -> timeZone(left, place);
            case "SIMILAR" -> similar(left, place);
            case "~", "~*", "!~", "!~*" -> match(symbol, left, place);
            default -> throw missingOperator(symbol, place);
        };
    }

    private Expression timeZone(Expression moment, Place place) {
        tokens.expect("TIME");
        tokens.expect("ZONE");
        return Expression.Invocation.of("timezone", List.of(above(POSTFIX), moment), place);
    }

    private Expression similar(Expression text, Place place) {
        tokens.expect("TO");
        Expression pattern = arithmetic();
        tokens.refuse("ESCAPE", "ESCAPE after SIMILAR TO", "Escape with a backslash.");
        return Expression.Invocation.of("regexp_full_match", List.of(text, pattern), place);
    }

    private Expression match(String symbol, Expression text, Place place) {
        List<Expression> arguments = new ArrayList<>(List.of(text, above(OTHER)));
        if (symbol.endsWith("*")) {
            arguments.add(Expression.Constant.text("i", place));
        }
        Expression found = Expression.Invocation.of("regexp_matches", arguments, place);
        return symbol.startsWith("!") ? new Expression.Negation(found, place) : found;
    }

    private SheafException missingOperator(String symbol, Place place) {
        return place.unsupported(
                "The operator " + symbol,
                "The infix operators of this dialect, besides comparisons and logic, are: "
                        + String.join(
                                " ", new TreeSet<>(tokens.syntax().infixes().keySet())));
    }

    private Expression conversion(Expression value, Place place) {
        if (tokens.has(Feature.MODULE_CALLS)) {
            throw place.error(
                    SqlState.SYNTAX_ERROR,
                    "In this dialect :: only stands in a call such as Module::Name(x). To cast, write CAST(x AS type).");
        }
        return new Expression.Conversion(value, types.type(), Coercion.EXPLICIT, place);
    }

    private Expression subscript(Expression value, Place place) {
        if (!tokens.has(Feature.SUBSCRIPTS)) {
            throw place.unsupported("A subscript", tokens.has(Feature.DOT_PATHS) ? "Write a path such as a.0." : "");
        }
        Expression index = tokens.at(":") ? new Expression.NumberLiteral("1", place) : expression();
        if (tokens.accept(":")) {
            Expression end = tokens.at("]") ? new Expression.NumberLiteral("-1", place) : expression();
            tokens.refuse(":", "A slice with a step", "");
            tokens.expect("]");
            return Expression.Invocation.of("list_slice", List.of(value, index, end), place);
        }
        tokens.expect("]");
        return new Expression.Operation("[", List.of(value, index), place);
    }

    /** The name or position after the dot or colon of a path. */
    private Expression step() {
        Place place = tokens.place();
        if (!tokens.at(Category.NUMBER)) {
            return Expression.Constant.text(operands.fieldName().text(), place);
        }
        try {
            Literal position =
                    new Literal(Types.BIGINT, Long.valueOf(tokens.peek().text()));
            tokens.next();
            return new Expression.Constant(() -> position, false, place);
        } catch (NumberFormatException e) {
            throw tokens.expected("a field's name or position");
        }
    }

    private Expression is(Expression left, Place place) {
        boolean negated = tokens.accept("NOT");
        if (tokens.has(Feature.BINARY_IS) && !tokens.at("DISTINCT")) {
            return new Expression.Operation(negated ? "IS NOT" : "IS", List.of(left, above(COMPARISON)), place);
        }
        return negated ? new Expression.Negation(test(left, place), place) : test(left, place);
    }

    private Expression test(Expression operand, Place place) {
        if (tokens.accept("NULL")) {
            return new Expression.NullTest(operand, place);
        }
        if (tokens.at("TRUE") || tokens.at("FALSE")) {
            return new Expression.TruthTest(operand, tokens.next().is("TRUE"), place);
        }
        if (tokens.accept("UNKNOWN")) {
            return new Expression.TruthTest(operand, null, place);
        }
        if (!tokens.accept("DISTINCT")) {
            throw tokens.expected("NULL, TRUE, FALSE, UNKNOWN or DISTINCT FROM");
        }
        tokens.expect("FROM");
        return new Expression.Comparison(Compare.Op.DISTINCT, operand, above(IS), place);
    }

    private Expression comparison(Compare.Op op, Expression left, Place place) {
        boolean all = tokens.accept("ALL");
        if (!all && !tokens.accept("ANY") && !tokens.accept("SOME")) {
            return new Expression.Comparison(op, left, above(COMPARISON), place);
        }
        if (tokens.at("(") && !tokens.atQueryInParentheses()) {
            tokens.next();
            Expression array = expression();
            tokens.expect(")");
            return new Expression.ElementTest(op, all, left, array, place);
        }
        Query query = queries.parenthesized();
        if (all && op == Compare.Op.NOT_EQUAL) {
            return new Expression.Negation(new Expression.AnyRow(Compare.Op.EQUAL, left, query, place), place);
        }
        return all ? new Expression.EveryRow(op, left, query, place) : new Expression.AnyRow(op, left, query, place);
    }

    private Expression in(Expression value, Place place) {
        Expression.Named named = tokens.namedExpression();
        if (named != null) {
            return new Expression.InValues(value, listed(named), place);
        }
        if ((tokens.at(Category.PARAMETER) && tokens.has(Feature.AT_PARAMETERS))
                || (!tokens.at("(") && tokens.has(Feature.ARRAY_LITERALS))) {
            Expression list = arithmetic();
            return list instanceof Expression.Operation array
                            && array.symbol().equals("[]")
                            && !array.operands().isEmpty()
                    ? new Expression.InValues(value, array.operands(), place)
                    : new Expression.Operation("IN", List.of(value, list), place);
        }
        return tokens.atQueryInParentheses()
                ? new Expression.AnyRow(Compare.Op.EQUAL, value, queries.parenthesized(), place)
                : new Expression.InValues(value, tokens.parenthesized(this::expression), place);
    }

    /** The values of the list that a name after IN stands for. */
    private static List<Expression> listed(Expression.Named named) {
        Expression list = named.value();
        while (list instanceof Expression.Named other) {
            list = other.value();
        }
        if (!(list instanceof Expression.RowValue row) || row.values().isEmpty()) {
            throw named.place()
                    .error(
                            SqlState.TYPE_MISMATCH,
                            "After IN, a name must stand for a list such as (1, 2). Put a single value in parentheses.");
        }
        return row.values().stream()
                .<Expression>map(value -> new Expression.Named(value, named.place()))
                .toList();
    }

    private Expression between(Expression value, Place place) {
        tokens.refuse("SYMMETRIC", "BETWEEN SYMMETRIC", "Put the lower bound first.");
        Expression low = arithmetic();
        tokens.expect("AND");
        return new Expression.Between(value, low, arithmetic(), place);
    }

    private Expression like(String symbol, Expression text, Place place) {
        if (tokens.at("ANY") || tokens.at("ALL")) {
            throw tokens.place().unsupported(symbol + " " + tokens.peek().key(), "Join the patterns with OR or AND.");
        }
        List<Expression> arguments = new ArrayList<>(List.of(text, arithmetic()));
        if (tokens.accept("ESCAPE")) {
            arguments.add(arithmetic());
        }
        return Expression.Invocation.of(symbol.toLowerCase(Locale.ROOT), arguments, place);
    }
}
