package io.sheafdb.types.internal.expr;

import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;

/**
 * A comparison in the order of the operands' layout. They have one kind, and decimals have one scale; they may differ
 * in width or precision. It is NULL if an operand is, except for the two forms of DISTINCT.
 */
public record Compare(Op op, Expr left, Expr right) implements Expr {
    public enum Op {
        EQUAL("="),
        NOT_EQUAL("<>"),
        LESS("<"),
        LESS_OR_EQUAL("<="),
        GREATER(">"),
        GREATER_OR_EQUAL(">="),
        DISTINCT("IS DISTINCT FROM"),
        NOT_DISTINCT("IS NOT DISTINCT FROM");

        private final String symbol;

        Op(String symbol) {
            this.symbol = symbol;
        }

        public String symbol() {
            return symbol;
        }

        public boolean isNullSafe() {
            return this == DISTINCT || this == NOT_DISTINCT;
        }

        /** The operator that gives the same answer when the operands change sides. */
        public Op mirrored() {
            return switch (this) {
                case LESS -> GREATER;
                case LESS_OR_EQUAL -> GREATER_OR_EQUAL;
                case GREATER -> LESS;
                case GREATER_OR_EQUAL -> LESS_OR_EQUAL;
                default -> this;
            };
        }

        public Op negated() {
            return switch (this) {
                case EQUAL -> NOT_EQUAL;
                case NOT_EQUAL -> EQUAL;
                case LESS -> GREATER_OR_EQUAL;
                case LESS_OR_EQUAL -> GREATER;
                case GREATER -> LESS_OR_EQUAL;
                case GREATER_OR_EQUAL -> LESS;
                case DISTINCT -> NOT_DISTINCT;
                case NOT_DISTINCT -> DISTINCT;
            };
        }
    }

    public Compare {
        if (left.type().kind() != right.type().kind()
                || left.type().scale() != right.type().scale()) {
            throw new IllegalArgumentException("Cannot compare " + left.type() + " with " + right.type());
        }
    }

    @Override
    public SqlType type() {
        return Types.BOOLEAN;
    }

    @Override
    public boolean nullable() {
        return !op.isNullSafe() && (left.nullable() || right.nullable());
    }

    @Override
    public List<Expr> children() {
        return List.of(left, right);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
        return new Compare(op, children.get(0), children.get(1));
    }
}
