package io.sheafdb.engine.internal.eval;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.planner.internal.plan.ConstantFolder;
import io.sheafdb.planner.internal.plan.Subquery;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Parameter;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;
import java.time.Instant;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.jspecify.annotations.Nullable;

/** Folds constants with the kernels that would run them, and puts in the values of parameters. */
public final class Constants implements ConstantFolder {
    private final BufferAllocator allocator;
    private final List<Literal> parameters;
    private final @Nullable Instant start;

    /** @param parameters empty to leave parameters as they are */
    public Constants(BufferAllocator allocator, List<Literal> parameters) {
        this(allocator, parameters, null);
    }

    /** @param start of the one run that the results serve, which makes the clock a constant too */
    public Constants(BufferAllocator allocator, List<Literal> parameters, @Nullable Instant start) {
        this.start = start;
        this.allocator = allocator;
        this.parameters = parameters;
    }

    @Override
    public Expr fold(Expr expr) {
        return Exprs.rewrite(expr, this::foldPart);
    }

    public List<Expr> fold(List<Expr> exprs) {
        return exprs.stream().map(this::fold).toList();
    }

    private Expr foldPart(Expr part) {
        if (part instanceof Parameter parameter && !parameters.isEmpty()) {
            return parameters.get(parameter.index());
        }
        if (start != null
                && part instanceof Call call
                && call.arguments().isEmpty()
                && call.function().has(ScalarFunction.Trait.FIXED_PER_STATEMENT)) {
            return evaluate(part);
        }
        if (part instanceof Subquery || !areLiterals(part.children()) || Exprs.isVolatile(part)) {
            return part;
        }
        try {
            return evaluate(part);
        } catch (SheafException e) {
            // It is raised again if a row ever reaches it.
            return part;
        }
    }

    private static boolean areLiterals(List<Expr> operands) {
        for (Expr operand : operands) {
            if (!(operand instanceof Literal)) {
                return false;
            }
        }
        return !operands.isEmpty();
    }

    /** The value of an expression that reads no column. */
    public Literal value(Expr expr) {
        Expr folded = fold(expr);
        return folded instanceof Literal literal ? literal : evaluate(folded);
    }

    private Literal evaluate(Expr expr) {
        try (Workspace workspace = new Workspace(allocator, 1, start == null ? Instant.now() : start)) {
            Batch row = new Batch(0, workspace);
            row.setRows(1);
            Vector value = Evaluators.compile(expr, workspace).evaluate(row);
            return new Literal(expr.type(), JavaValues.get(value, 0, expr.type()));
        }
    }
}
