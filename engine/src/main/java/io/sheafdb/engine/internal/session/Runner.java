package io.sheafdb.engine.internal.session;

import static java.util.Objects.requireNonNull;

import io.sheafdb.engine.internal.compile.PlanCompiler;
import io.sheafdb.engine.internal.compile.PlanText;
import io.sheafdb.engine.internal.eval.Constants;
import io.sheafdb.engine.internal.operator.Operator;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.Pipeline;
import io.sheafdb.engine.internal.runtime.ScannableTable;
import io.sheafdb.engine.internal.runtime.Sink;
import io.sheafdb.engine.internal.storage.Snapshot;
import io.sheafdb.engine.internal.storage.StoredTable;
import io.sheafdb.planner.internal.bind.BatchBinder;
import io.sheafdb.planner.internal.bind.Binder;
import io.sheafdb.planner.internal.bind.BoundStatement;
import io.sheafdb.planner.internal.bind.NullOrder;
import io.sheafdb.planner.internal.catalog.Catalog;
import io.sheafdb.planner.internal.catalog.NumberedTable;
import io.sheafdb.planner.internal.catalog.Relation;
import io.sheafdb.planner.internal.catalog.Table;
import io.sheafdb.planner.internal.optimize.Optimizer;
import io.sheafdb.planner.internal.plan.Command;
import io.sheafdb.planner.internal.plan.OptimizedPlan;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.dialect.Inference;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** Carries out one statement. */
final class Runner {
    private static final List<Attribute> PLAN_COLUMNS = List.of(new Attribute("plan", Types.VARCHAR, false));

    private final Instance instance;
    private final FunctionLibrary functions;
    private final Relations relations;
    private final SessionState session;
    private final Cursor cursor;
    private final Execution execution;
    private final Dialect dialect;
    private final NullOrder nullOrder;
    private final boolean ignoreCase;
    private final TableChanges changes;
    private final Map<Table, Snapshot> snapshots = new HashMap<>();
    private List<Literal> parameters = List.of();

    Runner(Instance instance, SessionState session, Cursor cursor) {
        this.instance = instance;
        functions = instance.functions();
        this.relations = instance.relations();
        this.session = session;
        this.cursor = cursor;
        this.execution = cursor.execution();
        this.changes = new TableChanges(relations, execution);
        this.dialect = cursor.dialect();
        this.nullOrder = session.nullOrder();
        this.ignoreCase = dialect.syntax().ignoresCase();
    }

    Description describe(Statement statement) {
        List<SqlType> unknown = Collections.nCopies(statement.parsed().parameterCount(), Types.NULL);
        BoundStatement bound = bind(statement, new StatementCatalog(relations, execution), unknown);
        List<Attribute> columns = bound.command() instanceof Command.Query query
                ? query.plan().output()
                : bound.command() instanceof Command.Explain ? PLAN_COLUMNS : List.of();
        return new Description(
                columns, bound.advice().isEmpty() ? columns : bound.advice(), bound.parameters(), dialect);
    }

    void run(Statement statement, List<@Nullable Object> values) {
        int expected = statement.parsed().parameterCount();
        if (values.size() != expected && values.size() != statement.parameterCount()) {
            throw SqlState.WRONG_PARAMETER_COUNT.error("The statement has " + expected + " parameter"
                    + (expected == 1 ? "" : "s") + ", but was given " + values.size() + ". Pass one value for each.");
        }
        parameters = values.stream().map(dialect::parameterValue).toList();
        while (!attempt(statement, plan(statement))) {
            // Another session dropped or altered a table since it was looked up.
            execution.checkCancelled();
        }
    }

    private boolean attempt(Statement statement, PlanCache.Planned planned) {
        return changes.inTurn(planned.command(), () -> {
            if (planned.plan() != null && !pin(planned.plan().root())) {
                return false;
            }
            execute(statement, planned);
            return true;
        });
    }

    private void execute(Statement statement, PlanCache.Planned planned) {
        convertParameters(planned.parameters());
        Command command = planned.command();
        OptimizedPlan plan = planned.plan();
        if (command instanceof Command.Query query && plan != null) {
            execution.fitBatchesTo(RowBound.atAnyStep(plan.root()));
            cursor.stream(
                    query.plan().output(),
                    compiler(false).compile(plan.root()),
                    RowBound.isSmall(plan.root(), execution));
        } else if (command instanceof Command.Explain explain && plan != null) {
            explain(explain, plan);
        } else if (command instanceof Command.NameExpression) {
            session.nameExpression(statement);
            cursor.setUpdateCount(0);
        } else {
            cursor.setUpdateCount(
                    change(command, plan == null ? null : compiler(false).compile(plan.root())));
        }
    }

    void append(String name, VectorSchemaRoot batch) {
        while (!attemptAppend(name, batch)) {
            execution.checkCancelled();
        }
    }

    private boolean attemptAppend(String name, VectorSchemaRoot batch) {
        Relation target = relations.find(name, ignoreCase);
        if (target == null) {
            throw SqlState.UNDEFINED_TABLE.error("There is no table " + Messages.name(name) + "."
                    + Messages.suggestion(name, relations.names()) + " Create it first.");
        }
        if (!(target instanceof StoredTable table && table.isWritable())) {
            throw SqlState.WRONG_OBJECT_TYPE.error(Messages.name(name)
                    + " is read-only. Copy it with CREATE TABLE ... AS SELECT, and append to the copy.");
        }
        StoredTable rows = StoredTable.borrow(name, List.of(batch));
        execution.own((AutoCloseable) rows::drop);
        Plan plan = BatchBinder.append(rows, table, dialect);
        return changes.inTurn(new Command.Insert(table, plan), () -> {
            pin(plan);
            cursor.setUpdateCount(changes.insert(table, compiler(false).compile(plan)));
            return true;
        });
    }

    void register(String name, List<VectorSchemaRoot> batches) {
        StoredTable table = StoredTable.borrow(name, batches);
        create(table, Command.IfExists.FAIL, () -> BatchBinder.checkDistinct(table.attributes(), dialect));
    }

    /** Where the dialect infers the parameters' types, the plan has those and not the values' own. */
    private void convertParameters(List<Attribute> declared) {
        Inference rules = dialect.inference();
        if (rules != null) {
            List<Literal> given = parameters;
            parameters = IntStream.range(0, declared.size())
                    .mapToObj(i -> rules.argument(given.get(i), declared.get(i)))
                    .toList();
        }
    }

    private BoundStatement bind(Statement statement, Catalog catalog, List<SqlType> types) {
        return Binder.bind(statement.parsed(), dialect, catalog, functions, types, nullOrder);
    }

    private PlanCache.Planned plan(Statement statement) {
        List<SqlType> types = parameters.isEmpty()
                ? Collections.nCopies(statement.parsed().parameterCount(), Types.NULL)
                : parameters.stream().map(Literal::type).toList();
        PlanCache.Key key = new PlanCache.Key(statement.parsed().script(), dialect, nullOrder, types, functions);
        // A plan's errors give places in its script, which are wrong for the same statement in another.
        boolean cacheable =
                statement.parsed().isWholeScript() && !statement.parsed().usesNamedExpressions();
        PlanCache.Planned planned = cacheable ? instance.plans().find(key, relations) : null;
        if (planned == null) {
            StatementCatalog catalog = new StatementCatalog(relations, execution);
            BoundStatement bound = bind(statement, catalog, types);
            Command command = bound.command();
            Plan rows = rowsOf(command);
            planned = new PlanCache.Planned(
                    command,
                    rows == null ? null : Optimizer.optimize(rows, new Constants(execution.allocator(), List.of())),
                    bound.parameters());
            List<StatementCatalog.Lookup> lookups = catalog.lookups();
            if (cacheable && rows != null && !(command instanceof Command.AlterTable) && lookups != null) {
                instance.plans().add(key, planned, lookups);
            }
        }
        return planned;
    }

    private static @Nullable Plan rowsOf(Command command) {
        if (command instanceof Command.Explain explain) {
            return rowsOf(explain.command());
        }
        if (command instanceof Command.Change change) {
            return change.plan();
        }
        if (command instanceof Command.CreateTable create) {
            return create.rows();
        }
        return command instanceof Command.Query query ? query.plan() : null;
    }

    /** Takes a snapshot of every table that the plan reads, all at one moment. False if one is gone. */
    private boolean pin(Plan root) {
        snapshots.clear();
        Deque<Plan> steps = new ArrayDeque<>(List.of(root));
        synchronized (relations) {
            while (!steps.isEmpty()) {
                Plan step = steps.pop();
                steps.addAll(step.inputs());
                if (step instanceof Plan.Scan scan && !pin(scan.table())) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean pin(Table table) {
        Table source = table instanceof NumberedTable numbered ? numbered.table() : table;
        if (source instanceof StoredTable stored && !snapshots.containsKey(table)) {
            Snapshot snapshot = stored.snapshot();
            if (snapshot == null) {
                return false;
            }
            execution.own(snapshot);
            snapshots.put(table, table instanceof NumberedTable ? execution.own(snapshot.numbered()) : snapshot);
        }
        return true;
    }

    private PlanCompiler compiler(boolean measures) {
        return new PlanCompiler(
                table -> table instanceof ScannableTable file ? file : requireNonNull(snapshots.get(table)),
                new Constants(execution.allocator(), parameters, execution.start()),
                measures);
    }

    private void explain(Command.Explain explain, OptimizedPlan plan) {
        PlanCompiler measured = null;
        if (explain.analyze()) {
            measured = compiler(true);
            Operator root = measured.compile(plan.root());
            if (explain.command() instanceof Command.Query) {
                // Columns are read only on demand, so this asks for them as a client would.
                Sink discard = (worker, scratch) ->
                        batch -> IntStream.range(0, batch.width()).forEach(batch::vector);
                root.run(Pipeline.into(discard, execution), List.of());
            } else {
                change(explain.command(), root);
            }
        }
        List<List<Expr>> lines = PlanText.lines(plan, dialect, measured).stream()
                .map(line -> List.<Expr>of(new Literal(Types.VARCHAR, line)))
                .toList();
        cursor.stream(PLAN_COLUMNS, compiler(false).compile(new Plan.Values(PLAN_COLUMNS, lines)), true);
    }

    /** Returns the rows added, changed or removed. */
    private long change(Command command, @Nullable Operator rows) {
        if (command instanceof Command.Change change) {
            return changes.apply(change, rows, ignoreCase);
        }
        if (command instanceof Command.CreateTable create) {
            changes.checkDefaults(create.rules());
            StoredTable table = new StoredTable(create.name(), create.columns(), create.rules(), create.keys());
            AtomicLong added = new AtomicLong();
            return create(table, create.ifExists(), () -> added.set(rows == null ? 0 : changes.insert(table, rows)))
                    ? added.get()
                    : 0;
        }
        if (command instanceof Command.CreateView create) {
            relations.add(create.view(), create.ifExists(), ignoreCase);
        } else if (command instanceof Command.Drop drop) {
            relations.drop(drop, ignoreCase);
        } else if (command instanceof Command.CreateIndex create) {
            relations.addIndex(create, ignoreCase);
        } else if (command instanceof Command.DropIndex drop) {
            relations.dropIndex(drop, ignoreCase);
        } else if (command instanceof Command.SetOption option) {
            session.set(option.name(), option.value());
        } else if (!(command instanceof Command.Nothing)) {
            throw new IllegalArgumentException(
                    "Cannot run " + command.getClass().getSimpleName());
        }
        return 0;
    }

    /** Adds a table once it is prepared, or else frees it. Returns whether it was added. */
    private boolean create(StoredTable table, Command.IfExists ifExists, Runnable preparation) {
        boolean added = false;
        try {
            if (relations.admits(table, ifExists, ignoreCase)) {
                preparation.run();
                added = relations.add(table, ifExists, ignoreCase);
            }
            return added;
        } finally {
            if (!added) {
                table.drop();
            }
        }
    }
}
