package io.sheafdb.types.internal.expr;

import io.sheafdb.types.internal.type.SqlType;
import java.util.List;

/** An immutable, typed expression over the columns of one input row. Equal expressions compute equal values. */
public interface Expr {
    SqlType type();

    /** False only if the value is never NULL. */
    boolean nullable();

    default List<Expr> children() {
        return List.of();
    }

    /** The same operation over other children, of the same types. */
    default Expr withChildren(List<Expr> children) {
        return this;
    }
}
