package io.sheafdb.types.internal.dialect.rzsql;

import static io.sheafdb.types.internal.cast.CastMatrix.kinds;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastKernel;
import io.sheafdb.types.internal.cast.CastMatrix;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Which types convert to which, and how; and the mapping to and from the standard types. */
final class RzsqlCasts {
    static final TextFormat TEXT_FORMAT = new TextFormat(
            "rzsql", true, List.of("true", "1"), List.of("false", "0"), "NaN", "Infinity", false, 'T', 0);

    private static final CastPolicy ROUND = new CastPolicy(
            Rounding.HALF_AWAY_FROM_ZERO,
            Overflow.REJECT,
            BadValue.FAIL,
            TEXT_FORMAT,
            "Correct the value, leave it out with CASE, or use a type that holds it.",
            RzsqlTypes::nameWithLength);
    private static final CastPolicy EXACT = ROUND.with(Rounding.EXACT);

    private static final Predicate<SqlType> OWN = type -> RzsqlTypes.precedence(type) >= 0;
    private static final Predicate<SqlType> BOOL = kinds(Kind.BOOLEAN);
    private static final Predicate<SqlType> INTEGERS = OWN.and(kinds(Kind.INTEGER));
    private static final Predicate<SqlType> FLOATS = kinds(Kind.FLOAT);
    private static final Predicate<SqlType> FRACTIONS = FLOATS.or(RzsqlTypes.DECIMAL::equals);
    private static final Predicate<SqlType> NUMBERS = INTEGERS.or(FRACTIONS);
    private static final Predicate<SqlType> STRING = kinds(Kind.TEXT);
    private static final Predicate<SqlType> BINARY = kinds(Kind.BINARY);
    private static final Predicate<SqlType> GUID = kinds(Kind.UUID);
    private static final Predicate<SqlType> DATETIME = RzsqlTypes.DATETIME::equals;
    private static final Predicate<SqlType> OFFSET = RzsqlTypes.DATETIMEOFFSET::equals;

    static final CastMatrix MATRIX = CastMatrix.builder(ROUND)
            .implicit(INTEGERS, INTEGERS, (from, to) -> from.precision() <= to.precision(), ROUND)
            .implicit(FLOATS, FLOATS, (from, to) -> from.precision() <= to.precision(), ROUND)
            .implicit(STRING, STRING, ROUND)
            .implicit(BINARY, BINARY, ROUND)
            // The checker lets only literals, and what is computed from them, cross between kinds of numbers.
            .assignment(INTEGERS, NUMBERS, ROUND)
            .assignment(FRACTIONS, FRACTIONS, ROUND)
            .explicit(FRACTIONS, INTEGERS, ROUND.with(Rounding.TOWARD_ZERO))
            .explicit(BOOL, NUMBERS, ROUND)
            .explicit(NUMBERS, BOOL, ROUND)
            .custom(Coercion.EXPLICIT, STRING, OFFSET, ROUND, Offsets::parse)
            .custom(Coercion.EXPLICIT, OFFSET, STRING, ROUND, Offsets::print)
            .custom(Coercion.EXPLICIT, DATETIME, OFFSET, ROUND, cast -> Offsets.FROM_DATETIME)
            .custom(Coercion.EXPLICIT, OFFSET, DATETIME, ROUND, cast -> Offsets.TO_DATETIME)
            .custom(
                    Coercion.EXPLICIT,
                    GUID,
                    BINARY,
                    ROUND,
                    cast -> new Cast(Types.BLOB, cast.target(), cast.policy()).conversion())
            .custom(
                    Coercion.EXPLICIT,
                    BINARY,
                    GUID,
                    ROUND,
                    cast -> new Conversion("guid", true, false, () -> new ToGuid(cast)))
            .explicit(STRING, INTEGERS, EXACT)
            .explicit(STRING, OWN, ROUND)
            .explicit(OWN, STRING, ROUND)
            .build();

    private RzsqlCasts() {}

    /** Converts a value that the checker has let through. */
    static Expr convert(Expr value, SqlType target) {
        if (value instanceof Literal literal
                && value.type().isNumber()
                && RzsqlLiterals.fit(literal, target).type().equals(target)) {
            return RzsqlLiterals.fit(literal, target);
        }
        return written(value, target, Coercion.EXPLICIT);
    }

    /** Every cast passes the checker, so one that cannot succeed fails only when it meets a value. */
    static Expr written(Expr value, SqlType target, Coercion coercion) {
        SqlType source = value.type();
        if (!MATRIX.allows(source, target, coercion)) {
            return coercion == Coercion.TRY
                    ? new Literal(target, null)
                    : failing(
                            "CAST",
                            value,
                            target,
                            () -> SqlState.CANNOT_COERCE.error("There is no cast from " + RzsqlTypes.name(source)
                                    + " to " + RzsqlTypes.name(target)
                                    + ". Cast to string first, or compute the value with CASE."));
        }
        try {
            return MATRIX.cast(value, target, coercion);
        } catch (SheafException badLiteral) {
            return MATRIX.cast(new ColumnRef(0, source, false), target, coercion)
                    .withChildren(List.of(value));
        }
    }

    static Expr failing(String name, Expr value, SqlType type, Supplier<SheafException> error) {
        Kernel kernel = (arguments, rows, out) -> {
            throw error.get();
        };
        return new ScalarFunction(name, "impossible", type, Set.of(), () -> kernel).call(value);
    }

    /** Converts by a shared kernel, and fails where a digit would be lost. */
    static Expr exactly(Expr value, SqlType target) {
        Cast cast = new Cast(value.type(), target, EXACT);
        return cast.conversion().function("CAST", cast).call(value);
    }

    static Expr toStandard(Expr value) {
        return value.type().kind() == Kind.ZONED
                ? exactly(convert(value, RzsqlTypes.DATETIME), Types.TIMESTAMPTZ)
                : convert(value, RzsqlTypes.withoutLength(value.type()));
    }

    static Expr fromStandard(Expr value) {
        SqlType type = value.type();
        return switch (type.kind()) {
            case INTEGER ->
                exactly(
                        value,
                        type.precision() == Long.SIZE
                                ? RzsqlTypes.DECIMAL
                                : type.max() <= Short.MAX_VALUE
                                        ? Types.SMALLINT
                                        : type.max() <= Integer.MAX_VALUE ? Types.INTEGER : Types.BIGINT);
            case DECIMAL, BIG_DECIMAL -> exactly(value, RzsqlTypes.DECIMAL);
            case DATE, TIMESTAMP -> exactly(value, RzsqlTypes.DATETIME);
            case INSTANT -> convert(exactly(value, RzsqlTypes.DATETIME), RzsqlTypes.DATETIMEOFFSET);
            case BITMAP ->
                Cast.VIEW.function("CAST", new Cast(type, Types.BLOB, EXACT)).call(value);
            default -> Dialects.named(Dialects.DEFAULT).cast(value, Types.VARCHAR, Coercion.EXPLICIT);
        };
    }

    private static final class ToGuid extends CastKernel {
        private static final int BYTES = 16;

        ToGuid(Cast cast) {
            super(cast);
        }

        @Override
        protected void convert(Vector in, int rows, Vector out) {
            out.reset(Layout.BYTES);
            Memory.copy(in.address(), out.address(), (long) rows * Layout.BYTES.width());
            for (int row = 0; row < rows; row++) {
                int length = Views.length(in.slot(row));
                if (length != BYTES) {
                    reject(
                            row,
                            out,
                            () -> SqlState.INVALID_TEXT.error("Cannot cast a binary of length " + length
                                    + " to guid. Give it exactly 16 bytes."));
                }
            }
        }
    }
}
