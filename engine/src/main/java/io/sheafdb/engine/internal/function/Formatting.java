package io.sheafdb.engine.internal.function;

import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.MAKES_NULLS;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.SEES_NULLS;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The kernel of {@code format} and {@code printf}. */
final class Formatting implements Kernel {
    private static final Pattern PERCENT = Pattern.compile(
            "%(?:(?<index>[1-9]\\d{0,3})\\$)?(?<flags>[-+ #0,]{0,8})(?<width>\\d{0,4})(?:\\.(?<precision>\\d{1,3}))?l{0,2}(?<type>[sdifFeEgGxXobLI])");
    private static final Pattern BRACES = Pattern.compile(
            "\\{(?<index>\\d{1,4})?(?::(?:(?<fill>[^{}])?(?<align>[<>^=]))?(?<flags>[-+ ]?#?0?)(?<width>\\d{0,4})(?<comma>,)?"
                    + "(?:\\.(?<precision>\\d{1,3}))?(?<type>[sdfFeEgGxXob])?)?}");

    /** @param showsNulls whether a NULL value is written, as in PostgreSQL, and does not make the result NULL */
    private record Format(List<Placeholder> places, boolean showsNulls) {}

    private final List<SqlType> types;
    private final Compiled<Format> formats;

    private Formatting(List<SqlType> types, boolean printf) {
        this.types = types;
        formats = new Compiled<>(text -> {
            boolean percent = printf
                    || (types.size() > 1
                            && !text.contains("{")
                            && PERCENT.matcher(text).find());
            return new Format(parse(text, percent), percent && !printf);
        });
    }

    static Expr bind(Invocation call, boolean printf) {
        List<Expr> values = call.standard().arguments().stream()
                .map(value -> value.type().isNumber() || value.type().kind() == Kind.BIG_DECIMAL
                        ? value
                        : Invocation.cast(value, Types.VARCHAR))
                .toList();
        List<SqlType> types = values.stream().map(Expr::type).toList();
        return call.withArguments(values)
                .apply(Types.VARCHAR, () -> new Formatting(types, printf), SEES_NULLS, MAKES_NULLS);
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        TextBuilder text = new TextBuilder(out);
        for (int row = 0; row < rows; row++) {
            Format format = arguments[0].isNull(row) ? null : formats.at(arguments[0], row);
            if (format == null || (!format.showsNulls() && anyNull(arguments, row))) {
                out.setNull(row);
                continue;
            }
            for (Placeholder place : format.places()) {
                text.add(place.before());
                if (place.index() >= 0) {
                    SqlType type = types.get(place.index() + 1);
                    text.add(render(place, type, JavaValues.get(arguments[place.index() + 1], row, type)));
                }
            }
            text.finish(row);
        }
    }

    private static boolean anyNull(Vector[] arguments, int row) {
        for (Vector argument : arguments) {
            if (argument.isNull(row)) {
                return true;
            }
        }
        return false;
    }

    private static String render(Placeholder place, SqlType type, @Nullable Object value) {
        if (value != null) {
            return place.render(
                    value, () -> value instanceof String text ? text : Invocation.STANDARD.display(type, value));
        }
        if (place.type() == 'I') {
            throw SqlState.NULL_NOT_ALLOWED.error("format cannot write NULL as a name. Replace it with coalesce.");
        }
        return place.pad("", place.type() == 'L' ? "NULL" : "", '<');
    }

    private List<Placeholder> parse(String format, boolean percent) {
        List<Placeholder> places = new ArrayList<>();
        Matcher matcher = (percent ? PERCENT : BRACES).matcher(format);
        StringBuilder before = new StringBuilder();
        int next = 0;
        int at = 0;
        while (at < format.length()) {
            char character = format.charAt(at);
            boolean special = percent ? character == '%' : character == '{' || character == '}';
            if (!special || (at + 1 < format.length() && format.charAt(at + 1) == character)) {
                before.append(character);
                at += special ? 2 : 1;
                continue;
            }
            if (!matcher.region(at, format.length()).lookingAt()) {
                throw SqlState.INVALID_PARAMETER_VALUE.error(
                        "Cannot read the format " + Messages.value(format) + " at offset "
                                + at + ". Write a place such as " + (percent ? "%s or %8.2f" : "{} or {:8.2f}")
                                + ", or double the "
                                + character + " to keep it.");
            }
            int index = matcher.group("index") == null ? next : number(matcher, "index", 0) - (percent ? 1 : 0);
            if (index + 1 >= types.size()) {
                throw SqlState.INVALID_PARAMETER_VALUE.error("The format " + Messages.value(format)
                        + " needs more values than the " + (types.size() - 1) + " given. Add one for each place.");
            }
            places.add(place(before.toString(), index, matcher, percent));
            before.setLength(0);
            next = index + 1;
            at = matcher.end();
        }
        places.add(Placeholder.end(before.toString()));
        return places;
    }

    private static Placeholder place(String before, int index, Matcher spec, boolean percent) {
        String flags = Objects.requireNonNullElse(spec.group("flags"), "");
        String align = percent ? (flags.contains("-") ? "<" : null) : spec.group("align");
        String fill = percent ? null : spec.group("fill");
        boolean zeros = flags.contains("0") && align == null;
        return new Placeholder(
                before,
                index,
                zeros ? "0" : Objects.requireNonNullElse(fill, " "),
                zeros ? '=' : align != null ? align.charAt(0) : percent ? '>' : '\0',
                flags.contains("+") ? "+" : flags.contains(" ") ? " " : "",
                flags.contains("#"),
                number(spec, "width", 0),
                percent ? flags.contains(",") : spec.group("comma") != null,
                number(spec, "precision", -1),
                Objects.requireNonNullElse(spec.group("type"), "\0").charAt(0));
    }

    private static int number(Matcher spec, String group, int absent) {
        String digits = spec.group(group);
        return digits == null || digits.isEmpty() ? absent : Integer.parseInt(digits);
    }
}
