package io.sheafdb.types.internal.nested;

import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Computes an expression of one input, built of calls and literals, inside another kernel. */
public final class Formula {
    private final Expr expr;
    private final @Nullable Kernel kernel;
    private final Formula[] arguments;
    private final Vector[] values;
    private final Vector[] dense;
    private final Vector denseResult;
    private final Vector out;
    private int[] present = new int[0];

    public Formula(Expr expr, Workspace workspace) {
        this.expr = expr;
        kernel = expr instanceof Call call ? call.function().kernels().get() : null;
        arguments = expr.children().stream()
                .map(child -> new Formula(child, workspace))
                .toArray(Formula[]::new);
        values = new Vector[arguments.length];
        dense = new Vector[arguments.length];
        Arrays.setAll(dense, i -> new Vector(workspace));
        denseResult = new Vector(workspace);
        out = new Vector(workspace);
        if (expr instanceof Literal literal) {
            out.reset(literal.type().layout());
            JavaValues.set(out, 0, literal.type(), literal.value());
            Vectors.broadcast(out);
        } else if (kernel == null && !(expr instanceof ColumnRef)) {
            throw new IllegalArgumentException("Not a call, a literal or the input: " + expr);
        }
    }

    /** Stands for the input, which is never NULL. */
    public static Expr input(SqlType type) {
        return new ColumnRef(0, type, false);
    }

    /** The expression as one step of a cast, so that a chain of casts can be a single rule. */
    public static Conversion conversion(Expr expr) {
        return new Conversion(describe(expr), canGoWrong(expr), false, () -> new AsKernel(expr));
    }

    /** Computes an expression that reads no input. */
    public static Literal constant(Expr expr) {
        try (Workspace workspace = Scratch.workspace()) {
            Vector value = new Formula(expr, workspace).evaluate(new Vector[0], 1);
            return new Literal(expr.type(), JavaValues.get(value, 0, expr.type()));
        }
    }

    /** Whether some input makes it fail or gives NULL. */
    public static boolean canGoWrong(Expr expr) {
        return expr.nullable() || Exprs.mayFail(expr);
    }

    /** A text that differs for formulas that compute different things. */
    public static String describe(Expr expr) {
        if (expr instanceof Call call) {
            return call.arguments().stream()
                    .map(Formula::describe)
                    .collect(Collectors.joining(
                            ", ", call.function().name() + " " + call.function().variant() + "(", ")"));
        }
        return expr instanceof Literal literal ? String.valueOf(literal.value()) : "x";
    }

    /** The result lasts until the next call, and may refer to the input's memory. */
    public Vector evaluate(Vector in, int rows) {
        return evaluate(new Vector[] {in}, rows);
    }

    /** For an expression of several inputs, which it reads as columns. */
    public Vector evaluate(Vector[] in, int rows) {
        if (kernel == null) {
            return expr instanceof ColumnRef column ? in[column.index()] : out;
        }
        boolean nulls = false;
        for (int i = 0; i < values.length; i++) {
            values[i] = arguments[i].evaluate(in, rows);
            nulls |= values[i].mayHaveNulls();
        }
        if (!nulls || ((Call) expr).function().has(Trait.SEES_NULLS)) {
            kernel.apply(values, rows, out);
        } else {
            applyToValues(kernel, rows);
        }
        return out;
    }

    private void applyToValues(Kernel function, int rows) {
        if (present.length == 0) {
            present = new int[out.workspace().batchRows()];
        }
        Layout layout = expr.type().layout();
        out.reset(layout);
        for (Vector value : values) {
            out.addNulls(value, rows);
        }
        int count = Bits.positions(out.validity(), rows, present);
        if (count == 0) {
            return;
        }
        for (int i = 0; i < values.length; i++) {
            Vectors.gather(values[i], present, count, dense[i]);
            dense[i].dropValidity();
        }
        function.apply(dense, count, denseResult);
        out.reset(denseResult.layout());
        for (Vector value : values) {
            out.addNulls(value, rows);
        }
        Vectors.scatter(denseResult, present, count, out);
    }

    private static final class AsKernel implements Kernel {
        private final Expr expr;
        private @Nullable Formula formula;

        AsKernel(Expr expr) {
            this.expr = expr;
        }

        @Override
        public void apply(Vector[] arguments, int rows, Vector out) {
            if (formula == null) {
                formula = new Formula(expr, out.workspace());
            }
            out.view(formula.evaluate(arguments[0], rows), rows);
        }
    }
}
