package io.sheafdb.types.internal.expr;

import io.sheafdb.types.internal.type.SqlType;
import java.util.List;

/** The first operand that is not NULL; later ones are not evaluated. All have one type. */
public record Coalesce(List<Expr> operands) implements Expr {
    public Coalesce {
        operands = List.copyOf(operands);
    }

    @Override
    public SqlType type() {
        return operands.get(0).type();
    }

    @Override
    public boolean nullable() {
        return operands.stream().allMatch(Expr::nullable);
    }

    @Override
    public List<Expr> children() {
        return operands;
    }

    @Override
    public Expr withChildren(List<Expr> children) {
        return new Coalesce(children);
    }
}
