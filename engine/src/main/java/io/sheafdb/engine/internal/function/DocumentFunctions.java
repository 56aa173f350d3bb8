package io.sheafdb.engine.internal.function;

import static io.sheafdb.engine.internal.function.Definition.define;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.NEVER_FAILS;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.SEES_NULLS;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Not;
import io.sheafdb.types.internal.json.JsonFunctions;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.List;

/** The functions of JSON documents. */
final class DocumentFunctions {
    private static final String PART = "document ANY, path VARCHAR? -> ";
    private static final String PATH = "document ANY, path ANY -> ";
    private static final String STEPS = "document ANY, key ANY... -> ";

    private DocumentFunctions() {}

    static Functions.Topic topic() {
        return new Functions.Topic(
                "JSON",
                """
                A document is a `JSON`, a `VARIANT` or a text that holds JSON. A path such as `$.a.b[0]` leads to at most one
                value, with indexes from 0; one that leads nowhere gives NULL.\
                """,
                List.of(
                        define("json_array, json_build_array", "An array of the values. NULL becomes `null`.")
                                .overload("value ANY?... -> JSON", call -> container(call, false))
                                .withExample("json_array(1, 'a', NULL)", "[1,\"a\",null]"),
                        define(
                                        "json_array_length, jsonb_array_length",
                                        "The number of an array's elements, or 0 for any other value.")
                                .overload(
                                        PART + "BIGINT",
                                        call -> part(call).apply(DocumentKernels::arrayLength, NEVER_FAILS))
                                .withExample("json_array_length('{\"a\": [1, 2]}', '$.a')", "2"),
                        define("json_exists", "Whether the path leads to a value, even to `null`.")
                                .overload("document ANY, path VARCHAR -> BOOLEAN", DocumentFunctions::exists)
                                .withExample("json_exists('{\"a\": null}', '$.a')", "true"),
                        define("json_extract", "The value at a path or an index.")
                                .overload(PATH + "JSON", Invocation::asInStandard)
                                .withExample("json_extract('{\"a\": [\"x\"]}', '$.a[0]')", "\"x\""),
                        define("json_extract_path, jsonb_extract_path", "The same as `document -> key -> ...`.")
                                .overload(STEPS + "JSON", call -> follow(call, "->"))
                                .withExample("json_extract_path('{\"a\": [7]}', 'a', 0)", "7"),
                        define(
                                        "json_extract_path_text, jsonb_extract_path_text",
                                        "As `json_extract_path`, with `->>` as the last step.")
                                .overload(STEPS + "VARCHAR", call -> follow(call, "->>"))
                                .withExample("json_extract_path_text('{\"a\": {\"b\": \"x\"}}', 'a', 'b')", "x"),
                        define(
                                        "json_extract_string",
                                        "As `json_extract`, but a string loses its quotes and `null` is NULL.")
                                .overload(PATH + "VARCHAR", Invocation::asInStandard)
                                .withExample("json_extract_string('{\"a\": [\"x\"]}', '$.a[0]')", "x"),
                        define("json_keys", "An object's keys; none for any other value.")
                                .overload(PART + "LIST", call -> part(call).apply(Lists.TEXTS, DocumentKernels::keys))
                                .withExample("json_keys('{\"b\": 1, \"a\": 2}')", "[b, a]"),
                        define(
                                        "json_object, json_build_object, jsonb_build_object",
                                        "An object of key, value, key, value and so on.")
                                .overload("value ANY?... -> JSON", call -> container(call, true))
                                .withExample("json_object('a', 1, 'b', [true])", "{\"a\":1,\"b\":[true]}"),
                        define(
                                        "json_type",
                                        "`OBJECT`, `ARRAY`, `VARCHAR`, `BOOLEAN`, `NULL`, or for a number `UBIGINT`, `BIGINT` or `DOUBLE`.")
                                .overload(
                                        PART + "VARCHAR",
                                        call -> part(call)
                                                .apply(TextBuilder.kernel(DocumentKernels::type), NEVER_FAILS))
                                .withExample("json_type('[-1]', '$[0]')", "BIGINT"),
                        define(
                                        "json_typeof, jsonb_typeof",
                                        "`object`, `array`, `string`, `number`, `boolean` or `null`.")
                                .overload("document ANY -> VARCHAR", Invocation::asInStandard)
                                .withExample("json_typeof('1.5')", "number"),
                        define("json_valid", "Whether the text is JSON.")
                                .overload("text VARCHAR -> BOOLEAN", Invocation::asInStandard)
                                .withExample("json_valid('{')", "false"),
                        define("parse_json", "The JSON text as a `VARIANT`.")
                                .overload("text VARCHAR -> ANY", Invocation::asInStandard)
                                .withExample("typeof(parse_json('[1]'))", "VARIANT"),
                        define(
                                        "to_json, to_jsonb, json_quote, array_to_json",
                                        "The value as JSON. A text becomes a string.")
                                .overload("value ANY -> JSON", Invocation::asInStandard)
                                .withExample("to_json({'a': [1, NULL]})", "{\"a\":[1,null]}")));
    }

    /** The call on the JSON text that its document and path, if any, lead to. */
    private static Invocation part(Invocation call) {
        Expr document = document(call);
        return call.with(call.arguments().size() == 1 ? document : JsonFunctions.path(document, call.argument(1)));
    }

    private static Expr document(Invocation call) {
        Expr value = call.standard().argument(0);
        return switch (value.type().kind()) {
            case NULL, TEXT, JSON, VARIANT -> Invocation.cast(value, Types.JSON);
            default ->
                throw SqlState.UNDEFINED_FUNCTION.error(call.name() + " needs a document, not "
                        + Messages.printable(call.dialect().typeName(call.type(0)))
                        + ". Convert the value with to_json.");
        };
    }

    private static Expr exists(Invocation call) {
        Expr unknown = Exprs.or(call.arguments().stream().<Expr>map(IsNull::new).toList());
        return new Case(List.of(
                unknown,
                new Literal(Types.BOOLEAN, null),
                new Not(new IsNull(part(call).argument(0)))));
    }

    private static Expr follow(Invocation call, String lastStep) {
        List<Expr> keys = call.standard().arguments();
        Expr value = document(call);
        for (int i = 1; i < keys.size(); i++) {
            value = Invocation.STANDARD.operator(i == keys.size() - 1 ? lastStep : "->", List.of(value, keys.get(i)));
        }
        return value;
    }

    private static Expr container(Invocation call, boolean object) {
        List<Expr> values = new ArrayList<>(call.standard().arguments());
        if (object && values.size() % 2 != 0) {
            throw SqlState.UNDEFINED_FUNCTION.error(
                    "json_object has a key without a value. Give an even number of arguments.");
        }
        for (int i = 0; i < values.size(); i++) {
            values.set(
                    i,
                    Invocation.call(
                            "to_json",
                            object && i % 2 == 0 ? Invocation.cast(values.get(i), Types.VARCHAR) : values.get(i)));
        }
        return call.withArguments(values).apply(Types.JSON, () -> DocumentKernels.container(object), SEES_NULLS);
    }
}
