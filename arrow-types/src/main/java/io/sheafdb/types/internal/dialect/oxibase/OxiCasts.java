package io.sheafdb.types.internal.dialect.oxibase;

import static io.sheafdb.types.internal.cast.CastMatrix.kinds;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastMatrix;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.json.JsonCasts;
import io.sheafdb.types.internal.nested.Formula;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** The conversion matrix. */
final class OxiCasts {
    static final TextFormat TEXT_FORMAT = new TextFormat(
            "oxibase",
            false,
            List.of("true", "t", "yes", "y", "1"),
            List.of("false", "f", "no", "n", "0"),
            "NaN",
            "inf",
            true,
            'T',
            0);
    static final CastPolicy STRICT = new CastPolicy(
            Rounding.HALF_EVEN,
            Overflow.REJECT,
            BadValue.FAIL,
            TEXT_FORMAT,
            "Use TRY_CAST to get NULL for such values.",
            OxiTypes::name);
    private static final CastPolicy CUT = STRICT.with(Rounding.TOWARD_ZERO).with(Overflow.SATURATE);

    private static final Predicate<SqlType> INTEGER = OxiTypes.INTEGER::equals;
    private static final Predicate<SqlType> FLOAT = OxiTypes.FLOAT::equals;
    private static final Predicate<SqlType> TEXT = OxiTypes.TEXT::equals;
    private static final Predicate<SqlType> BOOLEAN = OxiTypes.BOOLEAN::equals;
    private static final Predicate<SqlType> TIMESTAMP = OxiTypes.TIMESTAMP::equals;
    private static final Predicate<SqlType> JSON = OxiTypes.JSON::equals;
    private static final Predicate<SqlType> DYNAMIC = OxiTypes.DYNAMIC::equals;
    private static final Predicate<SqlType> NUMERIC = INTEGER.or(FLOAT).or(BOOLEAN);

    static final CastMatrix MATRIX = CastMatrix.builder(STRICT)
            .implicit(INTEGER.or(BOOLEAN), INTEGER.or(FLOAT), STRICT)
            .assignment(FLOAT, INTEGER, CUT)
            .assignment(TEXT, FLOAT, STRICT.with(Overflow.SATURATE))
            .assignment(NUMERIC.or(TEXT), NUMERIC.or(TEXT), STRICT)
            .custom(Coercion.IMPLICIT, TEXT, TIMESTAMP, STRICT, TimestampReader::conversion)
            .custom(Coercion.ASSIGNMENT, TIMESTAMP, TEXT.or(JSON), STRICT, TimestampWriter::conversion)
            // A cast quotes text that is not JSON, but a column refuses it.
            .custom(Coercion.EXPLICIT, TEXT, JSON, STRICT, JsonCasts::validateOrQuote)
            .custom(Coercion.IMPLICIT, TEXT, JSON, STRICT, JsonCasts::validate)
            .custom(Coercion.ASSIGNMENT, NUMERIC, JSON, STRICT, ScalarToJson::conversion)
            .custom(Coercion.ASSIGNMENT, JSON, TEXT, STRICT, JsonCasts::view)
            .custom(Coercion.ASSIGNMENT, JSON, NUMERIC, STRICT, OxiCasts::fromJson)
            .custom(Coercion.IMPLICIT, NUMERIC.or(TEXT).or(JSON), DYNAMIC, STRICT, Dynamic::boxing)
            .custom(Coercion.EXPLICIT, DYNAMIC, JSON, STRICT, cast -> fromDynamic(cast, Coercion.EXPLICIT))
            .custom(
                    Coercion.IMPLICIT,
                    DYNAMIC,
                    OxiTypes.ALL::contains,
                    STRICT,
                    cast -> fromDynamic(cast, Coercion.ASSIGNMENT))
            .build();

    private OxiCasts() {}

    static Expr cast(Expr value, SqlType target, Coercion coercion) {
        SqlType source = value.type();
        if (!MATRIX.allows(source, target, Coercion.EXPLICIT) && OxiTypes.owns(source)) {
            throw SqlState.CANNOT_COERCE.error("There is no cast from " + OxiTypes.name(source) + " to "
                    + OxiTypes.name(target) + ". " + wayOut(source));
        }
        if (target.equals(OxiTypes.TIMESTAMP)
                && value instanceof Literal literal
                && literal.value() instanceof String text
                && source.equals(OxiTypes.TEXT)
                && TimestampReader.isTimeOfDay(text)) {
            // It depends on today's date, so a plan that is kept must not hold its value.
            Call call = (Call) MATRIX.cast(Formula.input(source), target, coercion);
            return with(call, ScalarFunction.Trait.VOLATILE, ScalarFunction.Trait.FIXED_PER_STATEMENT)
                    .call(value);
        }
        Expr converted = MATRIX.cast(value, target, coercion);
        boolean readsJsonNull = kinds(Kind.JSON, Kind.VARIANT).test(source) && NUMERIC.test(target);
        return readsJsonNull && converted instanceof Call call
                ? with(call, ScalarFunction.Trait.MAKES_NULLS).call(value)
                : converted;
    }

    /** Converts an operand. A constant stays a literal, whose value the kernels and scans can use. */
    static Expr convert(Expr value, SqlType target) {
        Expr converted = cast(value, target, Coercion.EXPLICIT);
        return value instanceof Literal && NUMERIC.test(value.type()) && NUMERIC.test(target)
                ? Formula.constant(converted)
                : converted;
    }

    private static String wayOut(SqlType source) {
        if (source.equals(OxiTypes.TIMESTAMP)) {
            return "Take a number from it with EXTRACT(epoch FROM ...).";
        }
        return source.equals(OxiTypes.JSON)
                ? "Take the string out with JSON_EXTRACT(..., '$'), and cast that."
                : "Add an INTEGER count of days, or text such as '90 seconds', to TIMESTAMP '1970-01-01'.";
    }

    private static ScalarFunction with(Call call, ScalarFunction.Trait... more) {
        ScalarFunction function = call.function();
        Set<ScalarFunction.Trait> traits = new HashSet<>(function.traits());
        traits.addAll(List.of(more));
        return new ScalarFunction(
                function.name(), function.variant(), function.resultType(), traits, function.kernels());
    }

    private static Conversion fromJson(Cast cast) {
        Coercion coercion = tries(cast) ? Coercion.TRY : Coercion.EXPLICIT;
        return JsonCasts.scalar(cast, scalar -> {
            ScalarFunction function = ((Call) MATRIX.cast(Formula.input(scalar), cast.target(), coercion)).function();
            return new Conversion(function.variant(), true, false, function.kernels());
        });
    }

    private static Conversion fromDynamic(Cast cast, Coercion coercion) {
        SqlType target = cast.target();
        boolean tries = tries(cast);
        Function<List<Expr>, Expr> rule =
                typed -> tries && !MATRIX.allows(typed.get(0).type(), target, Coercion.TRY)
                        ? new Literal(target, null)
                        : cast(typed.get(0), target, tries ? Coercion.TRY : coercion);
        return new Conversion(
                "by type " + coercion, true, false, () -> new ByType(List.of(OxiTypes.DYNAMIC), target, rule));
    }

    private static boolean tries(Cast cast) {
        return cast.policy().badValue() == BadValue.NULL;
    }
}
