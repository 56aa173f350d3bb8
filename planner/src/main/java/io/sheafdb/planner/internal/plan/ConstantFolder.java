package io.sheafdb.planner.internal.plan;

import io.sheafdb.types.internal.expr.Expr;

/** Evaluates constant expressions with the kernels that would run them, so that planning never changes a value. */
@FunctionalInterface
public interface ConstantFolder {
    /**
     * Replaces each part that reads only literals by its value. A part that raises an error stays as it is: it may
     * stand in a branch that no row reaches.
     */
    Expr fold(Expr expr);
}
