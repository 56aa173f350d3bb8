package io.sheafdb.engine.internal.session;

import io.sheafdb.planner.internal.syntax.ParsedStatement;
import io.sheafdb.planner.internal.syntax.SqlStatement;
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

    /** DESCRIBE tells about its query's parameters, and needs no values for them. */
    public int parameterCount() {
        return parsed.tree() instanceof SqlStatement.Describe ? 0 : parsed.parameterCount();
    }

    ParsedStatement parsed() {
        return parsed;
    }

    Dialect dialect() {
        return dialect;
    }
}
