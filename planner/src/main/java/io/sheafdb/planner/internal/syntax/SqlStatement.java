package io.sheafdb.planner.internal.syntax;

import io.sheafdb.planner.internal.plan.Command;
import java.util.List;

/** A statement as written. */
public sealed interface SqlStatement {
    record Read(Query query) implements SqlStatement {}

    record Describe(Query query) implements SqlStatement {}

    record ShowTables() implements SqlStatement {}

    record Explain(SqlStatement statement, boolean analyze) implements SqlStatement {}

    /** @param columns none for all */
    record Insert(Name table, List<Name> columns, Query rows) implements SqlStatement {}

    /** @param columns none for all */
    record CopyFrom(Name table, List<Name> columns, FromItem.DataFile file) implements SqlStatement {}

    record CreateTable(Name name, List<ColumnDefinition> columns, Command.IfExists ifExists) implements SqlStatement {}

    record CreateTableAs(Name name, List<Name> columns, Query query, Command.IfExists ifExists)
            implements SqlStatement {}

    /** @param sql the query's text */
    record CreateView(Name name, List<Name> columns, Query query, String sql, Command.IfExists ifExists)
            implements SqlStatement {}

    record Drop(List<Name> names, boolean views, boolean ifExists) implements SqlStatement {}

    record SetOption(Name name, String value) implements SqlStatement {}

    record ColumnDefinition(Name name, TypeName type, boolean nullable) {}
}
