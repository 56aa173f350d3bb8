package io.sheafdb.engine.internal.session;

import static java.util.Objects.requireNonNull;

import io.sheafdb.engine.internal.eval.Constants;
import io.sheafdb.engine.internal.operator.Operator;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.Pipeline;
import io.sheafdb.engine.internal.storage.RowChanges;
import io.sheafdb.engine.internal.storage.SegmentWriter;
import io.sheafdb.engine.internal.storage.StoredTable;
import io.sheafdb.engine.internal.storage.WriterQueue;
import io.sheafdb.planner.internal.catalog.TableRules;
import io.sheafdb.planner.internal.plan.Command;
import io.sheafdb.types.internal.type.Attribute;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Carries out the statements that change the rows or the definition of existing tables. */
final class TableChanges {
    private final Relations relations;
    private final Execution execution;

    TableChanges(Relations relations, Execution execution) {
        this.relations = relations;
        this.execution = execution;
    }

    /**
     * Runs the work when it is the command's turn at each table that it writes. The work must not have read them before.
     *
     * @return what the work does; or false, without running it, if a table was dropped or altered in the meantime
     */
    boolean inTurn(Command command, BooleanSupplier work) {
        if (command instanceof Command.Explain explain && explain.analyze()) {
            return inTurn(explain.command(), work);
        }
        List<WriterQueue.Turn> turns = new ArrayList<>();
        try {
            for (StoredTable table : targets(command)) {
                turns.add(table.writers().enter(!(command instanceof Command.Insert), execution));
                if (table.isDropped()) {
                    return false;
                }
            }
            return work.getAsBoolean();
        } finally {
            turns.forEach(WriterQueue.Turn::close);
        }
    }

    /** In one order for all statements, so that no two wait for each other. */
    private static List<StoredTable> targets(Command command) {
        return command instanceof Command.Change change
                ? change.tables().stream()
                        .map(StoredTable.class::cast)
                        .distinct()
                        .sorted(Comparator.comparing(StoredTable::name))
                        .toList()
                : List.of();
    }

    /** Returns the rows added, changed or removed. */
    long apply(Command.Change change, @Nullable Operator rows, boolean ignoreCase) {
        if (change instanceof Command.Truncate) {
            synchronized (relations) {
                List<StoredTable> tables = targets(change);
                tables.forEach(StoredTable::checkNotDropped);
                return tables.stream().mapToLong(StoredTable::truncate).sum();
            }
        }
        StoredTable table = (StoredTable) change.tables().get(0);
        if (change instanceof Command.Insert) {
            return insert(table, requireNonNull(rows));
        }
        if (change instanceof Command.AlterTable alter) {
            alter(table, alter, rows, ignoreCase);
            return 0;
        }
        List<Integer> columns = change instanceof Command.Update update ? update.columns() : List.of();
        try (RowChanges changes = table.newChanges(pick(table.attributes(), columns), execution)) {
            requireNonNull(rows).run(Pipeline.into(changes, execution), List.of());
            return change instanceof Command.Update
                    ? table.update(changes, columns, relations, execution)
                    : table.delete(changes, relations, execution);
        }
    }

    long insert(StoredTable table, Operator rows) {
        try (SegmentWriter writer = new SegmentWriter(table, execution)) {
            rows.run(Pipeline.into(writer, execution), List.of());
            return table.append(writer, relations, execution);
        }
    }

    /** The altered table is a new one, which is how cached plans learn of it. */
    private void alter(StoredTable table, Command.AlterTable alter, @Nullable Operator rows, boolean ignoreCase) {
        checkDefaults(alter.rules());
        StoredTable altered = new StoredTable(alter.name(), alter.columns(), alter.rules(), alter.indexes());
        try (RowChanges changes = table.newChanges(pick(alter.columns(), alter.computed()), execution)) {
            if (rows != null) {
                rows.run(Pipeline.into(changes, execution), List.of());
            }
            altered.rewrite(changes, alter.sources(), alter.computed(), relations, execution);
            relations.replace(table, alter.oldIndexes(), altered, ignoreCase);
        } catch (RuntimeException | Error e) {
            altered.drop();
            throw e;
        }
    }

    /** A default that cannot be computed is better refused now than by each INSERT. */
    void checkDefaults(TableRules rules) {
        Constants constants = new Constants(execution.allocator(), List.of());
        rules.defaults().values().forEach(column -> constants.value(column.value()));
    }

    private static List<Attribute> pick(List<Attribute> columns, List<Integer> positions) {
        return positions.stream().map(columns::get).toList();
    }
}
