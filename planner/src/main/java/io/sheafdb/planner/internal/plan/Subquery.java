package io.sheafdb.planner.internal.plan;

import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.stream.Stream;

/**
 * A query inside an expression of a Filter, Project or Join. The optimizer replaces each with joins.
 *
 * @param plan reads the enclosing row only through {@link OuterValue}
 * @param operands for ANY, the values compared with the plan's columns, one each, as {@link Compare} requires
 * @param op for ANY, the comparison; with several operands it is EQUAL, and all must hold
 * @param captured what the plan's outer values stand for: expressions over the enclosing row, which may be outer
 *     values of that query in turn
 */
public record Subquery(Form form, Plan plan, List<Expr> operands, Compare.Op op, List<Expr> captured) implements Expr {
    public enum Form {
        /** The plan's only column: NULL if it has no row, an error if it has several. */
        SCALAR,
        EXISTS,
        /** The three-valued OR of the comparison over the plan's rows. IN is {@code = ANY}; ALL is a negated ANY. */
        ANY,
        /** All of its rows. It stands only in a {@link Plan.Lateral}, and has no value. */
        ROWS
    }

    @Override
    public SqlType type() {
        return form == Form.SCALAR ? plan.output().get(0).type() : Types.BOOLEAN;
    }

    @Override
    public boolean nullable() {
        return switch (form) {
            case SCALAR -> true;
            case EXISTS, ROWS -> false;
            case ANY -> Exprs.anyNullable(operands) || plan.output().stream().anyMatch(Attribute::nullable);
        };
    }

    @Override
    public List<Expr> children() {
        return Stream.concat(operands.stream(), captured.stream()).toList();
    }

    @Override
    public Expr withChildren(List<Expr> children) {
        List<Expr> all = List.copyOf(children);
        return new Subquery(form, plan, all.subList(0, operands.size()), op, all.subList(operands.size(), all.size()));
    }
}
