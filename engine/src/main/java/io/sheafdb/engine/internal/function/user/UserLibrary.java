package io.sheafdb.engine.internal.function.user;

import io.sheafdb.engine.internal.function.Functions;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.SqlType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The shared functions and one database's own, at one moment. It is immutable, and equal only to itself. */
public final class UserLibrary implements FunctionLibrary {
    public static final UserLibrary EMPTY = new UserLibrary(Map.of());

    /** What the parser and the binder take for themselves. */
    private static final Set<String> FORMS = Set.of(
            ("array cast coalesce cume_dist dense_rank exists extract first_value functions generate_series grouping"
                            + " grouping_id if ifnull lag last_value lead nth_value ntile nullif overlay percent_rank"
                            + " percentile_cont percentile_disc position rank row row_number try_cast unnest")
                    .split(" ", -1));

    private final Map<String, Added> added;
    private final Map<Boolean, Set<String>> names = new ConcurrentHashMap<>();

    /** One of the two is set. */
    private record Added(
            Declaration declaration,
            @Nullable ScalarFunction scalar,
            @Nullable AggregateKernel aggregate) {}

    private UserLibrary(Map<String, Added> added) {
        this.added = added;
    }

    /** Adds a function, or replaces the user's function of that name. */
    public UserLibrary with(Declaration declaration, Body body) {
        String name = Messages.name(declaration.name());
        if (isBuiltIn(declaration.name())) {
            throw SqlState.DUPLICATE_FUNCTION.error(
                    "The name " + name + " is that of a built-in function, a type or a keyword. Choose another.");
        }
        if (body.givesValues() && !Results.supports(declaration.result())) {
            throw SqlState.NOT_SUPPORTED.error("The function " + name + " cannot give " + declaration.result()
                    + " as a Java value. Give text and cast it in SQL, or write it with batchScalar.");
        }
        Map<String, Added> all = new HashMap<>(added);
        all.put(
                declaration.name(),
                body instanceof Body.Scalar scalar
                        ? scalar(declaration, scalar)
                        : aggregate(declaration, (Body.Aggregate) body));
        return new UserLibrary(all);
    }

    private static Added scalar(Declaration declaration, Body.Scalar body) {
        Set<ScalarFunction.Trait> traits = EnumSet.of(ScalarFunction.Trait.MAKES_NULLS);
        if (declaration.seesNulls()) {
            traits.add(ScalarFunction.Trait.SEES_NULLS);
        }
        if (declaration.isVolatile()) {
            traits.add(ScalarFunction.Trait.VOLATILE);
        }
        Supplier<Kernel> kernels = () -> body.kernels().apply(declaration);
        return new Added(
                declaration, new ScalarFunction(declaration.name(), "", declaration.result(), traits, kernels), null);
    }

    private static Added aggregate(Declaration declaration, Body.Aggregate body) {
        if (declaration.parameters().isEmpty() || declaration.isVolatile()) {
            throw SqlState.INVALID_OBJECT_DEFINITION.error("The aggregate " + Messages.name(declaration.name())
                    + (declaration.isVolatile()
                            ? " cannot be marked nondeterministic. Only a scalar function can."
                            : " has no parameter. Give it at least one."));
        }
        return new Added(declaration, null, body.kernels().apply(declaration));
    }

    private static boolean isBuiltIn(String name) {
        return FORMS.contains(name)
                || Functions.LIBRARY.names().contains(name)
                || Functions.LIBRARY.aggregateNames().contains(name)
                || isType(name)
                || Dialects.all().stream()
                        .anyMatch(dialect -> dialect.functionNames().contains(name)
                                || dialect.aggregateNames().contains(name));
    }

    /** A call such as {@code date(x)} is a cast. */
    private static boolean isType(String name) {
        try {
            Declaration.standard().castTarget(name.toUpperCase(Locale.ROOT), List.of());
            return true;
        } catch (SheafException noSuchType) {
            return false;
        }
    }

    /** This library itself if the user has no such function. */
    public UserLibrary without(String name) {
        Map<String, Added> all = new HashMap<>(added);
        return all.remove(name.toLowerCase(Locale.ROOT)) == null ? this : new UserLibrary(all);
    }

    @Override
    public Set<String> names() {
        return union(Functions.LIBRARY.names(), false);
    }

    @Override
    public Set<String> aggregateNames() {
        return union(Functions.LIBRARY.aggregateNames(), true);
    }

    private Set<String> union(Set<String> shared, boolean aggregates) {
        if (added.isEmpty()) {
            return shared;
        }
        return names.computeIfAbsent(aggregates, unused -> {
            Set<String> all = new TreeSet<>(shared);
            added.forEach((name, function) -> {
                if ((function.aggregate() != null) == aggregates) {
                    all.add(name);
                }
            });
            return Collections.unmodifiableSet(all);
        });
    }

    @Override
    public Expr resolve(Dialect dialect, String name, List<Expr> arguments) {
        Added function = added.get(name);
        if (function == null || function.scalar() == null) {
            return Functions.LIBRARY.resolve(dialect, name, arguments);
        }
        return Dialects.adopt(new Call(function.scalar(), function.declaration().coerce(dialect, arguments)), dialect);
    }

    @Override
    public Dialect.Aggregation aggregate(Dialect dialect, String name, List<Expr> arguments) {
        Added function = added.get(name);
        if (function == null || function.aggregate() == null) {
            return Functions.LIBRARY.aggregate(dialect, name, arguments);
        }
        Declaration declaration = function.declaration();
        return new Dialect.Aggregation(
                AggregateFunction.custom(function.aggregate(), declaration.result()),
                declaration.coerce(dialect, arguments));
    }

    @Override
    public @Nullable SqlType userResultType(String name) {
        Added function = added.get(name);
        return function == null ? null : function.declaration().result();
    }

    @Override
    public List<FunctionLibrary.Entry> listing() {
        List<FunctionLibrary.Entry> entries = new ArrayList<>(Functions.LIBRARY.listing());
        added.forEach((name, function) -> entries.add(new FunctionLibrary.Entry(
                name,
                function.scalar() != null ? "scalar" : "aggregate",
                function.declaration().call() + " -> " + function.declaration().result(),
                function.declaration().description(),
                "")));
        entries.sort(Comparator.comparing(FunctionLibrary.Entry::name));
        return entries;
    }
}
