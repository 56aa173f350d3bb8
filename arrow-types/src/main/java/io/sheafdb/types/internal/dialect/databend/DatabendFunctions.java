package io.sheafdb.types.internal.dialect.databend;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.arithmetic.Arithmetic;
import io.sheafdb.types.internal.bitmap.Bitmaps;
import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.json.JsonFunctions;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The dialect's own functions, and its way into the shared ones. */
record DatabendFunctions(DatabendDialect dialect) {
    /** The types that have a {@code to_} and a {@code try_to_} function. */
    private static final List<String> CAST_TARGETS = List.of(
            "boolean",
            "int8",
            "int16",
            "int32",
            "int64",
            "uint8",
            "uint16",
            "uint32",
            "uint64",
            "float32",
            "float64",
            "string",
            "varchar",
            "text",
            "date",
            "timestamp",
            "datetime",
            "variant",
            "bitmap");

    static final Set<String> NAMES = Stream.of(
                    CAST_TARGETS.stream().flatMap(type -> Stream.of("to_" + type, "try_to_" + type)),
                    Bitmaps.NAMES.stream(),
                    Stream.of(
                            "typeof",
                            "concat",
                            "map",
                            "tuple",
                            "get",
                            "slice",
                            "get_path",
                            "parse_json",
                            "try_parse_json",
                            "json_typeof",
                            "today"))
            .flatMap(names -> names)
            .collect(Collectors.toUnmodifiableSet());

    /** What a VARIANT is tried as, in turn, for a shared function. */
    private static final List<SqlType> SCALARS = List.of(Types.VARCHAR, Types.DOUBLE, Types.BIGINT, Types.TIMESTAMP);

    private static final int MOST_VARIANTS = 4;

    Expr call(String name, List<Expr> arguments, FunctionLibrary library) {
        DatabendCasts casts = dialect.casts();
        Containers containers = new Containers(casts);
        if (name.matches("(try_)?to_.*") && NAMES.contains(name)) {
            return cast(name, take(name, arguments, 1, 1));
        }
        if (Bitmaps.NAMES.contains(name)) {
            return Bitmaps.call(name, arguments, casts::argument);
        }
        Kind first = arguments.isEmpty() ? Kind.NULL : arguments.get(0).type().kind();
        return switch (name) {
            case "typeof" -> {
                Expr value = take(name, arguments, 1, 1);
                yield new Literal(Types.VARCHAR, DatabendTypes.name(value.type(), value.nullable()));
            }
            case "concat" -> {
                take(name, arguments, 1, Integer.MAX_VALUE);
                yield concat("The function concat", arguments);
            }
            case "concat_ws" -> shared(name, texts("The function concat_ws", arguments), library);
            case "tuple" -> Containers.tuple(arguments);
            case "map" -> containers.zip(take(name, arguments, 2, 2), arguments.get(1));
            case "get" -> containers.get(take(name, arguments, 2, 2), arguments.get(1));
            case "slice" -> {
                take(name, arguments, 2, 3);
                yield containers.slice(arguments);
            }
            case "length" ->
                first == Kind.ARRAY || first == Kind.MAP || first == Kind.VARIANT
                        ? containers.length(take(name, arguments, 1, 1))
                        : shared(name, arguments, library);
            case "contains" ->
                first == Kind.ARRAY || first == Kind.NULL
                        ? containers.contains(take(name, arguments, 2, 2), arguments.get(1))
                        : shared(name, arguments, library);
            case "get_path" ->
                JsonFunctions.path(
                        casts.coerce(take(name, arguments, 2, 2), Types.VARIANT),
                        casts.argument(arguments.get(1), Types.VARCHAR));
            case "json_typeof" -> JsonFunctions.typeOf(casts.coerce(take(name, arguments, 1, 1), Types.VARIANT));
            case "parse_json", "try_parse_json" -> parseJson(name, take(name, arguments, 1, 1));
            case "now", "today", "current_date" -> {
                take(name, arguments, 0, 0);
                yield name.equals("now")
                        ? Moments.now()
                        : casts.cast(Moments.now(), DatabendTypes.DATE, Coercion.EXPLICIT);
            }
            case "mod" -> {
                take(name, arguments, 2, 2);
                yield dialect.operator("%", arguments);
            }
            // These count from a moment, whatever the zone's clocks show.
            case "epoch", "epoch_ms", "epoch_us" -> Dialects.callShared(dialect, name, arguments, library);
            case "greatest", "least" -> library.resolve(dialect, name, arguments);
            default -> shared(name, arguments, library);
        };
    }

    /** Checks the number of arguments, and gives the first. */
    private static Expr take(String name, List<Expr> arguments, int least, int most) {
        if (arguments.size() < least || arguments.size() > most) {
            String count = least == most
                    ? Integer.toString(least)
                    : most == Integer.MAX_VALUE ? least + " or more" : least + " to " + most;
            throw SqlState.UNDEFINED_FUNCTION.error("The function " + name + " takes " + count
                    + (most == 1 ? " argument" : " arguments") + ", not " + arguments.size() + ".");
        }
        return arguments.isEmpty() ? new Literal(Types.NULL, null) : arguments.get(0);
    }

    /** As with other functions a NULL passes through, except that to_variant makes JSON's null of it. */
    private Expr cast(String name, Expr value) {
        boolean tries = name.startsWith("try_");
        SqlType target =
                DatabendTypes.named(name.substring(name.lastIndexOf('_') + 1).toUpperCase(Locale.ROOT), List.of());
        boolean nullable = value.nullable() && target.kind() != Kind.VARIANT;
        return dialect.writtenCast(value, target, nullable, tries ? Coercion.TRY : Coercion.EXPLICIT);
    }

    private Expr parseJson(String name, Expr value) {
        boolean tries = name.startsWith("try_");
        if (value.type().kind() != Kind.TEXT) {
            Expr variant = dialect.casts().coerce(value, Types.VARIANT);
            return tries ? DatabendCasts.nullable(variant) : variant;
        }
        CastPolicy policy = new CastPolicy(
                Rounding.EXACT,
                Overflow.REJECT,
                tries ? BadValue.NULL : BadValue.FAIL,
                DatabendText.FORMAT,
                "Correct the text, or use try_parse_json to get NULL.");
        Cast cast = new Cast(value.type(), Types.VARIANT, policy);
        return DatabendCasts.parseJson(cast).function(name, cast).call(value);
    }

    /** NULL if any part is. */
    Expr concat(String construct, List<Expr> parts) {
        return join(texts(construct, parts));
    }

    private static Expr join(List<Expr> texts) {
        int half = texts.size() / 2;
        return half == 0
                ? texts.get(0)
                : Arithmetic.concatenate(
                        join(texts.subList(0, half)), join(texts.subList(half, texts.size())), Types.VARCHAR);
    }

    private List<Expr> texts(String construct, List<Expr> values) {
        for (Expr value : values) {
            if (!dialect.casts().fitsArgument(value.type(), Types.VARCHAR)) {
                throw SqlState.UNDEFINED_FUNCTION.error(
                        construct + " takes VARCHAR, not " + DatabendTypes.shown(value.type())
                                + ". Write the value in quotes, or convert it with CAST(... AS VARCHAR).");
            }
        }
        return values.stream()
                .map(value -> dialect.casts().argument(value, Types.VARCHAR))
                .toList();
    }

    /** The library coerces by this dialect's rules. It knows no zones, so it is given the times on the zone's clocks. */
    private Expr shared(String name, List<Expr> arguments, FunctionLibrary library) {
        Expr result = resolve(name, new ArrayList<>(arguments), library);
        boolean moment = result.type().kind() == Kind.TIMESTAMP;
        return moment ? dialect.casts().moments().toUtc(result) : Dialects.adopt(result, dialect);
    }

    private Expr resolve(String name, List<Expr> arguments, FunctionLibrary library) {
        int[] variants = IntStream.range(0, arguments.size())
                .filter(i -> arguments.get(i).type().kind() == Kind.VARIANT)
                .toArray();
        if (variants.length == 0 || variants.length > MOST_VARIANTS) {
            Moments moments = dialect.casts().moments();
            List<Expr> local = arguments.stream()
                    .map(value -> value.type().kind() == Kind.TIMESTAMP ? moments.toLocal(value) : value)
                    .toList();
            return library.resolve(new DatabendDialect(dialect.rounding(), ZoneOffset.UTC), name, local);
        }
        SheafException refusal = null;
        for (SqlType scalar : SCALARS) {
            List<Expr> tried = new ArrayList<>(arguments);
            tried.set(variants[0], dialect.casts().argument(arguments.get(variants[0]), scalar));
            try {
                return resolve(name, tried, library);
            } catch (SheafException e) {
                refusal = refusal == null ? e : refusal;
            }
        }
        throw Objects.requireNonNull(refusal);
    }
}
