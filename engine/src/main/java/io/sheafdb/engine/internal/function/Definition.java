package io.sheafdb.engine.internal.function;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A function as users meet it.
 *
 * @param names its own name, then its aliases
 * @param example a SQL expression
 * @param exampleResult the example's value, cast to text
 * @param overloads of those that fit a call equally well, the first is taken
 */
record Definition(
        List<String> names, String description, String example, String exampleResult, List<Overload> overloads) {
    /** Starts a definition. Aliases follow the name, after commas. */
    static Definition define(String names, String description) {
        return new Definition(List.of(names.split(", ", -1)), description, "", "", List.of());
    }

    Definition withExample(String expression, String result) {
        return new Definition(names, description, expression, result, overloads);
    }

    /** Adds an overload, whose signature is written as {@link Signature#parse} describes. */
    Definition overload(String signature, Function<Invocation, Expr> implementation) {
        return with(new Scalar(Signature.parse(signature), implementation));
    }

    /** Adds an overload of an aggregate. A definition has these or scalar ones, not both. */
    Definition aggregate(String signature, Function<Invocation, Dialect.Aggregation> implementation) {
        return with(new Aggregate(Signature.parse(signature), implementation));
    }

    private Definition with(Overload overload) {
        List<Overload> all = new ArrayList<>(overloads);
        all.add(overload);
        return new Definition(names, description, example, exampleResult, List.copyOf(all));
    }

    boolean isAggregate() {
        return overloads.get(0) instanceof Aggregate;
    }

    /** Adds an overload that is one stateless kernel, with the result type that its signature names. */
    Definition kernel(String signature, Kernel kernel, ScalarFunction.Trait... traits) {
        return overload(signature, call -> call.apply(kernel, traits));
    }

    Expr resolve(Dialect dialect, String spelling, List<Expr> arguments) {
        Scalar best = (Scalar) choose(dialect, spelling, arguments);
        return best.implementation().apply(invocation(dialect, best.signature(), arguments));
    }

    /** Follows the standard dialect's rules. An untyped value is cast to what the first overload takes. */
    Dialect.Aggregation resolveAggregate(String spelling, List<Expr> given) {
        Dialect standard = Dialects.named(Dialects.DEFAULT);
        List<Signature.Formal> parameters = overloads.get(0).signature().parameters();
        List<Expr> arguments = new ArrayList<>();
        for (Expr value : given) {
            Expr argument = Dialects.adopt(value, standard);
            Domain domain = arguments.size() < parameters.size()
                    ? parameters.get(arguments.size()).domain()
                    : Domain.ANY;
            if (argument.type().kind() == Kind.VARIANT && domain != Domain.ANY) {
                SqlType type =
                        domain == Domain.NUMBER ? Types.DOUBLE : domain == Domain.EXACT ? Types.BIGINT : domain.type();
                argument = standard.cast(argument, type, Coercion.EXPLICIT);
            }
            arguments.add(argument);
        }
        Aggregate best = (Aggregate) choose(standard, spelling, arguments);
        return best.implementation().apply(invocation(standard, best.signature(), arguments));
    }

    private Invocation invocation(Dialect dialect, Signature signature, List<Expr> arguments) {
        return new Invocation(dialect, names.get(0), signature.coerce(dialect, arguments), signature.result());
    }

    private Overload choose(Dialect dialect, String spelling, List<Expr> arguments) {
        Overload best = null;
        int fewest = Signature.NO_FIT;
        for (Overload overload : overloads) {
            int conversions = overload.signature().conversions(dialect, arguments);
            if (conversions < fewest) {
                best = overload;
                fewest = conversions;
            }
        }
        if (best == null) {
            throw mismatch(dialect, spelling, arguments);
        }
        return best;
    }

    private SheafException mismatch(Dialect dialect, String spelling, List<Expr> arguments) {
        String given = arguments.stream()
                .map(Expr::type)
                .map(type -> dialect.typeName(type.kind() == Kind.NULL ? type : dialect.settle(type)))
                .collect(Collectors.joining(", "));
        String forms = overloads.stream()
                .map(overload -> overload.signature().describe(spelling))
                .collect(Collectors.joining(" or "));
        boolean countFits =
                overloads.stream().anyMatch(overload -> overload.signature().takes(arguments.size()));
        return SqlState.UNDEFINED_FUNCTION.error("There is no function " + spelling + "(" + given + "). Call " + forms
                + (countFits ? ", with a CAST where a type differs." : "."));
    }

    sealed interface Overload {
        Signature signature();
    }

    private record Scalar(Signature signature, Function<Invocation, Expr> implementation) implements Overload {}

    private record Aggregate(Signature signature, Function<Invocation, Dialect.Aggregation> implementation)
            implements Overload {}
}
