package io.sheafdb.types.internal.expr;

import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import org.jspecify.annotations.Nullable;

/** A constant, of the Java class that its type's {@code Kind} names. */
public record Literal(SqlType type, @Nullable Object value) implements Expr {
    public static final Literal TRUE = new Literal(Types.BOOLEAN, true);
    public static final Literal FALSE = new Literal(Types.BOOLEAN, false);

    @Override
    public boolean nullable() {
        return value == null;
    }
}
