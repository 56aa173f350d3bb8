package io.sheafdb.planner.internal.syntax;

import org.jspecify.annotations.Nullable;

/** What ALTER TABLE is to do, as written. */
public sealed interface Alteration {
    record AddColumn(SqlStatement.ColumnDefinition column, boolean ifNotExists) implements Alteration {}

    record DropColumn(Name column, boolean ifExists, boolean cascade) implements Alteration {}

    record RenameColumn(Name column, Name newName) implements Alteration {}

    record RenameTable(Name newName) implements Alteration {}

    /** @param clause null to drop the default */
    record SetDefault(Name column, SqlStatement.@Nullable DefaultClause clause) implements Alteration {}

    record SetNullable(Name column, boolean nullable) implements Alteration {}

    /** @param using null to convert the column's own values */
    record SetType(Name column, TypeName type, @Nullable Expression using) implements Alteration {}
}
