package io.sheafdb.planner.internal.syntax;

import io.sheafdb.planner.internal.syntax.Token.Category;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Turns the clauses of JSON_VALUE, JSON_QUERY and JSON_EXISTS into pairs of arguments: the words, and a value. */
final class JsonClauseParser {
    private static final Set<String> BEHAVIOURS = Set.of("NULL", "ERROR", "TRUE", "FALSE", "UNKNOWN");

    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final TypeParser types;
    private final List<Expression> arguments = new ArrayList<>();
    private final Set<String> given = new HashSet<>();

    JsonClauseParser(Tokens tokens, ExpressionParser expressions, TypeParser types) {
        this.tokens = tokens;
        this.expressions = expressions;
        this.types = types;
    }

    /** Reads up to the closing parenthesis. */
    List<Expression> arguments() {
        arguments.add(expressions.expression());
        tokens.expect(",");
        arguments.add(expressions.expression());
        while (!tokens.at(")")) {
            clause(tokens.place());
        }
        return arguments;
    }

    private void clause(Place place) {
        if (tokens.accept("PASSING")) {
            do {
                Expression value = expressions.expression();
                tokens.expect("AS");
                String words = "PASSING "
                        + (tokens.at(Category.STRING)
                                ? tokens.next().text()
                                : tokens.label("a name").text());
                add(words, words, value, place);
            } while (tokens.accept(","));
        } else if (tokens.accept("RETURNING")) {
            add("RETURNING", "RETURNING", new Expression.TypeArgument(types.type(), place), place);
        } else if (tokens.at("WITH") || tokens.at("WITHOUT")) {
            wrapper(place);
        } else {
            behaviour(place);
        }
    }

    private void wrapper(Place place) {
        String words = tokens.next().key();
        if (words.equals("WITH") && (tokens.at("CONDITIONAL") || tokens.at("UNCONDITIONAL"))) {
            words += " " + tokens.next().key();
        }
        tokens.accept("ARRAY");
        tokens.expect("WRAPPER");
        add("WRAPPER", words + " WRAPPER", new Expression.TruthLiteral(null, place), place);
    }

    private void behaviour(Place place) {
        Expression value = new Expression.TruthLiteral(null, place);
        String words;
        if (tokens.accept("DEFAULT")) {
            words = "DEFAULT";
            value = expressions.expression();
        } else if (tokens.at("EMPTY", "ARRAY") || tokens.at("EMPTY", "OBJECT")) {
            words = tokens.next().key() + " " + tokens.next().key();
        } else if (BEHAVIOURS.contains(tokens.peek().key())) {
            words = tokens.next().key();
        } else {
            throw tokens.expected("\")\" or a clause such as RETURNING or NULL ON ERROR");
        }
        tokens.expect("ON");
        if (!tokens.at("EMPTY") && !tokens.at("ERROR")) {
            throw tokens.expected("EMPTY or ERROR");
        }
        String occasion = "ON " + tokens.next().key();
        add(occasion, words + " " + occasion, value, place);
    }

    private void add(String clause, String words, Expression value, Place place) {
        if (!given.add(clause)) {
            throw place.error(SqlState.SYNTAX_ERROR, Messages.printable(clause) + " is given twice. Remove one.");
        }
        arguments.add(Expression.Constant.text(words, place));
        arguments.add(value);
    }
}
