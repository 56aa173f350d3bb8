package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.syntax.Name;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.planner.internal.syntax.Query;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A query named by WITH. Each use gets a plan of its own. */
final class WithQuery {
    private final Query.Definition definition;
    private final Environment environment;
    private final boolean recursive;

    /** Inside a recursive definition, what its own name means. */
    private final @Nullable Function<Place, BoundQuery> lastRound;

    private boolean used;

    WithQuery(Query.Definition definition, Environment environment, boolean recursive) {
        this(definition, environment, recursive, null);
    }

    WithQuery(Query.Definition definition, Environment environment, Function<Place, BoundQuery> lastRound) {
        this(definition, environment, true, lastRound);
    }

    private WithQuery(
            Query.Definition definition,
            Environment environment,
            boolean recursive,
            @Nullable Function<Place, BoundQuery> lastRound) {
        this.definition = definition;
        this.environment = environment;
        this.recursive = recursive;
        this.lastRound = lastRound;
    }

    Name name() {
        return definition.name();
    }

    @Nullable
    WithQuery previous() {
        return environment.lastDefinition();
    }

    BoundQuery expand(Environment use, Place place) {
        if (lastRound != null) {
            return lastRound.apply(place);
        }
        Locator locator = use.binding().locator();
        int volatileCalls = locator.volatileCalls();
        BoundQuery query = recursive
                ? new RecursionBinder(definition).bind(environment.plannedAt(use))
                : QueryBinder.bind(definition.query(), environment.plannedAt(use));
        if (used && locator.volatileCalls() > volatileCalls) {
            throw place.unsupported(
                    "Reading a WITH query twice when its values may differ each time",
                    "Store it with CREATE TABLE AS.");
        }
        used = true;
        return query.renamed(definition.columns());
    }

    /** Finds the mistakes in a definition that nothing reads. */
    void checkIfUnused() {
        if (!used) {
            Correlation correlation = environment.correlation();
            Runnable forget = correlation == null ? () -> {} : correlation.checkpoint();
            expand(environment, name().place());
            forget.run();
        }
    }
}
