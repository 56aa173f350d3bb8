package io.sheafdb.engine.internal.session;

import io.sheafdb.engine.internal.storage.StoredTable;
import io.sheafdb.planner.internal.catalog.Index;
import io.sheafdb.planner.internal.catalog.Relation;
import io.sheafdb.planner.internal.catalog.View;
import io.sheafdb.planner.internal.plan.Command;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The tables and views of a database. Its lock also orders commits and snapshots. */
final class Relations {
    private final Map<String, Relation> byName = new TreeMap<>();

    synchronized @Nullable Relation find(String name, boolean ignoreCase) {
        Relation exact = byName.get(name);
        if (exact != null || !ignoreCase) {
            return exact;
        }
        return byName.values().stream()
                .filter(relation -> relation.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    synchronized List<String> names() {
        return List.copyOf(byName.keySet());
    }

    /** Whether a new table or view may take the name; false if it is to be skipped. */
    synchronized boolean admits(Relation relation, Command.IfExists ifExists, boolean ignoreCase) {
        Relation old = find(relation.name(), ignoreCase);
        if (old == null || ifExists == Command.IfExists.SKIP) {
            return old == null;
        }
        if (ifExists == Command.IfExists.FAIL) {
            throw SqlState.DUPLICATE_TABLE.error("The " + kindOf(old) + " " + Messages.name(old.name())
                    + " already exists. Choose another name, drop it first, or write CREATE OR REPLACE.");
        }
        checkKind(old, relation instanceof View);
        return true;
    }

    /** Returns whether the relation was added, and so now belongs to the database. */
    synchronized boolean add(Relation relation, Command.IfExists ifExists, boolean ignoreCase) {
        if (!admits(relation, ifExists, ignoreCase)) {
            return false;
        }
        Relation old = find(relation.name(), ignoreCase);
        if (old != null) {
            remove(old);
        }
        byName.put(relation.name(), relation);
        return true;
    }

    /** @param indexes those that the old table had when the new one was worked out */
    synchronized void replace(StoredTable old, List<Index> indexes, StoredTable altered, boolean ignoreCase) {
        old.checkNotDropped();
        if (!old.indexes().equals(indexes)) {
            throw SqlState.SERIALIZATION_FAILURE.error("The indexes of " + Messages.name(old.name())
                    + " changed while the table was being altered. Run the statement again.");
        }
        Relation other = find(altered.name(), ignoreCase);
        if (other != null && !other.equals(old)) {
            throw SqlState.DUPLICATE_TABLE.error(
                    "The name " + Messages.name(other.name()) + " is taken. Choose another, or drop that first.");
        }
        remove(old);
        byName.put(altered.name(), altered);
    }

    synchronized void drop(Command.Drop drop, boolean ignoreCase) {
        List<Relation> doomed = new ArrayList<>();
        for (String name : drop.names()) {
            Relation relation = find(name, ignoreCase);
            if (relation != null) {
                checkKind(relation, drop.views());
                doomed.add(relation);
            } else if (!drop.ifExists()) {
                throw SqlState.UNDEFINED_TABLE.error("There is no " + (drop.views() ? "view " : "table ")
                        + Messages.name(name) + "." + Messages.suggestion(name, names())
                        + " Write IF EXISTS to drop it only if it is there.");
            }
        }
        drop.dependents().stream()
                .filter(view -> view.equals(byName.get(view.name())))
                .forEach(doomed::add);
        doomed.forEach(this::remove);
    }

    synchronized void addIndex(Command.CreateIndex create, boolean ignoreCase) {
        String name = create.index().name();
        if (!(byName.get(create.table().name()) instanceof StoredTable table) || !table.equals(create.table())) {
            throw SqlState.UNDEFINED_TABLE.error(
                    "Table " + Messages.name(create.table().name())
                            + " was dropped or replaced while its index was being added. Run the statement again.");
        }
        TableIndex old = findIndex(name, ignoreCase);
        if (old == null) {
            table.addIndex(create.index());
        } else if (!create.ifNotExists()) {
            throw SqlState.DUPLICATE_TABLE.error("The index " + Messages.name(name) + " already exists, on "
                    + Messages.name(old.table().name()) + ". Choose another name, or write IF NOT EXISTS.");
        }
    }

    synchronized void dropIndex(Command.DropIndex drop, boolean ignoreCase) {
        TableIndex found = findIndex(drop.name(), ignoreCase);
        String table = drop.table();
        if (found != null && (table == null || table.equals(found.table().name()))) {
            found.table().dropIndex(found.index());
        } else if (!drop.ifExists()) {
            throw SqlState.UNDEFINED_OBJECT.error(
                    "There is no index " + Messages.name(drop.name())
                            + (table == null ? "" : " on " + Messages.name(table))
                            + ". SHOW INDEXES lists what there is; a primary key or UNIQUE constraint goes only with its table.");
        }
    }

    private record TableIndex(StoredTable table, Index index) {}

    private @Nullable TableIndex findIndex(String name, boolean ignoreCase) {
        for (Relation relation : byName.values()) {
            if (relation instanceof StoredTable table) {
                for (Index index : table.indexes()) {
                    if (!index.constraint()
                            && (ignoreCase
                                    ? index.name().equalsIgnoreCase(name)
                                    : index.name().equals(name))) {
                        return new TableIndex(table, index);
                    }
                }
            }
        }
        return null;
    }

    synchronized void clear() {
        List.copyOf(byName.values()).forEach(this::remove);
    }

    private void remove(Relation relation) {
        byName.remove(relation.name());
        if (relation instanceof StoredTable table) {
            table.drop();
        }
    }

    private static void checkKind(Relation relation, boolean view) {
        if ((relation instanceof View) != view) {
            throw SqlState.WRONG_OBJECT_TYPE.error(Messages.name(relation.name()) + " is a " + kindOf(relation)
                    + ", not a " + (view ? "view" : "table") + ". Remove it with DROP "
                    + kindOf(relation).toUpperCase(Locale.ROOT) + ".");
        }
    }

    private static String kindOf(Relation relation) {
        return relation instanceof View ? "view" : "table";
    }
}
