package io.sheafdb.types.internal.expr;

import io.sheafdb.types.internal.type.SqlType;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A searched CASE. Each operand is evaluated only for the rows that reach it.
 *
 * @param operands condition, result, condition, result and so on, then the ELSE; all results have one type
 */
public record Case(List<Expr> operands) implements Expr {
    public Case {
        if (operands.size() % 2 == 0) {
            throw new IllegalArgumentException("A CASE ends with its ELSE");
        }
        operands = List.copyOf(operands);
    }

    public int branches() {
        return operands.size() / 2;
    }

    public Expr condition(int branch) {
        return operands.get(2 * branch);
    }

    public Expr result(int branch) {
        return operands.get(2 * branch + 1);
    }

    public Expr otherwise() {
        return operands.get(operands.size() - 1);
    }

    @Override
    public SqlType type() {
        return otherwise().type();
    }

    @Override
    public boolean nullable() {
        return otherwise().nullable()
                || IntStream.range(0, branches()).anyMatch(i -> result(i).nullable());
    }

    @Override
    public List<Expr> children() {
        return operands;
    }

    @Override
    public Expr withChildren(List<Expr> children) {
        return new Case(children);
    }
}
