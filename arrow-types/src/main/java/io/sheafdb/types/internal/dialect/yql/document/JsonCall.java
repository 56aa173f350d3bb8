package io.sheafdb.types.internal.dialect.yql.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.yql.document.PathKernel.Fallback;
import io.sheafdb.types.internal.dialect.yql.document.PathKernel.Goal;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Not;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.JavaValues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/** Resolves one call of JSON_VALUE, JSON_EXISTS or JSON_QUERY, with its clauses. */
final class JsonCall {
    static final Set<String> NAMES = Set.of("json_value", "json_exists", "json_query");

    private static final String PASSING = "PASSING ";
    private static final String ON_EMPTY = "ON EMPTY";
    private static final String ON_ERROR = "ON ERROR";
    private static final String WRAPPER = "WRAPPER";
    private static final String RETURNING = "RETURNING";
    private static final String DEFAULT = "DEFAULT";

    /** @param choice the words before those that name the clause */
    private record Clause(String choice, Expr value) {}

    private final Dialect dialect;
    private final String function;
    private final String path;
    /** The document, then the variables. */
    private final List<Expr> inputs = new ArrayList<>();

    private final List<String> variables = new ArrayList<>();
    private final Map<String, Clause> clauses = new LinkedHashMap<>();

    JsonCall(Dialect dialect, String name, List<Expr> arguments) {
        this.dialect = dialect;
        function = name.toUpperCase(Locale.ROOT);
        if (arguments.size() < 2 || arguments.size() % 2 != 0) {
            throw SqlState.UNDEFINED_FUNCTION.error(function + " takes a document and a path, and then its clauses.");
        }
        Expr document = arguments.get(0);
        if (document.type().kind() != Kind.NULL && !isJson(document.type())) {
            throw DocumentTypes.wrongType(
                    dialect,
                    function,
                    "Json or JsonDocument",
                    document.type(),
                    document.type().equals(DocumentTypes.YSON)
                            ? "Convert it with Yson::SerializeJson."
                            : "Convert a string with CAST(... AS JsonDocument).");
        }
        inputs.add(document.type().kind() == Kind.NULL ? new Literal(Types.JSON, null) : document);
        path = constantText(arguments.get(1));
        for (int i = 2; i < arguments.size(); i += 2) {
            addClause(constantText(arguments.get(i)), arguments.get(i + 1));
        }
        // For its errors: each kernel parses the path again.
        PathParser.parse(path, variables);
    }

    Expr resolve() {
        Expr result = switch (function) {
            case "JSON_EXISTS" ->
                run(
                        Goal.EXISTS,
                        Types.BOOLEAN,
                        Fallback.NULL,
                        fallback(ON_ERROR, "FALSE", "TRUE", "UNKNOWN", "ERROR"),
                        Types.BOOLEAN);
            case "JSON_QUERY" -> query();
            default -> value();
        };
        if (!clauses.isEmpty()) {
            throw badClause("takes no " + clauses.keySet().iterator().next() + " clause here. Leave it out.");
        }
        return result;
    }

    private static boolean isJson(SqlType type) {
        return type.equals(Types.JSON) || type.equals(DocumentTypes.JSON_DOCUMENT);
    }

    private static boolean isMoment(SqlType type) {
        return type.kind() == Kind.DATE || type.kind() == Kind.TIMESTAMP || type.kind() == Kind.INSTANT;
    }

    private String constantText(Expr argument) {
        if (argument instanceof Literal literal && DocumentTypes.isString(literal.type()) && literal.value() != null) {
            return literal.value() instanceof Bytes bytes
                    ? new String(bytes.toArray(), UTF_8)
                    : (String) literal.value();
        }
        throw SqlState.TYPE_MISMATCH.error(
                "The path of " + function + " must be a string literal. Bring in values that vary with PASSING.");
    }

    private void addClause(String words, Expr value) {
        if (words.startsWith(PASSING)) {
            String name = words.substring(PASSING.length());
            if (variables.contains(name)) {
                throw badClause("is given the variable " + Messages.name(name) + " twice. Rename one.");
            }
            variables.add(name);
            inputs.add(variable(value));
            return;
        }
        String kind = words.endsWith(ON_EMPTY)
                ? ON_EMPTY
                : words.endsWith(ON_ERROR) ? ON_ERROR : words.startsWith("WITH") ? WRAPPER : words;
        if (clauses.put(kind, new Clause(words.replace(kind, "").trim(), value)) != null) {
            throw badClause("has two " + kind + " clauses. Keep one.");
        }
    }

    private Expr variable(Expr value) {
        SqlType type = value.type();
        if (isJson(type) || type.kind() == Kind.TEXT || type.kind() == Kind.BOOLEAN || type.kind() == Kind.NULL) {
            return value;
        }
        if (type.isNumber() || type.kind() == Kind.EXTENDED_DECIMAL || isMoment(type)) {
            return dialect.cast(value, Types.DOUBLE, Coercion.EXPLICIT);
        }
        throw DocumentTypes.wrongType(
                dialect,
                "PASSING",
                "a number, a moment, Bool, Utf8 or Json",
                type,
                "Convert it with CAST(... AS Utf8).");
    }

    /** Takes a clause that may be left out, in which case it has the first of its choices. */
    private Clause take(String kind, String... choices) {
        Clause clause = clauses.remove(kind);
        if (clause == null) {
            return new Clause(choices[0], new Literal(Types.NULL, null));
        }
        if (!List.of(choices).contains(clause.choice())) {
            throw badClause(
                    "has no " + clause.choice() + " " + kind + ". Choose from " + String.join(", ", choices) + ".");
        }
        return clause;
    }

    private Fallback fallback(String kind, String... choices) {
        String choice = take(kind, choices).choice();
        return choice.equals("UNKNOWN") ? Fallback.NULL : Fallback.valueOf(choice.replace(' ', '_'));
    }

    private Expr query() {
        Clause wrapper = clauses.remove(WRAPPER);
        Goal goal = wrapper == null || wrapper.choice().startsWith("WITHOUT")
                ? Goal.QUERY
                : wrapper.choice().contains(" CONDITIONAL") ? Goal.CONDITIONAL_WRAPPER : Goal.WRAPPER;
        String[] choices = {"NULL", "ERROR", "EMPTY ARRAY", "EMPTY OBJECT"};
        // A wrapped result is never empty, so that an ON EMPTY clause is left over and refused.
        Fallback onEmpty = goal == Goal.QUERY ? fallback(ON_EMPTY, choices) : Fallback.NULL;
        return run(goal, Types.JSON, onEmpty, fallback(ON_ERROR, choices), Types.JSON);
    }

    /** The clauses cost only the rows that have no value, for which the path runs again to tell why. */
    private Expr value() {
        Clause returning = clauses.remove(RETURNING);
        SqlType type = returning == null ? Types.VARCHAR : returning.value().type();
        if (!DocumentTypes.isScalar(type) && !isMoment(type)) {
            throw DocumentTypes.wrongType(
                    dialect,
                    RETURNING,
                    "Bool, an integer, a float, a moment, String or Utf8",
                    type,
                    "Leave it out, and CAST the Utf8 that results.");
        }
        Goal goal = returning == null ? Goal.VALUE_AS_TEXT : Goal.VALUE;
        Expr found = run(goal, isMoment(type) ? Types.BIGINT : type, Fallback.NULL, Fallback.NULL, type);
        Expr value = dialect.cast(found, type, Coercion.EXPLICIT);
        Clause onEmpty = take(ON_EMPTY, "NULL", "ERROR", DEFAULT);
        Clause onError = take(ON_ERROR, "NULL", "ERROR", DEFAULT);
        if (onEmpty.choice().equals("NULL") && onError.choice().equals("NULL")) {
            return value;
        }
        boolean failsOnError = onError.choice().equals("ERROR");
        Expr isEmpty = run(
                Goal.WHY_NO_VALUE,
                Types.BOOLEAN,
                onEmpty.choice().equals("ERROR") ? Fallback.ERROR : Fallback.TRUE,
                failsOnError ? Fallback.ERROR : Fallback.FALSE,
                type);
        Expr nothing = new Literal(type, null);
        Expr ifError = castOrFail(onError.value(), type);
        Expr ifEmpty = failsOnError ? castOrFail(onEmpty.value(), type) : castOrElse(onEmpty.value(), type, ifError);
        return new Coalesce(List.of(value, new Case(List.of(isEmpty, ifEmpty, new Not(isEmpty), ifError, nothing))));
    }

    private Expr castOrElse(Expr value, SqlType type, Expr otherwise) {
        Expr cast = dialect.cast(value, type, Coercion.EXPLICIT);
        Expr orElse = new Coalesce(List.of(cast, otherwise));
        return cast.nullable() ? new Case(List.of(new IsNull(value), new Literal(type, null), orElse)) : cast;
    }

    private Expr castOrFail(Expr value, SqlType type) {
        String typeName = dialect.typeName(type);
        Kernel fail = (arguments, rows, out) -> {
            Object refused = Objects.requireNonNull(JavaValues.get(arguments[0], 0, value.type()));
            throw SqlState.DATA_EXCEPTION.error("The DEFAULT " + Messages.value(dialect.display(value.type(), refused))
                    + " of JSON_VALUE does not convert to " + typeName + ". Give one that does.");
        };
        return castOrElse(
                value, type, ScalarFunction.of("bad_default", type, () -> fail).call(value));
    }

    private Expr run(Goal goal, SqlType type, Fallback onEmpty, Fallback onError, SqlType returning) {
        PathKernel.Request request = new PathKernel.Request(
                function, path, List.copyOf(variables), goal, onEmpty, onError, dialect.typeName(returning));
        List<SqlType> variableTypes = inputs.stream().skip(1).map(Expr::type).toList();
        Set<Trait> traits = Set.of(Trait.SEES_NULLS, Trait.MAKES_NULLS);
        Supplier<Kernel> kernels = () -> new PathKernel(request, type, variableTypes);
        return new Call(new ScalarFunction(function, request.toString(), type, traits, kernels), inputs);
    }

    private SheafException badClause(String problem) {
        return SqlState.INVALID_PARAMETER_VALUE.error(function + " " + problem);
    }
}
