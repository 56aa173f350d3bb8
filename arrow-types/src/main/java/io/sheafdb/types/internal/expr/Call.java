package io.sheafdb.types.internal.expr;

import io.sheafdb.types.internal.type.SqlType;
import java.util.List;

/** A function, arithmetic operator or cast, applied to arguments of exactly the types that its kernel expects. */
public record Call(ScalarFunction function, List<Expr> arguments) implements Expr {
    public Call {
        arguments = List.copyOf(arguments);
    }

    @Override
    public SqlType type() {
        return function.resultType();
    }

    @Override
    public boolean nullable() {
        return function.has(ScalarFunction.Trait.MAKES_NULLS)
                || (!function.has(ScalarFunction.Trait.SEES_NULLS) && Exprs.anyNullable(arguments));
    }

    @Override
    public List<Expr> children() {
        return arguments;
    }

    @Override
    public Expr withChildren(List<Expr> children) {
        return new Call(function, children);
    }
}
