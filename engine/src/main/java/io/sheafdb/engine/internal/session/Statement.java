package io.sheafdb.engine.internal.session;

import io.sheafdb.planner.internal.syntax.ParsedStatement;
import io.sheafdb.types.internal.dialect.Dialect;

/** A parsed statement, with the dialect that it was parsed in and is always run in. */
public final class Statement {
    private final ParsedStatement parsed;
    private final Dialect dialect;

    Statement(ParsedStatement parsed, Dialect dialect) {
        this.parsed = parsed;
        this.dialect = dialect;
    }

    public boolean returnsRows() {
        return parsed.returnsRows();
    }

    ParsedStatement parsed() {
        return parsed;
    }

    Dialect dialect() {
        return dialect;
    }
}
