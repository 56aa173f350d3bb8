package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.expr.Expr;
import java.util.function.Supplier;

/** Where a value for a table came from, so that a refusal of it can say so. */
@FunctionalInterface
interface Site {
    /** A caller's batch, which has no place in SQL text. */
    Site BATCH = (prefix, request) -> {
        try {
            return request.get();
        } catch (SheafException e) {
            throw new SheafException(e.sqlState(), prefix + e.getMessage(), e);
        }
    };

    /** Runs a request to a dialect. The prefix leads the message if that fails. */
    Expr build(String prefix, Supplier<Expr> request);

    /** A place in the text, which the expression's failures on a row then name too. */
    static Site at(Place place, Environment environment) {
        return (prefix, request) -> {
            try {
                return environment.binding().locator().locate(request.get(), prefix, place);
            } catch (SheafException e) {
                throw place.locate(prefix, e);
            }
        };
    }
}
