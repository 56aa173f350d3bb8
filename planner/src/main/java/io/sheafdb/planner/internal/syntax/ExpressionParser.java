package io.sheafdb.planner.internal.syntax;

import io.sheafdb.planner.internal.syntax.Token.Category;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Logic;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Parses operators by their binding power, with PostgreSQL's precedence. */
final class ExpressionParser {
    private static final int NONE = 0;
    private static final int OR = 1;
    private static final int AND = 2;
    private static final int NOT = 3;
    private static final int IS = 4;
    private static final int COMPARISON = 5;
    private static final int MEMBERSHIP = 6;
    private static final int CONCATENATION = 7;
    private static final int SUM = 8;
    private static final int PRODUCT = 9;
    private static final int POWER = 10;
    private static final int SIGN = 11;
    private static final int POSTFIX = 12;

    private final Tokens tokens;
    private final QueryParser queries;
    private final TypeParser types;
    private final OperandParser operands;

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
            return new Expression.Negation(above(NOT), place);
        }
        if (!tokens.at("-") && !tokens.at("+")) {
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
        return switch (tokens.peek().key()) {
            case "OR" -> OR;
            case "AND" -> AND;
            case "IS", "ISNULL", "NOTNULL" -> IS;
            case "=", "==", "<>", "!=", "<", "<=", ">", ">=" -> COMPARISON;
            case "||", "&", "|", "<<", ">>", "~", "!~", "->" -> CONCATENATION;
            case "+", "-" -> SUM;
            case "*", "/", "%" -> PRODUCT;
            case "^" -> POWER;
            case "::", "[", "COLLATE" -> POSTFIX;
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
        return switch (symbol) {
            case "OR", "AND" -> {
                List<Expression> chain = new ArrayList<>(List.of(left));
                do {
                    chain.add(above(power));
                } while (tokens.accept(symbol));
                yield new Expression.Connective(Logic.Op.valueOf(symbol), chain, place);
            }
            case "IS" -> tokens.accept("NOT") ? new Expression.Negation(test(left, place), place) : test(left, place);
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
            case "||", "+", "-", "*", "/", "%" -> new Expression.Operation(symbol, List.of(left, above(power)), place);
            case "^" -> Expression.Invocation.of("power", List.of(left, above(power)), place);
            case "::" -> new Expression.Conversion(left, types.type(), Coercion.EXPLICIT, place);
            case "[" -> throw place.unsupported("A subscript", "");
            case "AT" -> throw place.unsupported("AT TIME ZONE", "");
            case "SIMILAR" -> throw place.unsupported("SIMILAR TO", "Use LIKE.");
            default -> throw place.unsupported("The operator " + symbol, "");
        };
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
            throw tokens.place().unsupported("ANY or ALL over anything but a query", "Use IN, or ANY (VALUES ...).");
        }
        Expression any = new Expression.AnyRow(all ? op.negated() : op, left, queries.parenthesized(), place);
        return all ? new Expression.Negation(any, place) : any;
    }

    private Expression in(Expression value, Place place) {
        return tokens.atQueryInParentheses()
                ? new Expression.AnyRow(Compare.Op.EQUAL, value, queries.parenthesized(), place)
                : new Expression.InValues(value, tokens.parenthesized(this::expression), place);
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
