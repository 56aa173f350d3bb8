package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.catalog.Catalog;
import io.sheafdb.planner.internal.plan.Command;
import io.sheafdb.planner.internal.syntax.Nesting;
import io.sheafdb.planner.internal.syntax.ParsedStatement;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.type.SqlType;
import java.util.List;

/** Resolves a statement's names and types. */
public final class Binder {
    private Binder() {}

    /**
     * Changes nothing in the catalog.
     *
     * @param parameterTypes one for each parameter; the type of NULL where the value is not known yet
     */
    public static BoundStatement bind(
            ParsedStatement statement,
            Dialect dialect,
            Catalog catalog,
            FunctionLibrary functions,
            List<SqlType> parameterTypes) {
        if (parameterTypes.size() != statement.parameterCount()) {
            throw SqlState.WRONG_PARAMETER_COUNT.error("The statement has "
                    + Binding.count(statement.parameterCount(), "parameter") + ", but was given "
                    + Binding.count(parameterTypes.size(), "value") + ".");
        }
        Binding binding =
                new Binding(catalog, functions, parameterTypes, statement.text().length());
        try {
            Command command = new StatementBinder(Environment.root(binding, dialect)).bind(statement.tree());
            return new BoundStatement(command, binding.locator().inferredParameterTypes());
        } catch (StackOverflowError e) {
            throw Nesting.outOfStack();
        }
    }
}
