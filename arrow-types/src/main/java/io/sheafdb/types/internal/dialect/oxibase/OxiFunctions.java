package io.sheafdb.types.internal.dialect.oxibase;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.json.JsonFunctions;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The dialect's own functions, and the way to those of the library. */
final class OxiFunctions {
    /** How many arguments each takes. */
    private static final Map<String, Integer> ARITIES = Map.of(
            "typeof", 1,
            "json_extract", 2,
            "json_valid", 1,
            "encode_value", 1,
            "decode_value", 2,
            "now", 0,
            "current_timestamp", 0,
            "current_date", 0);

    static final Set<String> NAMES = ARITIES.keySet();

    /** The library's functions that take a value of any type as it is. */
    private static final Set<String> GENERAL = Set.of("concat", "concat_ws", "greatest", "least", "mod");

    private OxiFunctions() {}

    static Expr call(Dialect dialect, String name, List<Expr> arguments, FunctionLibrary library) {
        Integer arity = ARITIES.get(name);
        if (arity == null) {
            return shared(dialect, name, arguments, library);
        }
        if (arguments.size() != arity) {
            throw SqlState.UNDEFINED_FUNCTION.error("The function " + name + " takes " + arity
                    + (arity == 1 ? " argument" : " arguments") + ", not " + arguments.size() + ".");
        }
        return switch (name) {
            case "typeof" -> typeOf(arguments.get(0));
            case "json_extract" ->
                Dynamic.ofJson(JsonFunctions.path(
                        OxiCasts.cast(arguments.get(0), OxiTypes.JSON, Coercion.IMPLICIT), text(arguments.get(1))));
            case "json_valid" -> JsonFunctions.isValid(OxiCasts.convert(arguments.get(0), OxiTypes.TEXT));
            case "encode_value" -> HexEncoding.encode(arguments.get(0));
            case "decode_value" ->
                HexEncoding.decode(text(arguments.get(0)), arguments.get(1).type());
            case "current_date" -> Timestamps.midnight(Timestamps.now());
            default -> Timestamps.now();
        };
    }

    private static Expr text(Expr value) {
        return OxiCasts.cast(value, OxiTypes.TEXT, Coercion.IMPLICIT);
    }

    private static Expr typeOf(Expr value) {
        Expr name = value.type().equals(OxiTypes.DYNAMIC)
                ? ByType.call("typeof", List.of(value), OxiTypes.TEXT, typed -> typeOf(typed.get(0)))
                : new Literal(OxiTypes.TEXT, OxiTypes.name(value.type()));
        return value.nullable() ? new Case(List.of(new IsNull(value), new Literal(OxiTypes.TEXT, "NULL"), name)) : name;
    }

    /** The library coerces by this dialect's rules, but its calendar counts microseconds and may answer in decimals. */
    private static Expr shared(Dialect dialect, String name, List<Expr> arguments, FunctionLibrary library) {
        List<Expr> passed = arguments.stream()
                .map(argument -> argument.type().equals(OxiTypes.TIMESTAMP) && !GENERAL.contains(name)
                        ? OxiForeign.shared(argument, Types.TIMESTAMP, Rounding.FLOOR)
                        : argument)
                .toList();
        Expr result = library.resolve(dialect, name, passed);
        if (result.type().equals(OxiTypes.JSON) && GENERAL.contains(name)) {
            throw OxiComparisons.unordered();
        }
        return result.type().kind() == Kind.DECIMAL && result.type().scale() > 0
                ? OxiForeign.shared(result, OxiTypes.FLOAT, Rounding.HALF_EVEN)
                : Dialects.adopt(result, dialect);
    }
}
