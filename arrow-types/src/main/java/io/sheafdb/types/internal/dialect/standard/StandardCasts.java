package io.sheafdb.types.internal.dialect.standard;

import static io.sheafdb.types.internal.cast.CastMatrix.kinds;

import io.sheafdb.types.internal.cast.CastMatrix;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.compare.ExactNumbers;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;

/** Which types convert to which, when, and how. */
final class StandardCasts {
    static final TextFormat TEXT_FORMAT = TextFormat.SQL.withBooleans(
            "standard",
            List.of("true", "t", "1", "yes", "y", "on", "tr", "tru", "ye"),
            List.of("false", "f", "0", "no", "n", "off", "fa", "fal", "fals", "of"));
    static final CastPolicy HALF_AWAY = new CastPolicy(
            Rounding.HALF_AWAY_FROM_ZERO,
            Overflow.REJECT,
            BadValue.FAIL,
            TEXT_FORMAT,
            "Use TRY_CAST to get NULL for such values.");

    private static final CastPolicy HALF_EVEN = HALF_AWAY.with(Rounding.HALF_EVEN);
    private static final int PARAMETER_SCALE = 10;

    private static final Predicate<SqlType> ANY = kinds(Kind.NULL).negate();
    private static final Predicate<SqlType> UNTYPED = StandardTypes.UNTYPED::equals;
    private static final Predicate<SqlType> BOOLEAN = kinds(Kind.BOOLEAN);
    private static final Predicate<SqlType> INTEGERS = kinds(Kind.INTEGER);
    private static final Predicate<SqlType> DECIMALS = ExactNumbers::isDecimal;
    private static final Predicate<SqlType> EXACT = ExactNumbers::isExact;
    private static final Predicate<SqlType> FLOATS = kinds(Kind.FLOAT);
    private static final Predicate<SqlType> NUMBERS = StandardTypes::isNumber;
    private static final Predicate<SqlType> TEXT = kinds(Kind.TEXT);
    private static final Predicate<SqlType> BLOB = kinds(Kind.BINARY);
    private static final Predicate<SqlType> UUID = kinds(Kind.UUID);
    private static final Predicate<SqlType> JSON = kinds(Kind.JSON);
    private static final Predicate<SqlType> DOCUMENTS = kinds(Kind.JSON, Kind.VARIANT);
    private static final Predicate<SqlType> MOMENTS = StandardTypes::isMoment;
    private static final Predicate<SqlType> TIMESTAMPS =
            MOMENTS.and(kinds(Kind.DATE).negate());

    static final CastMatrix MATRIX = CastMatrix.builder(HALF_AWAY)
            .implicit(INTEGERS, INTEGERS, StandardTypes::widens, HALF_AWAY)
            .implicit(FLOATS, FLOATS, (from, to) -> from.precision() <= to.precision(), HALF_AWAY)
            .implicit(EXACT, DECIMALS, (from, to) -> from.scale() <= to.scale(), HALF_AWAY)
            .implicit(EXACT, FLOATS, HALF_AWAY)
            .implicit(MOMENTS, MOMENTS, StandardTypes::widens, HALF_AWAY)
            .implicit(TEXT.or(JSON), TEXT, HALF_AWAY)
            .implicit(BLOB, BLOB, HALF_AWAY)
            .custom(
                    Coercion.IMPLICIT,
                    StandardNested.converts(Coercion.IMPLICIT),
                    HALF_AWAY,
                    StandardNested::conversion)
            .custom(
                    Coercion.ASSIGNMENT,
                    StandardNested.converts(Coercion.ASSIGNMENT),
                    HALF_AWAY,
                    StandardNested::conversion)
            .custom(
                    Coercion.EXPLICIT,
                    StandardNested.converts(Coercion.EXPLICIT),
                    HALF_AWAY,
                    StandardNested::conversion)
            .assignment(FLOATS, INTEGERS, HALF_EVEN)
            .assignment(NUMBERS, NUMBERS, HALF_AWAY)
            .assignment(MOMENTS, MOMENTS, HALF_AWAY.with(Rounding.FLOOR))
            .assignment(TIMESTAMPS, kinds(Kind.TIME), HALF_AWAY)
            .custom(Coercion.ASSIGNMENT, ANY, TEXT, HALF_AWAY, StandardConversions::toText)
            .assignment(TEXT, DECIMALS, HALF_AWAY)
            .custom(Coercion.ASSIGNMENT, TEXT, ANY, HALF_EVEN, StandardConversions::fromText)
            .custom(Coercion.ASSIGNMENT, ANY, DOCUMENTS, HALF_AWAY, StandardConversions::toDocument)
            // A string loses no digit unless the user has named the type.
            .implicit(UNTYPED, DECIMALS, HALF_AWAY.with(Rounding.EXACT))
            .custom(Coercion.IMPLICIT, UNTYPED, ANY, HALF_EVEN, StandardConversions::fromText)
            .custom(Coercion.EXPLICIT, DOCUMENTS, ANY, HALF_AWAY, StandardConversions::fromDocument)
            .custom(Coercion.EXPLICIT, UUID, BLOB, HALF_AWAY, StandardConversions::uuidToBlob)
            .custom(Coercion.EXPLICIT, BLOB, UUID, HALF_AWAY, StandardConversions::blobToUuid)
            .explicit(BOOLEAN, INTEGERS, HALF_AWAY)
            .explicit(INTEGERS, BOOLEAN, HALF_AWAY)
            .build();

    private StandardCasts() {}

    /** As the matrix, with the two things that it cannot say: a literal's value counts, and JSON's null becomes SQL's. */
    static Expr cast(Expr value, SqlType target, Coercion coercion) {
        if (coercion == Coercion.IMPLICIT && target.equals(Types.UBIGINT) && StandardTypes.isUnsignedLiteral(value)) {
            return coerce(value, target);
        }
        Expr result = MATRIX.cast(value, target, coercion);
        boolean unwraps = DOCUMENTS.test(value.type())
                && !DOCUMENTS.test(target)
                && !(JSON.test(value.type()) && TEXT.test(target));
        if (!unwraps || !(result instanceof Call call)) {
            return result;
        }
        ScalarFunction function = call.function();
        Set<ScalarFunction.Trait> traits = EnumSet.of(ScalarFunction.Trait.MAKES_NULLS);
        traits.addAll(function.traits());
        return new ScalarFunction(function.name(), function.variant(), target, traits, function.kernels()).call(value);
    }

    /** Converts an operand. An exact literal that the target holds becomes a literal, whose value rules can see. */
    static Expr coerce(Expr value, SqlType target) {
        BigDecimal number = ExactNumbers.valueOf(value);
        Literal literal = number == null ? null : ExactNumbers.literal(number, target);
        return literal != null ? literal : MATRIX.cast(value, target, Coercion.IMPLICIT);
    }

    /** Gives a NULL or untyped string the type of the operand that it meets, without that type's length or scale. */
    static Expr adapt(Expr value, SqlType other) {
        if (!StandardTypes.isOpen(value.type())) {
            return value;
        }
        if (other.kind() == Kind.TEXT || other.kind() == Kind.NULL) {
            return coerce(value, Types.VARCHAR);
        }
        if (other.kind() == Kind.BINARY) {
            return coerce(value, Types.BLOB);
        }
        if (!ExactNumbers.isDecimal(other) || value.type().kind() == Kind.NULL) {
            return coerce(value, other);
        }
        if (value instanceof Literal literal && literal.value() instanceof String text) {
            Literal number = StandardLiterals.decimal(text.strip());
            return number != null ? number : coerce(value, other);
        }
        return coerce(
                value, Types.decimal(StandardTypes.mostDigits(other, other), Math.max(other.scale(), PARAMETER_SCALE)));
    }
}
