package io.sheafdb.types.internal.dialect.yql.document;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.json.JsonCasts;
import io.sheafdb.types.internal.json.JsonParser;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Resolves one call of the Yson module. A function that finds a node gives it as a Yson; when that goes straight into
 * another function, it is neither written nor parsed again.
 */
final class YsonFunctions {
    private static final String MODULE = "yson::";
    private static final Map<String, SqlType> SUFFIXES = Map.of(
            "bool", Types.BOOLEAN,
            "int64", Types.BIGINT,
            "uint64", Types.UBIGINT,
            "double", Types.DOUBLE,
            "string", Types.BLOB);
    /** The type of the trees between two functions. */
    private static final SqlType NODE = DocumentTypes.JSON_DOCUMENT;

    private static final ScalarFunction NODE_TO_YSON =
            ScalarFunction.of("Yson", DocumentTypes.YSON, () -> YsonKernels.write(YsonWriter.Form.TEXT));

    static final Set<String> NAMES = Stream.concat(
                    Stream.of(
                            "options",
                            "parse",
                            "parsejson",
                            "from",
                            "convertto",
                            "lookup",
                            "ypath",
                            "contains",
                            "getlength",
                            "equals",
                            "isentity",
                            "islist",
                            "isdict",
                            "serialize",
                            "serializetext",
                            "serializejson"),
                    Stream.of("convertto", "lookup", "ypath", "is")
                            .flatMap(family -> SUFFIXES.keySet().stream().map(family::concat)))
            .map(MODULE::concat)
            .collect(Collectors.toUnmodifiableSet());

    private final Dialect dialect;
    private final String function;
    private final List<Expr> arguments;
    private YsonOptions options = YsonOptions.NONE;

    YsonFunctions(Dialect dialect, String function, List<Expr> arguments) {
        this.dialect = dialect;
        this.function = function;
        this.arguments = arguments;
    }

    Expr resolve() {
        String name = function.substring(MODULE.length());
        return switch (name) {
            case "options" -> YsonOptions.of(arguments).toLiteral();
            case "parse", "parsejson" -> NODE_TO_YSON.call(parse(name.equals("parsejson")));
            case "from" -> NODE_TO_YSON.call(from());
            case "convertto" -> convert(firstOf(2), arguments.get(1).type());
            case "contains" -> lookup(true);
            case "getlength" -> call(Types.UBIGINT, () -> YsonKernels.length(options), firstOf(1));
            case "equals" ->
                new Compare(
                        Compare.Op.EQUAL,
                        write(firstOf(2), YsonWriter.Form.BINARY, Types.BLOB),
                        write(node(arguments.get(1)), YsonWriter.Form.BINARY, Types.BLOB));
            case "serialize" -> write(firstOf(1), YsonWriter.Form.BINARY, DocumentTypes.YSON);
            case "serializetext" -> write(firstOf(1), YsonWriter.Form.TEXT, DocumentTypes.YSON);
            case "serializejson" -> write(firstOf(1), YsonWriter.Form.JSON, Types.JSON);
            default -> family(name);
        };
    }

    private Expr family(String name) {
        if (name.startsWith("is")) {
            return ScalarFunction.of(
                            function, Types.BOOLEAN, () -> YsonKernels.isKind(name.substring(2)), Trait.NEVER_FAILS)
                    .call(firstOf(1));
        }
        Expr node;
        if (name.startsWith("lookup")) {
            node = lookup(false);
        } else if (name.startsWith("ypath")) {
            node = call(NODE, YsonKernels::path, firstOf(2), key());
        } else {
            node = firstOf(1);
        }
        return convert(
                node, SUFFIXES.getOrDefault(name.replaceFirst("lookup|ypath|convertto", ""), DocumentTypes.YSON));
    }

    /** Checks that there are so many arguments, and perhaps the options after them. */
    private void expect(int count) {
        if (arguments.size() != count && arguments.size() != count + 1) {
            throw SqlState.UNDEFINED_FUNCTION.error(
                    function + " takes " + (count == 1 ? "1 argument" : count + " arguments")
                            + " and then perhaps Yson::Options(...), but is given " + arguments.size() + ".");
        }
        if (arguments.size() > count) {
            options = YsonOptions.find(arguments.get(count))
                    .orElseThrow(() -> wrongType(
                            "Yson::Options(...) last", arguments.get(count), "Write the options in the call."));
        }
    }

    /** The node of the first of so many arguments. */
    private Expr firstOf(int count) {
        expect(count);
        return node(arguments.get(0));
    }

    private Expr node(Expr document) {
        SqlType type = document.type();
        if (document instanceof Call call && call.function().equals(NODE_TO_YSON)) {
            return call.arguments().get(0);
        }
        if (type.kind() == Kind.NULL) {
            return new Literal(NODE, null);
        }
        if (type.equals(DocumentTypes.JSON_DOCUMENT)) {
            // By way of its text, so that whole numbers are integers as they are in a Json.
            return read(dialect.cast(document, Types.JSON, Coercion.EXPLICIT), true);
        }
        if (!type.equals(DocumentTypes.YSON) && !type.equals(Types.JSON)) {
            throw wrongType(
                    "Yson, Json or JsonDocument", document, "Read a string with Yson::Parse or Yson::ParseJson.");
        }
        return read(document, type.equals(Types.JSON));
    }

    private Expr parse(boolean json) {
        expect(1);
        Expr text = arguments.get(0);
        return DocumentTypes.isString(text.type()) ? read(text, json) : node(text);
    }

    private Expr read(Expr text, boolean json) {
        CastPolicy policy = new CastPolicy(
                Rounding.TOWARD_ZERO,
                Overflow.REJECT,
                options.strict() ? BadValue.FAIL : BadValue.NULL,
                TextFormat.SQL,
                YsonOptions.ADVICE);
        Cast cast = new Cast(text.type(), NODE, policy);
        Conversion conversion =
                json ? JsonCasts.parse(cast, JsonParser.Numbers.INTEGER_OR_DOUBLE) : YsonKernels.parse(cast);
        return conversion
                .function(json ? "yson::parsejson" : "yson::parse", cast)
                .call(text);
    }

    private Expr from() {
        expect(1);
        Expr value = arguments.get(0);
        SqlType type = value.type();
        if (type.kind() == Kind.JSON || type.equals(DocumentTypes.JSON_DOCUMENT) || type.equals(DocumentTypes.YSON)) {
            return node(value);
        }
        if (!DocumentTypes.isScalar(type) && type.kind() != Kind.NULL) {
            throw wrongType(
                    "Bool, an integer, a float, a string or a document", value, "Convert it with CAST(... AS String).");
        }
        return ScalarFunction.of(function, NODE, () -> YsonKernels.from(type), Trait.SEES_NULLS, Trait.NEVER_FAILS)
                .call(value);
    }

    private Expr key() {
        Expr key = arguments.get(1);
        if (DocumentTypes.isString(key.type())) {
            return key;
        }
        if (key.type().kind() != Kind.INTEGER && key.type().kind() != Kind.NULL) {
            throw wrongType("a string as its key", key, "Convert it with CAST(... AS String).");
        }
        return dialect.cast(key, Types.BLOB, Coercion.EXPLICIT);
    }

    private Expr lookup(boolean contains) {
        return call(contains ? Types.BOOLEAN : NODE, () -> YsonKernels.lookup(contains, options), firstOf(2), key());
    }

    private Expr convert(Expr node, SqlType type) {
        if (type.equals(DocumentTypes.YSON)) {
            return NODE_TO_YSON.call(node);
        }
        if (type.equals(Types.JSON)) {
            return write(node, YsonWriter.Form.JSON, type);
        }
        if (!DocumentTypes.isScalar(type)) {
            throw DocumentTypes.wrongType(
                    dialect,
                    function,
                    "Bool, an integer, a float, String, Utf8, Json or Yson",
                    type,
                    "Convert to one of those, and CAST the result.");
        }
        String typeName = dialect.typeName(type);
        return call(type, () -> YsonKernels.convert(type, typeName, options), node);
    }

    private Expr write(Expr node, YsonWriter.Form form, SqlType type) {
        return new ScalarFunction("yson::serialize", form.name(), type, Set.of(), () -> YsonKernels.write(form))
                .call(node);
    }

    private Expr call(SqlType type, Supplier<Kernel> kernels, Expr... operands) {
        return new ScalarFunction(function, options.toString(), type, Set.of(Trait.MAKES_NULLS), kernels)
                .call(operands);
    }

    private SheafException wrongType(String expected, Expr found, String advice) {
        return DocumentTypes.wrongType(dialect, function, expected, found.type(), advice);
    }
}
