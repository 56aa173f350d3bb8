package io.sheafdb.types.internal.dialect.genji;

import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.nested.Formula;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers, strings and durations as they are written, and the values of parameters. */
final class GenjiLiterals {
    private static final Pattern DURATION =
            Pattern.compile("(?:\\d++(?:\\.\\d++)?(?:ns|us|µs|μs|ms|[smhdw]))++(?![\\p{L}\\d_])");

    private GenjiLiterals() {}

    static Syntax.@Nullable Scanned scan(String sql, int start) {
        char first = sql.charAt(start);
        if (first == '\'' || first == '"') {
            return string(sql, start);
        }
        if (first < '0' || first > '9') {
            return null;
        }
        Matcher matcher = DURATION.matcher(sql).region(start, sql.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        String text = matcher.group();
        if (text.contains(".")) {
            throw SqlState.SYNTAX_ERROR.error("The duration " + Messages.value(text)
                    + " has a fraction. Chain whole parts, as in 1h30m, or cast it from text.");
        }
        return Syntax.Scanned.other(
                matcher.end(), () -> GenjiCasts.convert(new Literal(Types.VARCHAR, text), GenjiTypes.DURATION));
    }

    private static Syntax.Scanned string(String sql, int start) {
        StringBuilder text = new StringBuilder();
        for (int at = start + 1; at < sql.length(); at++) {
            char c = sql.charAt(at);
            if (c == sql.charAt(start)) {
                String value = text.toString();
                return Syntax.Scanned.string(at + 1, value, () -> new Literal(Types.VARCHAR, value));
            }
            if (c == '\\' && at + 1 < sql.length()) {
                c = sql.charAt(++at);
                if ("n\\'\"`".indexOf(c) < 0) {
                    throw SqlState.INVALID_ESCAPE.error("A backslash cannot stand before "
                            + Messages.value(Character.toString(sql.codePointAt(at)))
                            + " in a string. Write two backslashes to get one.");
                }
                c = c == 'n' ? '\n' : c;
            }
            text.append(c);
        }
        throw SqlState.SYNTAX_ERROR.error("This string is not closed. End it with " + sql.charAt(start) + ".");
    }

    static Literal number(String text) {
        // Parsing decides what fits, and the length keeps a huge literal from being parsed as an integer.
        if (text.length() < 400 && text.chars().noneMatch(c -> c == '.' || c == 'e' || c == 'E')) {
            BigInteger whole = new BigInteger(text);
            if (whole.bitLength() < Long.SIZE) {
                return new Value().setWhole(Tag.INTEGER, whole.longValue()).toLiteral();
            }
        }
        double real = Double.parseDouble(text);
        if (Double.isInfinite(real)) {
            throw SqlState.OUT_OF_RANGE.error("The number " + Messages.value(text)
                    + " is out of range for float64, which ends near 1.8e308. Write it as text.");
        }
        return new Literal(Types.DOUBLE, real);
    }

    static Literal parameter(@Nullable Object value) {
        if (value instanceof List<?> || value instanceof Map<?, ?>) {
            TreeBuilder tree = new TreeBuilder();
            add(value, tree);
            return new Literal(value instanceof List<?> ? GenjiTypes.ARRAY : GenjiTypes.DOCUMENT, tree.finish());
        }
        if (value instanceof byte[] bytes) {
            return new Literal(Types.BLOB, Bytes.copyOf(bytes));
        }
        if (value instanceof String || value instanceof Character) {
            return new Literal(Types.VARCHAR, value.toString());
        }
        if (value instanceof BigInteger || value instanceof BigDecimal) {
            return number(value.toString());
        }
        Literal standard = Dialects.named(Dialects.DEFAULT).parameterValue(value);
        return GenjiTypes.owns(standard.type()) ? standard : Formula.constant(GenjiForeign.fromStandard(standard));
    }

    private static void add(@Nullable Object value, TreeBuilder tree) {
        if (value instanceof List<?> elements) {
            Containers.checkDepth(tree.open(Tag.ARRAY).depth());
            elements.forEach(element -> add(element, tree));
            tree.close();
        } else if (value instanceof Map<?, ?> fields) {
            Containers.checkDepth(tree.open(Tag.OBJECT).depth());
            fields.forEach((key, field) -> add(field, tree.addText(Containers.checkKey(key))));
            tree.close();
        } else {
            Literal scalar = parameter(value);
            if (scalar.value() == null) {
                tree.add(Tag.NULL);
            } else {
                Kind kind = scalar.type().kind();
                Scratch.withVector(
                        scalar.type(),
                        scalar.value(),
                        vector -> new Value().load(vector, 0, kind).addTo(tree));
            }
        }
    }
}
