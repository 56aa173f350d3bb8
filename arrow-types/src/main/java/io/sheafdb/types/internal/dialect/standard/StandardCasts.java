package io.sheafdb.types.internal.dialect.standard;

import static io.sheafdb.types.internal.cast.CastMatrix.kinds;

import io.sheafdb.types.internal.cast.CastMatrix;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.math.BigDecimal;
import java.util.List;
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
    private static final Predicate<SqlType> DECIMALS = kinds(Kind.DECIMAL);
    private static final Predicate<SqlType> EXACT = kinds(Kind.INTEGER, Kind.DECIMAL);
    private static final Predicate<SqlType> FLOATS = kinds(Kind.FLOAT);
    private static final Predicate<SqlType> NUMBERS = SqlType::isNumber;
    private static final Predicate<SqlType> TEXT = kinds(Kind.TEXT);
    private static final Predicate<SqlType> DATE = kinds(Kind.DATE);
    private static final Predicate<SqlType> TIMESTAMP = kinds(Kind.TIMESTAMP);

    static final CastMatrix MATRIX = CastMatrix.builder(HALF_AWAY)
            .implicit(INTEGERS, INTEGERS, (from, to) -> from.precision() <= to.precision(), HALF_AWAY)
            .implicit(FLOATS, FLOATS, (from, to) -> from.precision() <= to.precision(), HALF_AWAY)
            .implicit(EXACT, DECIMALS, (from, to) -> from.scale() <= to.scale(), HALF_AWAY)
            .implicit(EXACT, FLOATS, HALF_AWAY)
            .implicit(DATE, TIMESTAMP, HALF_AWAY)
            .implicit(TEXT, TEXT, HALF_AWAY)
            .assignment(FLOATS, INTEGERS, HALF_EVEN)
            .assignment(NUMBERS, NUMBERS, HALF_AWAY)
            .assignment(TIMESTAMP, DATE, HALF_AWAY.with(Rounding.FLOOR))
            .assignment(ANY, TEXT, HALF_AWAY)
            .assignment(TEXT, DECIMALS, HALF_AWAY)
            .assignment(TEXT, ANY, HALF_EVEN)
            // A string loses no digit unless the user has named the type.
            .implicit(UNTYPED, DECIMALS, HALF_AWAY.with(Rounding.EXACT))
            .implicit(UNTYPED, ANY, HALF_EVEN)
            .explicit(BOOLEAN, INTEGERS, HALF_AWAY)
            .explicit(INTEGERS, BOOLEAN, HALF_AWAY)
            .build();

    private StandardCasts() {}

    /** Converts an operand. An exact literal that the target holds becomes a literal, whose value rules can see. */
    static Expr coerce(Expr value, SqlType target) {
        BigDecimal number = StandardLiterals.exactValue(value);
        Literal literal = number == null ? null : StandardLiterals.exactly(number, target);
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
        if (other.kind() != Kind.DECIMAL || value.type().kind() == Kind.NULL) {
            return coerce(value, other);
        }
        if (value instanceof Literal literal && literal.value() instanceof String text) {
            Literal number = StandardLiterals.decimal(text.strip());
            return number != null ? number : coerce(value, other);
        }
        return coerce(value, Types.decimal(SqlType.INT128_DIGITS, Math.max(other.scale(), PARAMETER_SCALE)));
    }
}
