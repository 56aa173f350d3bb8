package io.sheafdb.types.internal.expr;

import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.List;

/**
 * Three-valued {@code value IN (constants)}.
 *
 * @param constants expressions that read no column, each comparable with the value as in {@link Compare}
 */
public record InList(Expr value, List<Expr> constants) implements Expr {
    public InList {
        constants = List.copyOf(constants);
    }

    @Override
    public SqlType type() {
        return Types.BOOLEAN;
    }

    @Override
    public boolean nullable() {
        return value.nullable() || Exprs.anyNullable(constants);
    }

    @Override
    public List<Expr> children() {
        List<Expr> children = new ArrayList<>(constants.size() + 1);
        children.add(value);
        children.addAll(constants);
        return children;
    }

    @Override
    public Expr withChildren(List<Expr> children) {
        return new InList(children.get(0), children.subList(1, children.size()));
    }
}
