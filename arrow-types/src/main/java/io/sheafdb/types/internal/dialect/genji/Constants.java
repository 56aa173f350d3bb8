package io.sheafdb.types.internal.dialect.genji;

import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Vector;

/** Computes calls over literals while a statement is bound, with the kernels that would compute a column. */
final class Constants {
    private Constants() {}

    /** @param constant a literal, or a call whose arguments are such constants */
    static Literal evaluate(Expr constant) {
        if (constant instanceof Literal literal) {
            return literal;
        }
        ScalarFunction function = ((Call) constant).function();
        try (Workspace workspace = Scratch.workspace()) {
            Vector[] arguments = new Vector[constant.children().size()];
            for (int i = 0; i < arguments.length; i++) {
                Literal argument = evaluate(constant.children().get(i));
                if (argument.value() == null && !function.has(ScalarFunction.Trait.SEES_NULLS)) {
                    return new Literal(constant.type(), null);
                }
                arguments[i] = new Vector(workspace);
                arguments[i].reset(argument.type().layout());
                JavaValues.set(arguments[i], 0, argument.type(), argument.value());
            }
            Vector out = new Vector(workspace);
            function.kernels().get().apply(arguments, 1, out);
            return new Literal(constant.type(), JavaValues.get(out, 0, constant.type()));
        }
    }
}
