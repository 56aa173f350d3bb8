package io.sheafdb.types;

import org.jspecify.annotations.Nullable;

/**
 * A failure of a statement or of a call into Sheaf. The message says what went wrong, where, and the way out. A
 * statement that throws it has changed nothing.
 */
public final class SheafException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String sqlState;

    /** Creates a failure with a five-character SQLSTATE. */
    public SheafException(String sqlState, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.sqlState = sqlState;
    }

    /** The five-character SQLSTATE, with PostgreSQL's codes: {@code 42601} is a syntax error. */
    public String sqlState() {
        return sqlState;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
