package io.sheafdb.types.internal.dialect.yql.time;

import static io.sheafdb.types.internal.dialect.yql.time.TimeType.DAY;
import static io.sheafdb.types.internal.dialect.yql.time.TimeType.HOUR;
import static io.sheafdb.types.internal.dialect.yql.time.TimeType.MINUTE;
import static io.sheafdb.types.internal.dialect.yql.time.TimeType.SECOND;
import static java.util.Objects.requireNonNull;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.yql.number.Integers;
import io.sheafdb.types.internal.dialect.yql.text.Strings;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Scratch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The DateTime module, and the functions for the clock and for zone labels. */
public final class TimeFunctions {
    /** @param name as YQL spells it */
    private record Definition(String name, List<Parameter> parameters, BiFunction<String, List<Expr>, Expr> body) {}

    private enum Parameter {
        MOMENT("a moment"),
        FIELDS("a moment or its fields"),
        TIME("a moment or an interval"),
        INTERVAL("an interval"),
        INTEGER("an integer"),
        STRING("a string");

        private final String description;

        Parameter(String description) {
            this.description = description;
        }

        boolean takes(SqlType type) {
            return switch (this) {
                case MOMENT -> TimeType.isMoment(type);
                case FIELDS -> TimeType.isMoment(type) || TimeType.isFields(type);
                case TIME -> TimeType.isTime(type);
                case INTERVAL -> TimeType.isInterval(type);
                case INTEGER -> type.kind() == Kind.INTEGER;
                case STRING -> Strings.isString(type);
            };
        }

        /** What a bare NULL is taken for. */
        SqlType example() {
            return switch (this) {
                case MOMENT, FIELDS, TIME -> TimeType.TIMESTAMP.type();
                case INTERVAL -> TimeType.INTERVAL.type();
                case INTEGER -> Types.INTEGER;
                case STRING -> Types.BLOB;
            };
        }
    }

    /** What Format or Parse gives for just a pattern, which it holds. Such a value can be named, and then called. */
    public static final SqlType CALLABLE = SqlType.of("Callable", Kind.BINARY, 0);

    private static final String MODULE = "DateTime::";
    private static final Map<String, Definition> BY_NAME = new HashMap<>();

    static {
        defineZones();
        defineFields();
        defineCounts();
        definePatterns();
    }

    private TimeFunctions() {}

    private static void define(String name, BiFunction<String, List<Expr>, Expr> body, Parameter... parameters) {
        BY_NAME.put(name.toLowerCase(Locale.ROOT), new Definition(name, List.of(parameters), body));
    }

    public static Set<String> names() {
        return Collections.unmodifiableSet(BY_NAME.keySet());
    }

    public static Expr call(Dialect dialect, String name, List<Expr> arguments) {
        Definition definition = requireNonNull(BY_NAME.get(name));
        List<Parameter> parameters = definition.parameters();
        List<Expr> typed = new ArrayList<>();
        for (int i = 0; i < parameters.size() && arguments.size() == parameters.size(); i++) {
            Expr argument = arguments.get(i);
            if (argument.type().kind() == Kind.NULL) {
                typed.add(dialect.cast(argument, parameters.get(i).example(), Coercion.IMPLICIT));
            } else if (parameters.get(i).takes(argument.type())) {
                typed.add(argument);
            }
        }
        if (typed.size() != arguments.size() || typed.size() != parameters.size()) {
            String wanted = parameters.stream().map(each -> each.description).collect(Collectors.joining(" and "));
            String given = arguments.stream()
                    .map(each -> dialect.typeName(each.type()))
                    .collect(Collectors.joining(", "));
            throw SqlState.UNDEFINED_FUNCTION.error(definition.name() + " takes "
                    + (wanted.isEmpty() ? "no arguments" : wanted) + ", not (" + given + "). Check the arguments, or"
                    + " convert them with CAST.");
        }
        return definition.body().apply(definition.name(), typed);
    }

    private static void defineZones() {
        for (TimeType type : List.of(TimeType.DATE, TimeType.DATETIME, TimeType.TIMESTAMP)) {
            Expr now = apply(
                    "CurrentUtc" + type.type(),
                    type.type(),
                    TimeKernels.clock(type),
                    List.of(),
                    Trait.NEVER_FAILS,
                    Trait.VOLATILE,
                    Trait.FIXED_PER_STATEMENT);
            define("CurrentUtc" + type.type(), (name, arguments) -> now);
            define("CurrentTz" + type.type(), (name, arguments) -> addZone(now, arguments.get(0)), Parameter.STRING);
        }
        define(
                "AddTimezone",
                (name, arguments) -> addZone(arguments.get(0), arguments.get(1)),
                Parameter.MOMENT,
                Parameter.STRING);
        define("RemoveTimezone", TimeFunctions::removeZone, Parameter.MOMENT);
    }

    private static Expr addZone(Expr moment, Expr zone) {
        TimeType source = TimeType.of(moment.type());
        TimeType target = TimeType.of(source.unit(), source.extended(), true);
        Kernel kernel = TimeKernels.relabel(source, target);
        return apply("AddTimezone", target.type(), kernel, List.of(moment, zone), Trait.NEVER_FAILS, Trait.MAKES_NULLS);
    }

    private static Expr removeZone(String name, List<Expr> arguments) {
        TimeType source = first(arguments);
        TimeType target = TimeType.of(source.unit(), source.extended(), false);
        return convert(name, target.type(), TimeCasts.between(source, target, false), arguments);
    }

    private static void defineFields() {
        define(MODULE + "Split", TimeFunctions::split, Parameter.FIELDS);
        for (TimeKernels.Field field : TimeKernels.Field.values()) {
            define(
                    MODULE + "Get" + field.label(),
                    (name, arguments) -> apply(
                            name,
                            field.type(first(arguments)),
                            TimeKernels.field(field, first(arguments)),
                            arguments,
                            Trait.NEVER_FAILS),
                    Parameter.FIELDS);
        }
        define(
                MODULE + "GetTimezoneName",
                (name, arguments) ->
                        apply(name, Types.BLOB, TimeKernels.zoneName(first(arguments)), arguments, Trait.NEVER_FAILS),
                Parameter.FIELDS);
        for (TimeType target : TimeType.ALL) {
            if (!target.isInterval()) {
                define(
                        MODULE + "Make" + target.type(),
                        (name, arguments) ->
                                apply(name, target.type(), TimeKernels.rebuild(first(arguments), target), arguments),
                        Parameter.FIELDS);
            }
        }
    }

    private static Expr split(String name, List<Expr> arguments) {
        TimeType source = first(arguments);
        TimeType fields = source.extended() ? TimeType.FIELDS64 : TimeType.FIELDS;
        return apply(name, fields.type(), TimeKernels.rebuild(source, fields), arguments);
    }

    private static void defineCounts() {
        Map<String, Long> units = Map.of(
                "Days",
                DAY,
                "Hours",
                HOUR,
                "Minutes",
                MINUTE,
                "Seconds",
                SECOND,
                "Milliseconds",
                1000L,
                "Microseconds",
                1L);
        units.forEach((word, unit) -> {
            define(
                    MODULE + "To" + word,
                    (name, arguments) -> toCount(name, unit, arguments),
                    unit > SECOND ? Parameter.INTERVAL : Parameter.TIME);
            defineFromCount("IntervalFrom" + word, unit, TimeType.INTERVAL);
            defineFromCount("Interval64From" + word, unit, TimeType.INTERVAL64);
            if (unit <= SECOND) {
                defineFromCount("From" + word, unit, TimeType.TIMESTAMP);
                defineFromCount("From" + word + "64", unit, TimeType.TIMESTAMP64);
            }
        });
    }

    private static Expr toCount(String name, long unit, List<Expr> arguments) {
        TimeType source = first(arguments);
        boolean narrow = source.max() / unit <= (source.min() == 0 ? Types.UINTEGER : Types.INTEGER).max();
        SqlType result = Integers.type(narrow ? Integer.SIZE : Long.SIZE, source.min() == 0);
        return convert(name, result, TimeCasts.toCount(source, unit, result), arguments);
    }

    private static void defineFromCount(String function, long unit, TimeType target) {
        define(
                MODULE + function,
                (name, arguments) -> convert(
                        name,
                        target.type(),
                        TimeCasts.fromCount(arguments.get(0).type(), unit, target),
                        arguments),
                Parameter.INTEGER);
    }

    private static void definePatterns() {
        define(
                MODULE + "Format()",
                (name, arguments) -> {
                    TimeType source = TimeType.of(arguments.get(1).type());
                    return withPattern(MODULE + "Format", Types.BLOB, () -> new Patterns(source)::format, arguments);
                },
                Parameter.STRING,
                Parameter.FIELDS);
        for (TimeType fields : List.of(TimeType.FIELDS, TimeType.FIELDS64)) {
            String parse = MODULE + (fields.extended() ? "Parse64" : "Parse");
            define(
                    parse + "()",
                    (name, arguments) ->
                            withPattern(parse, fields.type(), () -> new Patterns(fields)::parse, arguments),
                    Parameter.STRING,
                    Parameter.STRING);
        }
        for (String curried : List.of("Format", "Parse", "Parse64")) {
            define(
                    MODULE + curried,
                    (name, arguments) -> convert(name, CALLABLE, Cast.VIEW, arguments),
                    Parameter.STRING);
        }
    }

    private static Expr withPattern(String name, SqlType result, Supplier<Kernel> kernels, List<Expr> arguments) {
        boolean parses = TimeType.isFields(result);
        Set<Trait> traits = parses ? EnumSet.of(Trait.MAKES_NULLS) : EnumSet.noneOf(Trait.class);
        if (arguments.get(0) instanceof Literal pattern && pattern.value() != null) {
            traits.add(Scratch.withVector(pattern.type(), pattern.value(), vector -> {
                Patterns.check(vector.slot(0), parses);
                return Trait.NEVER_FAILS;
            }));
        }
        return new Call(new ScalarFunction(name, "", result, traits, kernels), arguments);
    }

    private static TimeType first(List<Expr> arguments) {
        return TimeType.of(arguments.get(0).type());
    }

    private static Expr apply(String name, SqlType result, Kernel kernel, List<Expr> arguments, Trait... traits) {
        return new Call(ScalarFunction.of(name, result, () -> kernel, traits), arguments);
    }

    private static Expr convert(String name, SqlType result, Conversion conversion, List<Expr> arguments) {
        Set<Trait> traits =
                conversion.hasBadValues() ? Set.of(Trait.NEVER_FAILS, Trait.MAKES_NULLS) : Set.of(Trait.NEVER_FAILS);
        return new Call(new ScalarFunction(name, "", result, traits, conversion.kernels()), arguments);
    }
}
