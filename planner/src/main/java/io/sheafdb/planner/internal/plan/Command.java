package io.sheafdb.planner.internal.plan;

import io.sheafdb.planner.internal.catalog.Index;
import io.sheafdb.planner.internal.catalog.Table;
import io.sheafdb.planner.internal.catalog.TableRules;
import io.sheafdb.planner.internal.catalog.View;
import io.sheafdb.types.internal.type.Attribute;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement whose names and types are resolved. */
public sealed interface Command {
    /** SELECT, VALUES, DESCRIBE or SHOW. The plan's columns have the result's names and definite types. */
    record Query(Plan plan) implements Command {}

    /** INSERT or COPY FROM. The plan has all the table's columns, in order; the engine enforces NOT NULL. */
    record Insert(Table table, Plan plan) implements Command {}

    /**
     * @param keys the primary key, if there is one
     * @param rows for CREATE TABLE AS, a plan with exactly the table's column types
     */
    record CreateTable(
            String name,
            List<Attribute> columns,
            TableRules rules,
            List<Index> keys,
            @Nullable Plan rows,
            IfExists ifExists)
            implements Command {}

    record CreateIndex(Table table, Index index, boolean ifNotExists) implements Command {}

    /** @param table the one that must have the index, if the statement names one */
    record DropIndex(String name, @Nullable String table, boolean ifExists) implements Command {}

    record CreateView(View view, IfExists ifExists) implements Command {}

    /** The engine looks the names up, and drops all or none. */
    record Drop(List<String> names, boolean views, boolean ifExists) implements Command {}

    /** {@code $name = value}. The value is sound, and the session now keeps it as it was parsed. */
    record NameExpression() implements Command {}

    /** @param name in lower case */
    record SetOption(String name, String value) implements Command {}

    /** @param command a query, an insert, or a CREATE TABLE AS */
    record Explain(Command command, boolean analyze) implements Command {}

    enum IfExists {
        FAIL,
        SKIP,
        REPLACE
    }
}
