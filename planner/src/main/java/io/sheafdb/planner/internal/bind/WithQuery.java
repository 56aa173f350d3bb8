package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.syntax.Name;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.planner.internal.syntax.Query;
import org.jspecify.annotations.Nullable;

/** A query named by WITH. Each use gets a plan of its own. */
final class WithQuery {
    private final Query.Definition definition;
    private final Environment environment;
    private boolean used;

    WithQuery(Query.Definition definition, Environment environment) {
        this.definition = definition;
        this.environment = environment;
    }

    Name name() {
        return definition.name();
    }

    @Nullable
    WithQuery previous() {
        return environment.lastDefinition();
    }

    BoundQuery expand(Environment use, Place place) {
        Locator locator = use.binding().locator();
        int volatileCalls = locator.volatileCalls();
        BoundQuery query = QueryBinder.bind(definition.query(), environment.plannedAt(use));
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
