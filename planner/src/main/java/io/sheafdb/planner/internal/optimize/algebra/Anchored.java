package io.sheafdb.planner.internal.optimize.algebra;

import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.type.SqlType;
import java.util.List;

/**
 * Marks an expression that may fail and must see no row beyond those that reach it where it stands. It exists only
 * inside the optimizer.
 */
public record Anchored(Expr operand) implements Expr {
    public static Expr strip(Expr expr) {
        return Exprs.rewrite(expr, part -> part instanceof Anchored anchored ? anchored.operand() : part);
    }

    @Override
    public SqlType type() {
        return operand.type();
    }

    @Override
    public boolean nullable() {
        return operand.nullable();
    }

    @Override
    public List<Expr> children() {
        return List.of(operand);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
        return new Anchored(children.get(0));
    }
}
