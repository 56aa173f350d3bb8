package io.sheafdb.types.internal.dialect.standard;

import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.InList;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Logic;
import io.sheafdb.types.internal.expr.Not;
import io.sheafdb.types.internal.expr.Parameter;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.memory.Allocators;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import io.sheafdb.types.internal.vector.Views;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;

/** Evaluates an expression over one row, in each of the forms that its values can take in a vector. */
final class Interpreter {
    static final Dialect DIALECT = Dialects.named("standard");

    private static final BufferAllocator ALLOCATOR = Allocators.newRoot(Long.MAX_VALUE);

    private enum Form {
        DECLARED_LAYOUT,
        NARROW,
        NARROW_WITH_BOUNDS
    }

    private final Workspace workspace;
    private final Form form;
    private final Object[] row;

    private Interpreter(Workspace workspace, Form form, Object[] row) {
        this.workspace = workspace;
        this.form = form;
        this.row = row;
    }

    /** A value as the outcome of an evaluation that failed. */
    record Failure(String sqlState) {}

    static Expr column(int index, SqlType type) {
        return new ColumnRef(index, type, false);
    }

    /** The value, or a {@link Failure}. Columns and parameters both stand for the row's values. */
    static Object evaluate(Expr expr, Object... row) {
        List<Object> outcomes = new ArrayList<>();
        for (Form form : Form.values()) {
            try (Workspace workspace = new Workspace(ALLOCATOR, 1)) {
                outcomes.add(new Interpreter(workspace, form, row).valueOf(expr));
            } catch (SheafException e) {
                assertThat(Exprs.mayFail(expr)).as(e.getMessage()).isTrue();
                outcomes.add(new Failure(e.sqlState()));
            }
        }
        assertThat(new HashSet<>(outcomes)).hasSize(1);
        return outcomes.get(0);
    }

    static Object cast(Object value, SqlType source, SqlType target) {
        return evaluate(DIALECT.cast(column(0, source), target, Coercion.EXPLICIT), value);
    }

    private Object valueOf(Expr expr) {
        if (expr instanceof Literal literal) {
            return literal.value();
        }
        if (expr instanceof ColumnRef column) {
            return row[column.index()];
        }
        if (expr instanceof Parameter parameter) {
            return row[parameter.index()];
        }
        List<Object> values = expr.children().stream().map(this::valueOf).toList();
        if (expr instanceof Call call) {
            return call(call, values);
        }
        if (expr instanceof Logic logic) {
            return logic.op() == Logic.Op.AND ? !values.contains(false) : values.contains(true);
        }
        if (expr instanceof Compare compare) {
            return holds(compare.op(), order(values.get(0), values.get(1)));
        }
        if (expr instanceof InList) {
            return values.stream().skip(1).anyMatch(value -> order(values.get(0), value) == 0);
        }
        return !(Boolean) valueOf(((Not) expr).operand());
    }

    @SuppressWarnings("unchecked") // The operands of a comparison have one class.
    private static int order(Object a, Object b) {
        if (a instanceof BigInteger || b instanceof BigInteger) {
            return new BigInteger(a.toString()).compareTo(new BigInteger(b.toString()));
        }
        return ((Comparable<Object>) a).compareTo(b);
    }

    static boolean holds(Compare.Op op, int order) {
        return switch (op) {
            case EQUAL, NOT_DISTINCT -> order == 0;
            case NOT_EQUAL, DISTINCT -> order != 0;
            case LESS -> order < 0;
            case LESS_OR_EQUAL -> order <= 0;
            case GREATER -> order > 0;
            case GREATER_OR_EQUAL -> order >= 0;
        };
    }

    private Object call(Call call, List<Object> values) {
        Vector[] arguments = new Vector[values.size()];
        Arrays.setAll(arguments, i -> vector(call.arguments().get(i).type(), values.get(i)));
        Vector out = new Vector(workspace);
        Kernel kernel = call.function().kernels().get();
        kernel.apply(arguments, 1, out);
        Object result = JavaValues.get(out, 0, call.type());
        if (result == null) {
            assertThat(call.function().traits()).contains(Trait.MAKES_NULLS);
        } else if (out.layout() == Layout.LONG) {
            assertThat(out.getLong(0)).isBetween(out.min(), out.max());
        } else if (result instanceof String) {
            assertThat(Views.equal(out.slot(0), vector(call.type(), result).slot(0)))
                    .isTrue();
        }
        if (call.function().has(Trait.TOLERATES_ANY_BITS)) {
            runOverJunk(kernel, arguments, out);
        }
        return result;
    }

    private static void runOverJunk(Kernel kernel, Vector[] arguments, Vector out) {
        for (byte junk : new byte[] {0, 0x7F, -128, -1}) {
            for (Vector argument : arguments) {
                Memory.fill(argument.address(), argument.layout().width(), junk);
                argument.setNull(0);
            }
            kernel.apply(arguments, 1, out);
        }
    }

    private Vector vector(SqlType type, Object value) {
        Vector vector = new Vector(workspace);
        vector.reset(form == Form.DECLARED_LAYOUT ? type.layout() : JavaValues.layoutOf(value, type));
        JavaValues.set(vector, 0, type, value);
        if (form == Form.NARROW_WITH_BOUNDS) {
            Vectors.broadcast(vector);
        }
        return vector;
    }
}
