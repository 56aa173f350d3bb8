package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.syntax.Name;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.type.Attribute;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a FROM clause, or a part of one, gives names to.
 *
 * @param tables the names that no other table of the clause may have
 * @param width the number of columns in its plan
 */
record Scope(List<Entry> entries, List<Name> tables, int width) {
    static final Scope EMPTY = new Scope(List.of(), List.of(), 0);

    /**
     * @param value over the plan's columns; more than a column only where USING merged two
     * @param visible false if it takes its table's name to reach it, since USING merged it with another
     */
    record Entry(@Nullable String table, String name, Expr value, boolean visible) {
        Entry hidden() {
            return new Entry(table, name, value, false);
        }

        /** As it is in a join, after {@code offset} columns, on a side that may be padded with NULLs. */
        Entry moved(int offset, boolean padded) {
            Expr moved = Exprs.rewrite(
                    value,
                    part -> part instanceof ColumnRef column
                            ? new ColumnRef(column.index() + offset, column.type(), column.nullable() || padded)
                            : part);
            return new Entry(table, name, moved, visible);
        }

        String fullName() {
            return table == null ? name : table + "." + name;
        }
    }

    static Scope of(Plan plan, @Nullable String table, List<Name> tables) {
        List<Entry> entries = new ArrayList<>();
        for (Attribute column : plan.output()) {
            entries.add(new Entry(
                    table, column.name(), new ColumnRef(entries.size(), column.type(), column.nullable()), true));
        }
        return new Scope(entries, tables, entries.size());
    }

    /** What {@code *} or {@code table.*} stands for. */
    List<Entry> columnsOf(@Nullable Name table, Syntax syntax) {
        return entries.stream().filter(entry -> isReached(entry, table, syntax)).toList();
    }

    @Nullable
    Entry find(@Nullable Name table, Name name, Syntax syntax) {
        Entry found = null;
        for (Entry entry : entries) {
            if (syntax.sameName(entry.name(), name.text()) && isReached(entry, table, syntax)) {
                if (found != null) {
                    throw ambiguous(name, found, entry);
                }
                found = entry;
            }
        }
        return found;
    }

    List<String> tableNames() {
        return entries.stream()
                .map(Entry::table)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private static boolean isReached(Entry entry, @Nullable Name table, Syntax syntax) {
        String owner = entry.table();
        return table == null ? entry.visible() : owner != null && syntax.sameName(owner, table.text());
    }

    private static SheafException ambiguous(Name name, Entry first, Entry second) {
        String wayOut = Objects.equals(first.table(), second.table()) || first.table() == null || second.table() == null
                ? "Give the columns different names."
                : "Write " + Messages.printable(first.fullName()) + " or " + Messages.printable(second.fullName())
                        + ".";
        return name.place()
                .error(SqlState.AMBIGUOUS_COLUMN, "The column " + name.quoted() + " is ambiguous. " + wayOut);
    }
}
