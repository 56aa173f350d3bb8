package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.catalog.OpenFields;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.syntax.Name;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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
     * @param stored over the plan's columns; more than a column only where USING merged two
     * @param visible false if it takes its table's name to reach it, since USING merged it with another
     * @param adoption gives a value of another dialect's type one of this dialect's. It runs only for a column in use.
     */
    record Entry(@Nullable String table, String name, Expr stored, boolean visible, UnaryOperator<Expr> adoption) {
        Entry(@Nullable String table, String name, Expr value, boolean visible) {
            this(table, name, value, visible, UnaryOperator.identity());
        }

        Expr value() {
            return adoption.apply(stored);
        }

        /** The value of a table function, under that function's alias. Only a name that means nothing else finds it. */
        Entry synonym(String alias) {
            return new Entry(null, alias, stored, false, adoption);
        }

        Entry hidden() {
            return new Entry(table, name, stored, false, adoption);
        }

        Entry renamed(String newTable, String newName) {
            return new Entry(newTable, newName, stored, true, adoption);
        }

        /** As it is in a join, after {@code offset} columns, on a side that may be padded with NULLs. */
        Entry moved(int offset, boolean padded) {
            Expr moved = Exprs.rewrite(
                    stored,
                    part -> part instanceof ColumnRef column
                            ? new ColumnRef(column.index() + offset, column.type(), column.nullable() || padded)
                            : part);
            return new Entry(table, name, moved, visible, adoption);
        }

        boolean holdsUndeclaredFields(Dialect dialect) {
            return OpenFields.isRest(name, stored.type(), dialect);
        }

        String fullName() {
            return table == null ? name : table + "." + name;
        }
    }

    /** @param place of the plan's source in FROM */
    static Scope of(Plan plan, @Nullable String table, List<Name> tables, Typing typing, Place place) {
        Dialect dialect = typing.dialect();
        UnaryOperator<Expr> adoption =
                value -> dialect.owns(value.type()) ? value : typing.build(place, () -> Dialects.adopt(value, dialect));
        List<Entry> entries = new ArrayList<>();
        for (Attribute column : plan.output()) {
            Expr value = new ColumnRef(entries.size(), column.type(), column.nullable());
            entries.add(new Entry(table, column.name(), value, true, adoption));
        }
        return new Scope(entries, tables, entries.size());
    }

    /** This scope with every column nullable. */
    Scope padded() {
        return new Scope(entries.stream().map(entry -> entry.moved(0, true)).toList(), tables, width);
    }

    /** Whether the table, or with no name any table, may have fields that it does not declare. */
    boolean isOpen(@Nullable Name table, Dialect dialect) {
        return columnsOf(table, dialect.syntax()).stream().anyMatch(entry -> entry.holdsUndeclaredFields(dialect));
    }

    /** A field that no column is named for, read from the document of the one open table in reach; or null. */
    @Nullable
    Entry findUndeclared(@Nullable Name table, Name name, Typing typing) {
        Dialect dialect = typing.dialect();
        Entry found = null;
        for (Entry entry : entries) {
            if (entry.holdsUndeclaredFields(dialect) && isReached(entry, table, dialect.syntax())) {
                List<Expr> operands = List.of(entry.value(), new Literal(Types.VARCHAR, name.text()));
                Entry field = new Entry(entry.table(), name.text(), typing.operator(".", operands, name.place()), true);
                if (found != null) {
                    throw ambiguous(name, found, field);
                }
                found = field;
            }
        }
        return found;
    }

    /** This scope with a column for the name, if it can only mean an undeclared field. */
    Scope declaring(Name name, Typing typing) {
        Entry field = find(null, name, typing.dialect().syntax()) == null ? findUndeclared(null, name, typing) : null;
        return field == null
                ? this
                : new Scope(Stream.concat(entries.stream(), Stream.of(field)).toList(), tables, width);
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

    /** See {@link Entry#synonym}. */
    @Nullable
    Entry findSynonym(@Nullable Name table, Name name, Syntax syntax) {
        return table != null && !syntax.sameName(table.text(), name.text())
                ? null
                : entries.stream()
                        .filter(entry ->
                                entry.table() == null && !entry.visible() && syntax.sameName(entry.name(), name.text()))
                        .findFirst()
                        .orElse(null);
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
