package io.sheafdb.types.internal.expr;

import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;

/** Three-valued negation. */
public record Not(Expr operand) implements Expr {
    @Override
    public SqlType type() {
        return Types.BOOLEAN;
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
        return new Not(children.get(0));
    }
}
