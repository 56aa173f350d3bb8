package io.sheafdb.types.internal.dialect;

import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.SqlType;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The functions that all dialects share. */
public interface FunctionLibrary {
    /** The names, in lower case. */
    Set<String> names();

    /**
     * Picks the overload of one of {@link #names} and coerces the arguments by the dialect's rules.
     *
     * @throws io.sheafdb.types.SheafException if no overload fits
     */
    Expr resolve(Dialect dialect, String name, List<Expr> arguments);

    /** The names of the aggregates, in lower case. A dialect's own of the same name comes first. */
    default Set<String> aggregateNames() {
        return Set.of();
    }

    /** Picks the overload of one of {@link #aggregateNames}. The caller lets the dialect adopt its result. */
    default Dialect.Aggregation aggregate(Dialect dialect, String name, List<Expr> arguments) {
        throw new IllegalArgumentException("No aggregate " + name);
    }

    /** The result type of a function that a program added, which every dialect can call; null for any other name. */
    default @Nullable SqlType userResultType(String name) {
        return null;
    }

    /** Every overload under every name, in the order of the names. */
    default List<Entry> listing() {
        return List.of();
    }

    /**
     * A row of {@code functions()}.
     *
     * @param kind {@code scalar} or {@code aggregate}
     * @param signature such as {@code upper(text VARCHAR) -> VARCHAR}
     * @param example an expression, or the empty text
     */
    record Entry(String name, String kind, String signature, String description, String example) {}
}
