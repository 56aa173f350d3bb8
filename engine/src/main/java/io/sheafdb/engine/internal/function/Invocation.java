package io.sheafdb.engine.internal.function;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.SqlType;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A call whose overload is chosen and whose arguments are coerced, on its way to becoming an expression. */
record Invocation(Dialect dialect, String name, List<Expr> arguments, Domain result) {
    static final Dialect STANDARD = Dialects.named(Dialects.DEFAULT);

    /** Another function of the library, on values of the standard dialect. */
    static Expr call(String name, Expr... arguments) {
        return Dialects.callShared(STANDARD, name, List.of(arguments), Functions.LIBRARY);
    }

    /** The standard dialect's CAST. */
    static Expr cast(Expr value, SqlType type) {
        return STANDARD.cast(value, type, Coercion.EXPLICIT);
    }

    /** The same call, on the arguments as the standard dialect sees them. */
    Invocation standard() {
        return withArguments(arguments.stream()
                .map(argument -> Dialects.adopt(argument, STANDARD))
                .toList());
    }

    /** Lends a function that the standard dialect binds itself to the others. */
    Expr asInStandard() {
        return STANDARD.call(name, standard().arguments(), Functions.LIBRARY);
    }

    Invocation with(Expr... replacements) {
        return withArguments(List.of(replacements));
    }

    Expr argument(int index) {
        return arguments.get(index);
    }

    SqlType type(int index) {
        return argument(index).type();
    }

    /** The argument's value if it is a literal other than NULL. */
    @Nullable
    Object literal(int index) {
        return argument(index) instanceof Literal literal ? literal.value() : null;
    }

    Invocation withArguments(List<Expr> replacements) {
        return new Invocation(dialect, name, replacements, result);
    }

    /** Calls a stateless kernel that gives the signature's result type. */
    Expr apply(Kernel kernel, ScalarFunction.Trait... traits) {
        return apply(result.type(), () -> kernel, traits);
    }

    /** The kernels may depend on nothing but the name, the arguments and the result type: equal calls are merged. */
    Expr apply(SqlType resultType, Supplier<Kernel> kernels, ScalarFunction.Trait... traits) {
        return new Call(ScalarFunction.of(name, resultType, kernels, traits), arguments);
    }

    /** The same call, with a definite type for each bare NULL or string. */
    Invocation settled() {
        return withArguments(arguments.stream()
                .map(argument -> dialect.cast(argument, dialect.settle(argument.type()), Coercion.IMPLICIT))
                .toList());
    }

    /** Aggregates with a kernel that gives the signature's result type. */
    Dialect.Aggregation aggregate(AggregateKernel kernel) {
        return aggregate(kernel, result.type());
    }

    Dialect.Aggregation aggregate(AggregateKernel kernel, SqlType resultType) {
        return new Dialect.Aggregation(AggregateFunction.custom(kernel, resultType), arguments);
    }

    static ScalarFunction.Trait[] neverFailsIf(boolean proven) {
        return proven ? new ScalarFunction.Trait[] {ScalarFunction.Trait.NEVER_FAILS} : new ScalarFunction.Trait[0];
    }
}
