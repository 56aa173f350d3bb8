package io.sheafdb.types.internal.dialect.standard;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastKernel;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.nested.NestedStyle;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The text of arrays, structs and maps: {@code [1, 2]}, <code>{'a': x}</code> and <code>{k=v}</code>. */
final class NestedText extends CastKernel {
    static final NestedStyle STYLE =
            new NestedStyle(", ", "=", "{", "}", name -> quote(name) + ": ", NestedText::scalar);

    private static final String SPECIAL = "\\[]{}(),:='\"";

    private final SqlType target;
    private final TreeBuilder tree = new TreeBuilder();
    private String text = "";
    private int position;

    private NestedText(Cast cast) {
        super(cast);
        target = cast.target();
    }

    /** Splits text into a nested type whose scalars are all text. */
    static Conversion conversion(Cast cast) {
        return new Conversion("split", true, false, () -> new NestedText(cast));
    }

    private static String scalar(SqlType type, Object value) {
        String text = StandardConversions.display(type, value);
        boolean plain = !text.isEmpty()
                && text.strip().length() == text.length()
                && !text.equalsIgnoreCase("NULL")
                && text.chars().noneMatch(character -> SPECIAL.indexOf(character) >= 0);
        return plain ? text : quote(text);
    }

    private static String quote(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }

    @Override
    protected void convert(Vector in, int rows, Vector out) {
        out.reset(Layout.TREE);
        for (int row = 0; row < rows; row++) {
            text = Views.getString(in.slot(row));
            position = 0;
            tree.clear();
            if (container(target) && peek() < 0) {
                tree.finish(out, row);
            } else {
                reject(in, row, out, Outcome.MALFORMED);
            }
        }
    }

    private boolean container(SqlType type) {
        boolean array = type.kind() == Kind.ARRAY;
        if (!accept(array ? '[' : '{')) {
            return false;
        }
        tree.open(Tag.ARRAY);
        if (type.kind() == Kind.STRUCT ? !fields(type) : !elements(type, array ? ']' : '}')) {
            return false;
        }
        tree.close();
        return true;
    }

    private boolean elements(SqlType type, char close) {
        if (accept(close)) {
            return true;
        }
        Set<String> keys = new HashSet<>();
        do {
            boolean read = type.kind() == Kind.ARRAY
                    ? member(type.members().get(0), ",]")
                    : isNewKey(keys)
                            && member(type.members().get(0), "=,}")
                            && accept('=')
                            && member(type.members().get(1), ",}");
            if (!read) {
                return false;
            }
        } while (accept(','));
        return accept(close);
    }

    private boolean isNewKey(Set<String> keys) {
        int start = position;
        String key = word("=,}");
        position = start;
        return key != null && keys.add(key);
    }

    /** Finds where each field's value starts, and then reads them in the type's order. One left out is NULL. */
    private boolean fields(SqlType type) {
        int[] starts = new int[type.members().size()];
        if (peek() != '}') {
            do {
                String name = word(":,}");
                int index = name == null ? -1 : StandardNested.indexOf(type, name);
                if (index < 0 || starts[index] != 0 || !accept(':')) {
                    return false;
                }
                starts[index] = position;
                if (word(",}") == null) {
                    return false;
                }
            } while (accept(','));
        }
        int end = position;
        for (int i = 0; i < starts.length; i++) {
            position = starts[i];
            Attribute field = type.members().get(i);
            if (position == 0 ? !absent(field) : !member(field, ",}") || (peek() != ',' && peek() != '}')) {
                return false;
            }
        }
        position = end;
        return accept('}');
    }

    private boolean absent(Attribute member) {
        tree.add(Tag.ABSENT);
        return member.nullable();
    }

    private boolean member(Attribute member, String ends) {
        int first = peek();
        if (Nested.isNested(member.type()) && (first == '[' || first == '{')) {
            return container(member.type());
        }
        String word = word(ends);
        if (word != null && !isQuote(first) && word.equalsIgnoreCase("NULL")) {
            return absent(member);
        }
        if (word == null || Nested.isNested(member.type())) {
            return false;
        }
        tree.addText(word);
        return true;
    }

    /** A quoted text, or all up to one of the ends outside brackets and quotes; null if there is none. */
    private @Nullable String word(String ends) {
        if (isQuote(peek())) {
            return quoted();
        }
        int start = position;
        int depth = 0;
        while (position < text.length() && (depth > 0 || ends.indexOf(text.charAt(position)) < 0)) {
            char character = text.charAt(position);
            if (depth > 0 && isQuote(character)) {
                if (quoted() == null) {
                    return null;
                }
            } else {
                depth += character == '[' || character == '{' ? 1 : character == ']' || character == '}' ? -1 : 0;
                position++;
            }
        }
        return position == start || depth != 0
                ? null
                : text.substring(start, position).stripTrailing();
    }

    private @Nullable String quoted() {
        char quote = text.charAt(position++);
        StringBuilder word = new StringBuilder();
        while (position < text.length()) {
            char character = text.charAt(position++);
            if (character == quote) {
                return word.toString();
            }
            word.append(character == '\\' && position < text.length() ? text.charAt(position++) : character);
        }
        return null;
    }

    private static boolean isQuote(int character) {
        return character == '\'' || character == '"';
    }

    /** The next character after any blanks, or -1. */
    private int peek() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return position < text.length() ? text.charAt(position) : -1;
    }

    private boolean accept(char character) {
        boolean found = peek() == character;
        position += found ? 1 : 0;
        return found;
    }
}
