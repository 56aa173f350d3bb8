package io.sheafdb.engine.internal.function;

import static java.util.Objects.requireNonNull;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.compare.ExactNumbers;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import org.jspecify.annotations.Nullable;

/** The types that a parameter takes. Types of one kind share their kernels, so only a change of kind needs a cast. */
enum Domain {
    BOOLEAN(Types.BOOLEAN),
    INTEGER(Types.INTEGER),
    BIGINT(Types.BIGINT),
    DOUBLE(Types.DOUBLE),
    VARCHAR(Types.VARCHAR),
    DATE(Types.DATE),
    TIME(Types.TIME),
    /** Also one with a zone, or with nanoseconds. */
    TIMESTAMP(Types.TIMESTAMP),
    INTERVAL(Types.INTERVAL),
    TIMESTAMPTZ(Types.TIMESTAMPTZ),
    BLOB(Types.BLOB),
    UUID(Types.UUID),
    JSON(Types.JSON),
    /** Any array, or a bare NULL, as it is. */
    LIST(null),
    MAP(null),
    /** Any integer or decimal, as it is. */
    EXACT(null),
    /** Any number, as it is. */
    NUMBER(null),
    ANY(null);

    // SqlType is a record of immutable parts.
    @SuppressWarnings("ImmutableEnumChecker")
    private final @Nullable SqlType type;

    Domain(@Nullable SqlType type) {
        this.type = type;
    }

    /** The type that other kinds are cast to. */
    SqlType type() {
        return requireNonNull(type, "The domain has no single type");
    }

    boolean contains(SqlType candidate) {
        return switch (this) {
            case ANY -> true;
            case LIST -> candidate.kind() == Kind.ARRAY || candidate.kind() == Kind.NULL;
            case MAP -> candidate.kind() == Kind.MAP;
            case NUMBER -> candidate.kind() == Kind.FLOAT || ExactNumbers.isExact(candidate);
            case EXACT -> ExactNumbers.isExact(candidate);
            case TIMESTAMP ->
                candidate.kind() == Kind.TIMESTAMP
                        || candidate.kind() == Kind.INSTANT
                        || candidate.kind() == Kind.NANO_TIMESTAMP;
            default -> candidate.kind() == type().kind();
        };
    }

    boolean converts(Dialect dialect, SqlType source) {
        return type != null && dialect.canCast(source, type, Coercion.IMPLICIT);
    }

    Expr coerce(Dialect dialect, Expr argument) {
        if (type == null) {
            return argument;
        }
        SqlType source = argument.type();
        if (contains(source) && source.layout() == Layout.INT128) {
            // The kernels read 64 bits: a count must fit them, and nanoseconds are dropped.
            Cast cast = new Cast(
                    source,
                    type,
                    new CastPolicy(
                            Rounding.FLOOR,
                            Overflow.REJECT,
                            BadValue.FAIL,
                            TextFormat.SQL,
                            "Give the function a smaller number.",
                            dialect::typeName));
            return cast.conversion().function("CAST", cast).call(argument);
        }
        return dialect.cast(argument, contains(source) ? dialect.settle(source) : type, Coercion.IMPLICIT);
    }
}
