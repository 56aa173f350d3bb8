package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Parameter;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Goes over each new part of an expression once: gives its errors a place, and notes what parameters are cast to. */
final class Locator {
    private final Set<Expr> visited = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<SqlType> inferred;
    private int volatileCalls;

    Locator(int parameterCount) {
        this.inferred = new ArrayList<>(Collections.nCopies(parameterCount, Types.NULL));
    }

    List<SqlType> inferredParameterTypes() {
        return List.copyOf(inferred);
    }

    /** Grows with each call whose value may differ from one evaluation to the next. */
    int volatileCalls() {
        return volatileCalls;
    }

    /** An equal expression whose calls, where they had none, name this place when they fail. */
    Expr locate(Expr expr, String prefix, Place place) {
        if (visited.contains(expr)) {
            return expr;
        }
        List<Expr> children = new ArrayList<>(expr.children());
        if (children.isEmpty() && !(expr instanceof Call)) {
            return expr;
        }
        children.replaceAll(child -> locate(child, prefix, place));
        Expr located = expr instanceof Call call
                ? new Call(visit(call, prefix, place), children)
                : expr.withChildren(children);
        visited.add(located);
        return located;
    }

    private ScalarFunction visit(Call call, String prefix, Place place) {
        ScalarFunction function = call.function();
        if (function.name().endsWith("CAST")
                && call.arguments().get(0) instanceof Parameter parameter
                && inferred.get(parameter.index()).equals(Types.NULL)) {
            inferred.set(parameter.index(), call.type());
        }
        if (function.has(ScalarFunction.Trait.VOLATILE) && !function.has(ScalarFunction.Trait.FIXED_PER_STATEMENT)) {
            volatileCalls++;
        }
        if (function.has(ScalarFunction.Trait.NEVER_FAILS) || function.kernels() instanceof LocatedKernels) {
            return function;
        }
        return new ScalarFunction(
                function.name(),
                function.variant(),
                function.resultType(),
                function.traits(),
                new LocatedKernels(function.kernels(), prefix, place));
    }

    private record LocatedKernels(Supplier<Kernel> kernels, String prefix, Place place) implements Supplier<Kernel> {
        @Override
        public Kernel get() {
            Kernel kernel = kernels.get();
            return (arguments, rows, out) -> {
                try {
                    kernel.apply(arguments, rows, out);
                } catch (SheafException e) {
                    throw place.locate(prefix, e);
                }
            };
        }
    }
}
