package io.sheafdb.types.internal.dialect.yql.document;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastMatrix;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.json.JsonCasts;
import io.sheafdb.types.internal.json.JsonParser;
import io.sheafdb.types.internal.json.JsonWriter;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Vector;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that the rest of the dialect needs of its document types. */
public final class Documents {
    public static final SqlType JSON = Types.JSON;
    /** A tree in which every number is a double. */
    public static final SqlType JSON_DOCUMENT = DocumentTypes.JSON_DOCUMENT;
    /** Valid YSON, as it was written: text, binary or both. */
    public static final SqlType YSON = DocumentTypes.YSON;

    private static final Set<String> FUNCTIONS = Stream.concat(JsonCall.NAMES.stream(), YsonFunctions.NAMES.stream())
            .collect(Collectors.toUnmodifiableSet());

    private Documents() {}

    /** Adds the casts to and from the three types. All are explicit, and give NULL for a bad value. */
    public static CastMatrix.Builder addCasts(CastMatrix.Builder casts, CastPolicy policy) {
        CastPolicy lenient = policy.with(BadValue.NULL);
        Predicate<SqlType> jsonText = type -> DocumentTypes.isString(type) || type.equals(JSON);
        Predicate<SqlType> bytes = CastMatrix.kinds(Kind.BINARY);
        Predicate<SqlType> ysonTargets = type -> DocumentTypes.isScalar(type) && type.kind() != Kind.TEXT;
        return casts.custom(Coercion.EXPLICIT, bytes, JSON::equals, lenient, Documents::read)
                .custom(Coercion.EXPLICIT, bytes, YSON::equals, lenient, Documents::read)
                .custom(Coercion.EXPLICIT, jsonText, JSON_DOCUMENT::equals, lenient, Documents::read)
                .custom(Coercion.EXPLICIT, JSON::equals, DocumentTypes::isString, lenient, JsonCasts::view)
                .custom(
                        Coercion.EXPLICIT,
                        JSON_DOCUMENT::equals,
                        jsonText,
                        lenient,
                        cast -> JsonCasts.print(JsonWriter.Keys.SORTED))
                .custom(Coercion.EXPLICIT, YSON::equals, ysonTargets, lenient, YsonKernels::toScalar);
    }

    private static Conversion read(Cast cast) {
        if (cast.target().equals(JSON_DOCUMENT)) {
            return JsonCasts.parse(cast, JsonParser.Numbers.DOUBLE);
        }
        return cast.target().equals(JSON) ? JsonCasts.validate(cast) : YsonKernels.validate(cast);
    }

    /** The constant of one of the three types that a text spells. Bad text is an error that tells the offset. */
    public static Literal literal(SqlType type, Bytes text) {
        Conversion conversion = read(new Cast(Types.BLOB, type, YsonKernels.STRICT));
        return Scratch.withVector(Types.BLOB, text, in -> {
            Vector out = new Vector(in.workspace());
            conversion.kernels().get().apply(new Vector[] {in}, 1, out);
            return new Literal(type, JavaValues.get(out, 0, type));
        });
    }

    /** In lower case. */
    public static boolean isYson(long address, int length) {
        return new YsonParser().parse(address, length);
    }

    public static Set<String> functionNames() {
        return FUNCTIONS;
    }

    /** Resolves one of {@link #functionNames}. */
    public static Expr call(Dialect dialect, String name, List<Expr> arguments) {
        return JsonCall.NAMES.contains(name)
                ? new JsonCall(dialect, name, arguments).resolve()
                : new YsonFunctions(dialect, name, arguments).resolve();
    }

    public static boolean takesType(String function, int argument) {
        return argument == 1 && function.equals("yson::convertto");
    }

    /** {@code document.key} or {@code document[key]}. */
    public static Expr member(Dialect dialect, Expr document, Expr key) {
        return call(dialect, "yson::lookup", List.of(document, key));
    }

    /** YSON that has binary parts is shown in its text form. */
    public static String display(SqlType type, Object value) {
        if (type.equals(JSON_DOCUMENT)) {
            return JsonWriter.display((Bytes) value, JsonWriter.Keys.SORTED);
        }
        return type.equals(YSON) ? YsonWriter.display((Bytes) value) : (String) value;
    }

    /** A JsonDocument becomes a VARIANT, and a Yson the BLOB of its bytes. */
    public static Expr toStandard(Expr value) {
        if (!value.type().equals(JSON_DOCUMENT) && !value.type().equals(YSON)) {
            return value;
        }
        Cast cast = new Cast(value.type(), value.type().equals(YSON) ? Types.BLOB : Types.VARIANT, YsonKernels.STRICT);
        return JsonCasts.view(cast).function("CAST", cast).call(value);
    }
}
