package io.sheafdb.planner.internal.syntax;

import io.sheafdb.planner.internal.syntax.Token.Category;
import io.sheafdb.types.internal.dialect.Syntax.Feature;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.vector.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The syntax of types. What a name means is left to the dialect. */
final class TypeParser {
    private static final Set<String> INTEGERS = Set.of("TINYINT", "SMALLINT", "MEDIUMINT", "INT", "INTEGER", "BIGINT");

    private final Tokens tokens;
    /** Whether the last token was {@code >>}, of which only one half has closed a type. */
    private boolean halfClosed;

    TypeParser(Tokens tokens) {
        this.tokens = tokens;
    }

    /** Whether a type and then a string come next. */
    boolean atTypedLiteral() {
        if (!atTypeName()) {
            return false;
        }
        int ahead = hasTwoWords() ? 2 : 1;
        Token after = tokens.peek(ahead).is("(") ? tokens.peekPastParentheses(ahead) : tokens.peek(ahead);
        return after.is(Category.STRING) || atTimeZone(ahead);
    }

    TypeName type() {
        TypeName type = suffixed();
        if (halfClosed) {
            throw type.place().error(SqlState.SYNTAX_ERROR, "This type ends with a > too many. Remove it.");
        }
        return type;
    }

    private TypeName suffixed() {
        Place place = tokens.place();
        tokens.nesting().enter(Nesting.EXPRESSION, place);
        TypeName type = checkDepth(plain(place));
        while (!halfClosed) {
            if (tokens.accept("[", "]")) {
                type = checkDepth(
                        new TypeName("ARRAY", List.of(), List.of(new TypeName.Member("", type)), false, place));
            } else if (!type.nullable() && tokens.has(Feature.NULLABLE_TYPES) && atNullableMark()) {
                tokens.next();
                type = type.markedNullable();
            } else {
                break;
            }
        }
        tokens.nesting().leave(Nesting.EXPRESSION);
        return type;
    }

    private static TypeName checkDepth(TypeName type) {
        if (type.depth() > Trees.MOST_DEPTH) {
            throw type.place()
                    .error(
                            SqlState.TOO_COMPLEX,
                            "The type is nested more than " + Trees.MOST_DEPTH + " levels deep. Flatten it.");
        }
        return type;
    }

    private boolean atNullableMark() {
        // In RETURNING T NULL ON ERROR, the NULL starts the next clause.
        return (tokens.at("NULL") && !tokens.peek(1).is("ON"))
                || (tokens.at(Category.PARAMETER) && tokens.peek().text().equals("?"));
    }

    private TypeName plain(Place place) {
        if (!atTypeName()) {
            throw tokens.expected("a type");
        }
        if (tokens.has(Feature.NULLABLE_TYPES) && (tokens.accept("NULLABLE", "(") || tokens.accept("OPTIONAL", "<"))) {
            String closer = tokens.peek(-1).is("(") ? ")" : ">";
            TypeName inner = suffixed();
            close(closer);
            return inner.markedNullable();
        }
        String name = hasTwoWords()
                ? tokens.next().key() + " " + tokens.next().key()
                : tokens.next().key();
        if (name.equals("ENUM") && tokens.at("(")) {
            throw place.unsupported("The type " + name, "");
        }
        // Where :: casts, a < after a type is a comparison.
        if ((tokens.at("<") && tokens.has(Feature.MODULE_CALLS))
                || (tokens.at("(")
                        && (tokens.peek(1).is(Category.WORD) || tokens.peek(1).is(Category.QUOTED_NAME)))) {
            return new TypeName(name, List.of(), members(), false, place);
        }
        List<Integer> arguments = tokens.at("(") ? tokens.parenthesized(this::argument) : List.of();
        if (INTEGERS.contains(name) && tokens.accept("UNSIGNED")) {
            name += " UNSIGNED";
        } else if (atTimeZone(0)) {
            name += " " + tokens.next().key() + " TIME ZONE";
            tokens.expect("TIME");
            tokens.expect("ZONE");
        }
        return new TypeName(name, arguments, place);
    }

    private List<TypeName.Member> members() {
        String closer = tokens.next().is("(") ? ")" : ">";
        List<TypeName.Member> members = new ArrayList<>();
        do {
            String name = "";
            if (atMemberName()) {
                name = tokens.label("a member's name").text();
                tokens.accept(":");
            }
            TypeName type = suffixed();
            if (!halfClosed && !type.nullable()) {
                tokens.accept("NOT", "NULL");
            }
            members.add(new TypeName.Member(name, type));
        } while (!halfClosed && tokens.accept(","));
        close(closer);
        return members;
    }

    private boolean atMemberName() {
        Token second = tokens.peek(1);
        return tokens.at(Category.QUOTED_NAME)
                || second.is(":")
                || (second.is(Category.WORD) && second.isName() && !hasTwoWords() && !atTimeZone(1));
    }

    private void close(String closer) {
        boolean angle = closer.equals(">");
        if (halfClosed && !angle) {
            throw tokens.expected('"' + closer + "\" before the last >");
        }
        if (halfClosed) {
            halfClosed = false;
        } else if (angle && tokens.accept(">>")) {
            halfClosed = true;
        } else {
            tokens.expect(closer);
        }
    }

    private boolean atTypeName() {
        return tokens.at(Category.WORD) && tokens.peek().isName();
    }

    private boolean hasTwoWords() {
        return tokens.at("DOUBLE", "PRECISION")
                || tokens.at("CHARACTER", "VARYING")
                || tokens.at("CHAR", "VARYING")
                || tokens.at("BINARY", "VARYING")
                || (tokens.peek(1).is("UNSIGNED")
                        && INTEGERS.contains(tokens.peek().key()));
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
