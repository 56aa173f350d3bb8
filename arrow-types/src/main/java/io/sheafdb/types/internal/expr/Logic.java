package io.sheafdb.types.internal.expr;

import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;

/** Three-valued AND or OR. An operand is not evaluated for rows that an earlier one has decided. */
public record Logic(Op op, List<Expr> operands) implements Expr {
    public enum Op {
        AND,
        OR
    }

    public Logic {
        operands = List.copyOf(operands);
    }

    @Override
    public SqlType type() {
        return Types.BOOLEAN;
    }

    @Override
    public boolean nullable() {
        return Exprs.anyNullable(operands);
    }

    @Override
    public List<Expr> children() {
        return operands;
    }

    @Override
    public Expr withChildren(List<Expr> children) {
        return new Logic(op, children);
    }
}
