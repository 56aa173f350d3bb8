package io.sheafdb.types.internal.dialect.genji;

import static io.sheafdb.types.internal.cast.CastMatrix.kinds;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastMatrix;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import java.util.List;
import java.util.function.Predicate;

/** Which types convert to which. An untyped value is looked up in the same table, by the type it turns out to have. */
final class GenjiCasts {
    private static final CastPolicy LOSSLESS = new CastPolicy(
            Rounding.EXACT,
            Overflow.REJECT,
            BadValue.FAIL,
            TextFormat.SQL,
            "Choose a type that holds it, or use TRY_CAST to get NULL for such values.",
            GenjiTypes::name);
    private static final CastPolicy NEAREST = LOSSLESS.with(Rounding.HALF_EVEN);

    private static final Predicate<SqlType> OWNED = GenjiTypes.all()::contains;
    private static final Predicate<SqlType> UNTYPED = GenjiTypes.ANY::equals;
    private static final Predicate<SqlType> INTEGERS = kinds(Kind.INTEGER);
    private static final Predicate<SqlType> FLOAT = kinds(Kind.FLOAT);
    private static final Predicate<SqlType> NUMERIC = kinds(Kind.INTEGER, Kind.FLOAT, Kind.BOOLEAN);
    private static final Predicate<SqlType> DURATION = GenjiTypes.DURATION::equals;
    private static final Predicate<SqlType> BYTES = kinds(Kind.TEXT, Kind.BINARY);

    static final CastMatrix MATRIX = CastMatrix.builder(LOSSLESS)
            .implicit(INTEGERS, INTEGERS, (from, to) -> from.precision() <= to.precision(), LOSSLESS)
            .implicit(INTEGERS, FLOAT, NEAREST)
            .custom(Coercion.IMPLICIT, OWNED, UNTYPED, LOSSLESS, ValueCast::conversion)
            // What lets a function of text or numbers take an undeclared field.
            .custom(
                    Coercion.IMPLICIT,
                    UNTYPED,
                    kinds(Kind.INTEGER, Kind.FLOAT, Kind.TEXT),
                    LOSSLESS,
                    ValueCast::conversion)
            .custom(Coercion.ASSIGNMENT, UNTYPED, OWNED, LOSSLESS, ValueCast::conversion)
            .assignment(NUMERIC, FLOAT, NEAREST)
            .assignment(NUMERIC, NUMERIC, LOSSLESS)
            .custom(Coercion.ASSIGNMENT, DURATION, NUMERIC, LOSSLESS, ValueCast::conversion)
            .custom(Coercion.ASSIGNMENT, NUMERIC.or(kinds(Kind.TEXT)), DURATION, LOSSLESS, ValueCast::conversion)
            .custom(Coercion.ASSIGNMENT, BYTES, BYTES.or(kinds(Kind.BOOLEAN)), LOSSLESS, ValueCast::conversion)
            .build();

    private GenjiCasts() {}

    /** Converts by the table, but leaves NULL as it is. */
    static Expr convert(Expr value, SqlType target) {
        return keepingNulls(value, target, Coercion.ASSIGNMENT);
    }

    private static Expr keepingNulls(Expr value, SqlType target, Coercion coercion) {
        if (!MATRIX.allows(value.type(), target, coercion)) {
            String from = GenjiTypes.name(value.type());
            String to = GenjiTypes.name(target);
            throw MATRIX.allows(value.type(), target, Coercion.EXPLICIT)
                    ? SqlState.TYPE_MISMATCH.error(
                            "Expected " + to + " but found " + from + ". Convert it with CAST(... AS " + to + ").")
                    : SqlState.CANNOT_COERCE.error("There is no cast from " + from + " to " + to + ". Compute the " + to
                            + " with an operator or CASE, or convert it after SET dialect = 'standard'.");
        }
        return MATRIX.cast(value, target, coercion);
    }

    /** A cast that the user asks for turns NULL into the target's zero value. */
    static Expr cast(Expr value, SqlType target, Coercion coercion) {
        Expr converted = keepingNulls(value, target, coercion);
        Literal zero = GenjiTypes.zero(target);
        if (coercion.compareTo(Coercion.EXPLICIT) < 0 || !value.nullable() || zero.value() == null) {
            return converted;
        }
        if (value instanceof Literal) {
            return zero;
        }
        ScalarFunction function = value.type().equals(target)
                ? ScalarFunction.of("CAST", target, Cast.VIEW.kernels(), ScalarFunction.Trait.NEVER_FAILS)
                : ((Call) converted).function();
        return NullAsZero.around(function, zero).call(value);
    }

    /** As {@link #cast}, in a form that leaves the handling of NULLs to the engine. */
    static Expr written(Expr value, SqlType target, Coercion coercion) {
        if (coercion == Coercion.TRY || value instanceof Literal || !value.nullable()) {
            return cast(value, target, coercion);
        }
        return new Coalesce(List.of(keepingNulls(value, target, coercion), GenjiTypes.zero(target)));
    }
}
