package io.sheafdb.types.internal.dialect.yql;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.dialect.yql.document.Documents;
import io.sheafdb.types.internal.dialect.yql.number.Decimals;
import io.sheafdb.types.internal.dialect.yql.number.Integers;
import io.sheafdb.types.internal.dialect.yql.number.Magnitude;
import io.sheafdb.types.internal.dialect.yql.text.Strings;
import io.sheafdb.types.internal.dialect.yql.time.TimeFunctions;
import io.sheafdb.types.internal.dialect.yql.time.TimeType;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Views;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** YQL's basic functions, and the way to all others. */
final class YqlFunctions {
    private static final Set<String> BASIC = Set.of(
            "abs",
            "bitcast",
            "coalesce",
            "endswith",
            "formattype",
            "if",
            "just",
            "len",
            "length",
            "nvl",
            "startswith",
            "substring",
            "tobytes",
            "typeof",
            "unwrap");

    static final Set<String> NAMES = Stream.of(
                    BASIC, YqlTypes.spellings(), TimeFunctions.names(), Documents.functionNames())
            .flatMap(Set::stream)
            .map(name -> name.toLowerCase(Locale.ROOT))
            .collect(Collectors.toUnmodifiableSet());

    private final Dialect dialect;
    private final String name;
    private final List<Expr> arguments;

    private YqlFunctions(Dialect dialect, String name, List<Expr> arguments) {
        this.dialect = dialect;
        this.name = name;
        this.arguments = arguments;
    }

    static Expr call(Dialect dialect, String name, List<Expr> arguments, FunctionLibrary library) {
        if (YqlTypes.spellings().contains(name)) {
            return YqlLiterals.constructor(name, arguments);
        }
        if (TimeFunctions.names().contains(name)) {
            return TimeFunctions.call(dialect, name, arguments);
        }
        if (Documents.functionNames().contains(name)) {
            return Documents.call(dialect, name, arguments);
        }
        return new YqlFunctions(dialect, name, arguments).resolve(library);
    }

    private Expr resolve(FunctionLibrary library) {
        return switch (name) {
            case "abs" -> abs();
            case "bitcast" -> bitCast();
            case "coalesce", "nvl" -> {
                expect(1, Integer.MAX_VALUE, "at least one value");
                yield YqlOperators.coalesce(arguments, "COALESCE");
            }
            case "if" -> choose();
            case "just" -> nullable(only("one value"));
            case "len", "length" -> length();
            case "substring", "substr" -> substring();
            case "startswith", "endswith", "starts_with", "ends_with" -> {
                expect(2, 2, "two strings");
                yield ByteFunctions.hasAffix(string(0), string(1), name.startsWith("starts"));
            }
            case "tobytes" -> toBytes();
            case "typeof" -> typeOf(only("one value"));
            case "formattype" -> formatType();
            case "unwrap" -> unwrap();
            case "mod" -> {
                expect(2, 2, "two numbers");
                yield dialect.operator("%", arguments);
            }
            case "greatest", "least" -> {
                arguments.forEach(argument -> YqlTypes.checkKey(argument.type(), "The function " + name));
                yield library.resolve(dialect, name, arguments);
            }
            case "now" -> TimeFunctions.call(dialect, "currentutctimestamp", arguments);
            case "current_date" -> TimeFunctions.call(dialect, "currentutcdate", arguments);
            default -> shared(library);
        };
    }

    /** The library works on Utf8. It may not turn a number into text, or a Decimal into a Double. */
    private Expr shared(FunctionLibrary library) {
        List<Expr> values = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            Expr argument = name.startsWith("concat") ? string(i) : arguments.get(i);
            if (Decimals.isDecimal(argument.type())
                    && !Set.of("round", "trunc", "floor", "ceil", "ceiling", "sign")
                            .contains(name)) {
                throw refusal("no Decimal");
            }
            boolean bytes = argument.type().equals(Types.BLOB);
            values.add(bytes ? YqlCasts.cast(argument, Types.VARCHAR, Coercion.ASSIGNMENT) : argument);
        }
        if (values.size() == 2 && (name.equals("like") || name.equals("ilike"))) {
            // A pattern has no escape character unless it names one.
            values.add(new Literal(Types.VARCHAR, ""));
        }
        Expr result = Dialects.callShared(dialect, name, values, library);
        boolean fromBytes = !arguments.isEmpty() && arguments.get(0).type().equals(Types.BLOB);
        return fromBytes && result.type().equals(Types.VARCHAR) ? YqlCasts.coerce(result, Types.BLOB) : result;
    }

    private SheafException refusal(String wanted) {
        String given =
                arguments.stream().map(each -> YqlTypes.name(each.type())).collect(Collectors.joining(", "));
        return SqlState.UNDEFINED_FUNCTION.error("The function " + name + " takes " + wanted + ", but was given ("
                + given + "). Check the arguments, or convert them with CAST.");
    }

    private void expect(int least, int most, String wanted) {
        if (arguments.size() < least || arguments.size() > most) {
            throw refusal(wanted);
        }
    }

    private Expr only(String wanted) {
        expect(1, 1, wanted);
        return arguments.get(0);
    }

    private Expr string(int index) {
        Expr argument = arguments.get(index);
        if (argument.type().kind() != Kind.NULL && !Strings.isString(argument.type())) {
            throw refusal("a string as argument " + (index + 1));
        }
        return argument.type().kind() == Kind.NULL ? YqlCasts.coerce(argument, Types.BLOB) : argument;
    }

    /** The value, as one that may be NULL. */
    static Expr nullable(Expr value) {
        return value.nullable()
                ? value
                : ScalarFunction.of("Just", value.type(), Cast.VIEW.kernels(), Trait.NEVER_FAILS, Trait.MAKES_NULLS)
                        .call(value);
    }

    private Expr abs() {
        Expr value = only("one number or interval");
        SqlType type = value.type();
        if (type.kind() == Kind.NULL || type.isUnsigned()) {
            return value;
        }
        if (!YqlTypes.isPrimitiveNumber(type) && !Decimals.isDecimal(type) && !TimeType.isInterval(type)) {
            throw refusal("one number or interval");
        }
        return Magnitude.of(value);
    }

    private Expr bitCast() {
        expect(2, 2, "an integer and an integer type");
        Expr value = YqlCasts.coerce(
                arguments.get(0), YqlTypes.settle(arguments.get(0).type()));
        SqlType target = arguments.get(1).type();
        if (value.type().kind() != Kind.INTEGER || target.kind() != Kind.INTEGER) {
            throw refusal("an integer and an integer type");
        }
        return Integers.bitCast(target)
                .function("BITCAST", new Cast(value.type(), target, YqlCasts.LENIENT))
                .call(value);
    }

    private Expr choose() {
        expect(2, 3, "a condition and one or two values");
        Expr otherwise = arguments.size() == 3 ? arguments.get(2) : new Literal(Types.NULL, null);
        SqlType type = YqlTypes.common(List.of(arguments.get(1), otherwise), "IF");
        return new Case(List.of(
                dialect.condition(arguments.get(0), "IF"),
                YqlCasts.coerce(arguments.get(1), type),
                YqlCasts.coerce(otherwise, type)));
    }

    private Expr length() {
        Expr value = only("one string");
        return ByteFunctions.length(isDocumentText(value.type()) ? value : string(0));
    }

    private static boolean isDocumentText(SqlType type) {
        return type.equals(Documents.JSON) || type.equals(Documents.YSON);
    }

    private Expr substring() {
        expect(2, 3, "a string, a position and perhaps a length");
        List<Expr> values = new ArrayList<>(List.of(YqlCasts.coerce(string(0), Types.BLOB)));
        for (Expr bound : arguments.subList(1, arguments.size())) {
            if (YqlTypes.settle(bound.type()).kind() != Kind.INTEGER) {
                throw refusal("integers for the position and length");
            }
            values.add(YqlCasts.coerce(bound, YqlTypes.settle(bound.type())));
        }
        return ByteFunctions.substring(values);
    }

    private Expr toBytes() {
        Expr value = only("one value");
        SqlType type = value.type();
        if (TimeType.isTime(type) && !TimeType.of(type).zoned()) {
            TimeType time = TimeType.of(type);
            int bits = time.unit() == 1 ? Long.SIZE : (type.kind() == Kind.DATE ? 16 : 32) * (time.extended() ? 2 : 1);
            return ByteFunctions.littleEndian(YqlCasts.unfolded(value, Types.BIGINT, Coercion.EXPLICIT), bits);
        }
        if (YqlTypes.isPrimitiveNumber(type) || type.kind() == Kind.BOOLEAN) {
            return ByteFunctions.littleEndian(value, Math.max(Byte.SIZE, type.precision()));
        }
        if (type.kind() != Kind.NULL && !Strings.isString(type) && !isDocumentText(type) && type.kind() != Kind.UUID) {
            throw refusal("a Bool, integer, float, string, Json, Yson, Uuid, interval or moment with no zone");
        }
        return ScalarFunction.of("ToBytes", Types.BLOB, Cast.VIEW.kernels(), Trait.NEVER_FAILS)
                .call(type.kind() == Kind.NULL ? string(0) : value);
    }

    private static Expr typeOf(Expr value) {
        boolean optional = value.nullable() && value.type().kind() != Kind.NULL;
        return new Literal(YqlTypes.TYPE, YqlTypes.name(value.type()) + (optional ? "?" : ""));
    }

    private Expr formatType() {
        Expr type = only("the result of TypeOf");
        if (!type.type().equals(YqlTypes.TYPE)) {
            throw refusal("the result of TypeOf");
        }
        return ScalarFunction.of("FormatType", Types.BLOB, Cast.VIEW.kernels(), Trait.NEVER_FAILS)
                .call(type);
    }

    private Expr unwrap() {
        expect(1, 2, "a value and perhaps a message");
        Expr value = arguments.get(0);
        Expr message = arguments.size() == 2 ? string(1) : new Literal(Types.BLOB, null);
        Kernel kernel = (values, rows, out) -> {
            for (int row = 0; row < rows && values[0].mayHaveNulls(); row++) {
                if (values[0].isNull(row)) {
                    String reason =
                            values[1].isNull(row) ? "" : ": " + Messages.value(Views.getString(values[1].slot(row)));
                    throw SqlState.NULL_NOT_ALLOWED.error(
                            "Unwrap met a NULL" + reason + ". Use ?? to put another value in its place.");
                }
            }
            out.view(values[0], rows);
            out.dropValidity();
        };
        return ScalarFunction.of("Unwrap", value.type(), () -> kernel, Trait.SEES_NULLS)
                .call(value, message);
    }
}
