package io.sheafdb.engine.internal.function;

import static java.util.Objects.requireNonNull;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.Kind;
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
    TIMESTAMP(Types.TIMESTAMP),
    INTERVAL(Types.INTERVAL),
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
            case NUMBER -> candidate.isNumber();
            case EXACT -> candidate.kind() == Kind.INTEGER || candidate.kind() == Kind.DECIMAL;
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
        return dialect.cast(argument, contains(source) ? dialect.settle(source) : type, Coercion.IMPLICIT);
    }
}
