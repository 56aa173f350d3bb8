package io.sheafdb.types.internal.expr;

import io.sheafdb.types.internal.type.SqlType;

/** A value that each execution supplies, by position from 0. */
public record Parameter(int index, SqlType type) implements Expr {
    @Override
    public boolean nullable() {
        return true;
    }
}
