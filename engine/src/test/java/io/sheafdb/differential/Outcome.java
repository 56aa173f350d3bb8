package io.sheafdb.differential;

import io.sheafdb.types.SheafException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The rows of a query, or else its error.
 *
 * @param badValue whether the error is one that data may cause, such as an overflow
 */
record Outcome(List<Object[]> rows, boolean badValue, Throwable error) {
    static Outcome of(List<Object[]> rows) {
        return new Outcome(rows, false, null);
    }

    static Outcome attempt(Supplier<List<Object[]>> query) {
        try {
            return of(query.get());
        } catch (RuntimeException | AssertionError e) {
            return new Outcome(
                    null, e instanceof SheafException known && known.sqlState().matches("2[12]..."), e);
        }
    }

    /** Whether it failed in a way that no valid query should. */
    boolean isBroken() {
        return error != null && !badValue;
    }

    boolean agrees(Outcome other, boolean ordered) {
        return rows == null || other.rows == null
                ? badValue && other.badValue
                : Answers.same(rows, other.rows, ordered);
    }

    @Override
    public String toString() {
        if (rows != null) {
            return rows.size() + " rows "
                    + rows.stream().limit(30).map(Arrays::toString).collect(Collectors.joining(" "));
        }
        Throwable cause = error;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message = String.valueOf(cause).lines().findFirst().orElse("");
        return badValue || cause instanceof SheafException || cause instanceof java.sql.SQLException
                ? message
                : message + " at "
                        + Arrays.stream(cause.getStackTrace()).limit(8).toList();
    }
}
