package io.sheafdb.planner.internal.plan;

import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.SqlType;

/** One of the captured values of the nearest enclosing {@link Subquery}, by position. */
public record OuterValue(int index, SqlType type, boolean nullable) implements Expr {}
