package io.sheafdb.planner.internal.syntax;

import io.sheafdb.planner.internal.syntax.Token.Category;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import java.util.List;

/** The syntax of types. What a name means is left to the dialect. */
final class TypeParser {
    private final Tokens tokens;

    TypeParser(Tokens tokens) {
        this.tokens = tokens;
    }

    /** Whether a type and then a string come next. */
    boolean atTypedLiteral() {
        if (!tokens.at(Category.WORD) || !tokens.peek().isName()) {
            return false;
        }
        int ahead = hasTwoWords() ? 2 : 1;
        Token after = tokens.peek(ahead).is("(") ? tokens.peekPastParentheses(ahead) : tokens.peek(ahead);
        return after.is(Category.STRING) || atTimeZone(ahead);
    }

    TypeName type() {
        Place place = tokens.place();
        if (!tokens.at(Category.WORD) || !tokens.peek().isName()) {
            throw tokens.expected("a type");
        }
        String name = hasTwoWords()
                ? tokens.next().key() + " " + tokens.next().key()
                : tokens.next().key();
        if ((name.equals("STRUCT") || name.equals("MAP") || name.equals("ROW") || name.equals("ENUM"))
                && tokens.at("(")) {
            throw place.unsupported("The type " + name, "");
        }
        List<Integer> arguments = tokens.at("(") ? tokens.parenthesized(this::argument) : List.of();
        if (atTimeZone(0)) {
            name += " " + tokens.next().key() + " TIME ZONE";
            tokens.expect("TIME");
            tokens.expect("ZONE");
        }
        tokens.refuse("[", "An array type", "");
        return new TypeName(name, arguments, place);
    }

    private boolean hasTwoWords() {
        return tokens.at("DOUBLE", "PRECISION") || tokens.at("CHARACTER", "VARYING") || tokens.at("CHAR", "VARYING");
    }

    private boolean atTimeZone(int ahead) {
        return (tokens.peek(ahead).is("WITH") || tokens.peek(ahead).is("WITHOUT"))
                && tokens.peek(ahead + 1).is("TIME");
    }

    private int argument() {
        Place place = tokens.place();
        String text = tokens.expect(Category.NUMBER, "a whole number");
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw place.error(
                    SqlState.INVALID_PARAMETER_VALUE,
                    "A type's size must be a whole number up to " + Integer.MAX_VALUE + ", not " + Messages.value(text)
                            + ".");
        }
    }
}
