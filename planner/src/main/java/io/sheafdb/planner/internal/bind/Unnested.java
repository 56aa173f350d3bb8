package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;

/** Stands for each element of an array in turn, until {@link Expansion} plans it. */
record Unnested(Expr array) implements Expr {
    static Unnested of(Expr value, Typing typing, Place place) {
        SqlType type = value.type();
        if (type.kind() == Kind.NULL) {
            return new Unnested(new Literal(Types.array(typing.dialect().settle(type), true), null));
        }
        if (type.kind() != Kind.ARRAY) {
            throw place.error(
                    SqlState.TYPE_MISMATCH,
                    "An array is needed here, not "
                            + typing.dialect().typeName(typing.dialect().settle(type)) + ". Use CAST.");
        }
        return new Unnested(typing.settle(value, place));
    }

    static boolean isIn(Expr expr) {
        return Exprs.any(expr, Unnested.class::isInstance);
    }

    @Override
    public SqlType type() {
        return array.type().member(0);
    }

    @Override
    public boolean nullable() {
        return true;
    }

    @Override
    public List<Expr> children() {
        return List.of(array);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
        return new Unnested(children.get(0));
    }
}
