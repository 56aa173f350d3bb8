package io.sheafdb.types.internal.standalone;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a type's name, with its arguments or members, where there is no SQL parser. */
public final class TypeText {
    private static final Pattern NULLABLE =
            Pattern.compile("(?is)(.*?)(\\s+NULL|\\?)|Nullable\\s*\\((.*)\\)|Optional\\s*<(.*)>");
    private static final Pattern CALL = Pattern.compile("(?s)([\\w ]+?)\\s*(?:\\((.*)\\)([\\w ]*))?");
    private static final int LONGEST = 10_000;

    private TypeText() {}

    public static SqlType parse(String text, Dialect dialect) {
        if (text.length() > LONGEST
                || text.chars().filter(c -> c == '(' || c == '[').count() > Trees.MOST_DEPTH) {
            throw SqlState.TOO_COMPLEX.error("The type " + Messages.value(text) + " is too long. Give a simpler one.");
        }
        return member("", text, dialect).type();
    }

    private static Attribute member(String name, String written, Dialect dialect) {
        String text = written.strip();
        Matcher nullable = NULLABLE.matcher(text);
        if (nullable.matches()) {
            int group = nullable.group(1) != null ? 1 : nullable.group(3) != null ? 3 : 4;
            return member(name, nullable.group(group), dialect).asNullable();
        }
        if (text.endsWith("[]")) {
            Attribute element = member("", text.substring(0, text.length() - 2), dialect);
            return new Attribute(name, dialect.nestedType("ARRAY", List.of(element)), false);
        }
        Matcher call = CALL.matcher(text);
        if (!call.matches()) {
            throw SqlState.SYNTAX_ERROR.error(Messages.value(text) + " is not a type. Write one such as DECIMAL(8,2).");
        }
        String type = (call.group(1) + " " + Objects.requireNonNullElse(call.group(3), ""))
                .strip()
                .replaceAll("\\s+", " ")
                .toUpperCase(Locale.ROOT);
        List<String> arguments = call.group(2) == null ? List.of() : split(call.group(2));
        if (arguments.stream().allMatch(argument -> argument.matches("[0-9]{1,9}"))) {
            return new Attribute(
                    name,
                    dialect.type(type, arguments.stream().map(Integer::valueOf).toList()),
                    false);
        }
        return new Attribute(
                name,
                dialect.nestedType(
                        type,
                        arguments.stream().map(part -> field(part, dialect)).toList()),
                false);
    }

    /** A member, whose first word is its name unless it is a type with it. */
    private static Attribute field(String text, Dialect dialect) {
        try {
            return member("", text, dialect);
        } catch (SheafException notAType) {
            String[] words = text.split("\\s+", 2);
            if (words.length < 2 || !words[0].matches("\\w+")) {
                throw notAType;
            }
            return member(words[0], words[1], dialect);
        }
    }

    /** The parts between the commas that stand outside all brackets and quotes. */
    static List<String> split(String text) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= c == '"';
            depth += quoted ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == ',' && depth == 0 && !quoted) {
                parts.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        parts.add(text.substring(start).strip());
        return parts;
    }
}
