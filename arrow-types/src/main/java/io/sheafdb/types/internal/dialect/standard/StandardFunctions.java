package io.sheafdb.types.internal.dialect.standard;

import io.sheafdb.types.internal.bitmap.Bitmaps;
import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.json.JsonCasts;
import io.sheafdb.types.internal.json.JsonFunctions;
import io.sheafdb.types.internal.json.JsonParser;
import io.sheafdb.types.internal.json.JsonWriter;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Views;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The functions of binaries, documents, bitmaps and nested values. */
final class StandardFunctions {
    /** The library has these too, for other arguments. */
    private static final Set<String> SHARED =
            Set.of("length", "len", "octet_length", "array_length", "encode", "decode");

    private static final Map<String, Form> FORMS = new HashMap<>();

    static {
        define("length len array_length cardinality", "array or map", 1, StandardFunctions::length);
        define("octet_length", "BLOB", 1, StandardFunctions::octetLength);
        define("encode", "VARCHAR", 1, a -> recode(a.get(0), Types.VARCHAR, Types.BLOB));
        define("decode", "BLOB", 1, a -> recode(a.get(0), Types.BLOB, Types.VARCHAR));
        define("to_json", "value", 1, a -> toJson(a.get(0)));
        define("parse_json", "VARCHAR", 1, a -> parseJson(a.get(0)));
        define("json_valid", "VARCHAR", 1, a -> JsonFunctions.isValid(StandardCasts.coerce(a.get(0), Types.VARCHAR)));
        define("json_typeof", "document", 1, a -> typeOf(a.get(0)));
        define("json_extract", "document, path", 2, a -> extract(a.get(0), a.get(1), true, false));
        define("json_extract_string", "document, path", 2, a -> extract(a.get(0), a.get(1), true, true));
        define("list_contains array_contains", "array, element", 2, a -> contains(Kind.ARRAY, a));
        define("list_slice array_slice", "array, from, to", 3, StandardFunctions::slice);
        define("map", "array of keys, array of values", 2, StandardFunctions::zip);
        define("map_contains", "map, key", 2, a -> contains(Kind.MAP, a));
        define("map_keys", "map", 1, a -> is(Kind.MAP, a.get(0)) ? Nested.keys(a.get(0)) : null);
        define("map_values", "map", 1, a -> is(Kind.MAP, a.get(0)) ? Nested.values(a.get(0)) : null);
    }

    static final Set<String> NAMES =
            Stream.concat(FORMS.keySet().stream(), Bitmaps.NAMES.stream()).collect(Collectors.toUnmodifiableSet());

    /** @param binder gives null for arguments of the wrong kinds */
    private record Form(String parameters, int count, Function<List<Expr>, @Nullable Expr> binder) {}

    private StandardFunctions() {}

    private static void define(
            String names, String parameters, int count, Function<List<Expr>, @Nullable Expr> binder) {
        for (String name : names.split(" ", -1)) {
            FORMS.put(name, new Form(parameters, count, binder));
        }
    }

    /** Resolves one of {@link #NAMES}; or gives null for a call that is left to the library. */
    static @Nullable Expr call(String name, List<Expr> arguments) {
        Form form = FORMS.get(name);
        if (form == null) {
            return Bitmaps.call(name, arguments, StandardCasts::coerce);
        }
        Expr call = arguments.size() == form.count() ? form.binder().apply(arguments) : null;
        if (call != null || SHARED.contains(name)) {
            return call;
        }
        String given = arguments.stream()
                .map(argument -> StandardTypes.settle(argument.type()).toString())
                .collect(Collectors.joining(", "));
        throw SqlState.UNDEFINED_FUNCTION.error("There is no function " + name + "(" + Messages.printable(given)
                + "). Call " + name + "(" + form.parameters() + ").");
    }

    private static boolean is(Kind kind, Expr value) {
        return value.type().kind() == kind;
    }

    private static @Nullable Expr length(List<Expr> arguments) {
        Expr value = arguments.get(0);
        return is(Kind.ARRAY, value) || is(Kind.MAP, value)
                ? Nested.length(value, Types.INTEGER)
                : octetLength(arguments);
    }

    private static @Nullable Expr octetLength(List<Expr> arguments) {
        Kernel kernel = (values, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                out.setLong(row, Views.length(values[0].slot(row)));
            }
        };
        return is(Kind.BINARY, arguments.get(0))
                ? ScalarFunction.of("octet_length", Types.INTEGER, () -> kernel, ScalarFunction.Trait.NEVER_FAILS)
                        .call(arguments.get(0))
                : null;
    }

    private static Expr recode(Expr value, SqlType source, SqlType target) {
        CastPolicy policy = new CastPolicy(
                Rounding.EXACT, Overflow.REJECT, BadValue.FAIL, TextFormat.SQL, "Use CAST to get the bytes as \\xHH.");
        return StandardConversions.step(StandardCasts.coerce(value, source), target, policy, Cast::conversion);
    }

    private static Expr toJson(Expr value) {
        return value.type().kind() == Kind.TEXT
                ? StandardConversions.toJson(value, JsonWriter.Keys.AS_WRITTEN, StandardCasts.HALF_AWAY)
                : StandardCasts.cast(value, Types.JSON, Coercion.EXPLICIT);
    }

    private static Expr parseJson(Expr text) {
        CastPolicy policy = new CastPolicy(
                Rounding.EXACT,
                Overflow.REJECT,
                BadValue.FAIL,
                TextFormat.SQL,
                "Test such values with json_valid first.");
        return StandardConversions.step(
                StandardCasts.coerce(text, Types.VARCHAR),
                Types.VARIANT,
                policy,
                cast -> JsonCasts.parse(cast, JsonParser.Numbers.EXACT));
    }

    private static @Nullable Expr typeOf(Expr value) {
        Expr document = document(value);
        return document == null ? null : JsonFunctions.typeOf(document);
    }

    private static @Nullable Expr document(Expr value) {
        return switch (value.type().kind()) {
            case JSON, VARIANT -> value;
            case NULL, TEXT -> StandardCasts.cast(value, Types.JSON, Coercion.ASSIGNMENT);
            default -> null;
        };
    }

    static boolean isStep(Expr key) {
        return is(Kind.INTEGER, key) || is(Kind.TEXT, key) || is(Kind.NULL, key);
    }

    /** An index as a BIGINT, or a key as a VARCHAR. */
    static Expr step(Expr key) {
        return is(Kind.INTEGER, key) ? StandardNested.position(key) : StandardCasts.coerce(key, Types.VARCHAR);
    }

    /** @param anyPath whether every text is a path, and not just a literal that starts with a dollar sign */
    static @Nullable Expr extract(Expr value, Expr key, boolean anyPath, boolean asText) {
        Expr document = document(value);
        if (document == null || !isStep(key)) {
            return null;
        }
        Expr step = step(key);
        boolean dollar =
                step instanceof Literal literal && literal.value() instanceof String text && text.startsWith("$");
        if (dollar || (anyPath && is(Kind.TEXT, step))) {
            return asText ? JsonFunctions.pathText(document, step) : JsonFunctions.path(document, step);
        }
        return asText ? JsonFunctions.memberText(document, step) : JsonFunctions.member(document, step);
    }

    private static @Nullable Expr contains(Kind kind, List<Expr> arguments) {
        return is(kind, arguments.get(0))
                ? StandardNested.search(arguments.get(0), arguments.get(1), Nested::contains)
                : null;
    }

    private static @Nullable Expr slice(List<Expr> arguments) {
        return is(Kind.ARRAY, arguments.get(0))
                ? Nested.slice(
                        arguments.get(0),
                        StandardNested.position(arguments.get(1)),
                        StandardNested.position(arguments.get(2)))
                : null;
    }

    private static @Nullable Expr zip(List<Expr> arguments) {
        Expr keys = arguments.get(0);
        Expr values = arguments.get(1);
        if (!is(Kind.ARRAY, keys) || !is(Kind.ARRAY, values)) {
            return null;
        }
        return StandardCasts.coerce(
                Nested.zip(keys, values),
                StandardNested.mapType(keys.type().member(0), values.type().member(0)));
    }
}
