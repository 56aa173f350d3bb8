package io.sheafdb.types.internal.expr;

import io.sheafdb.types.internal.type.SqlType;

/** A column of the input, by position. */
public record ColumnRef(int index, SqlType type, boolean nullable) implements Expr {}
