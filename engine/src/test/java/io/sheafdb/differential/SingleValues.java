package io.sheafdb.differential;

import io.sheafdb.engine.internal.eval.Constants;
import io.sheafdb.engine.internal.eval.Evaluators;
import io.sheafdb.planner.internal.plan.ConstantFolder;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.expr.AggregateKernel;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.memory.Allocators;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Block;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Order;
import io.sheafdb.types.internal.vector.Vector;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.arrow.memory.BufferAllocator;

/** Runs the engine's kernels on one value at a time, and orders values as their layouts do. */
final class SingleValues implements AutoCloseable {
    /** A value whose order only the engine knows. */
    private record Structured(Vector vector, String text) implements Comparable<Structured> {
        @Override
        public int compareTo(Structured other) {
            return Order.compare(vector.layout(), vector.slot(0), other.vector.slot(0));
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private final BufferAllocator allocator = Allocators.newRoot(Long.MAX_VALUE);
    private final Workspace workspace = new Workspace(allocator, 1);
    private final Constants constants = new Constants(allocator, List.of());
    private final Arena arena = new Arena(workspace);
    private final Vector result = new Vector(workspace);
    private final Map<Expr, Literal> calls = new HashMap<>();
    private final Map<Literal, Vector> vectors = new HashMap<>();
    private final Dialect dialect;

    SingleValues(Dialect dialect) {
        this.dialect = dialect;
    }

    ConstantFolder folder() {
        return constants;
    }

    Object call(Call call, List<Object> arguments) {
        List<Expr> literals = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            literals.add(new Literal(call.arguments().get(i).type(), arguments.get(i)));
        }
        return calls.computeIfAbsent(call.withChildren(literals), constants::value)
                .value();
    }

    Object aggregate(AggregateFunction function, List<SqlType> types, List<List<Object>> rows) {
        AggregateKernel kernel = function.kernel();
        try (Block state = Block.zeroed(allocator, kernel.width() + Arena.SLACK)) {
            for (List<Object> row : rows) {
                Vector[] arguments = new Vector[types.size()];
                Arrays.setAll(arguments, i -> vector(row.get(i), types.get(i)));
                kernel.add(state.address(), arguments, 0, arena);
            }
            result.reset(function.resultType().layout());
            kernel.finish(state.address(), result, 0);
            return JavaValues.get(result, 0, function.resultType());
        } finally {
            arena.reset();
        }
    }

    /** The value in a form that {@link Answers#compare} orders as SQL does. */
    Object key(Object value, SqlType type) {
        if (value != null && (type.layout() == Layout.TREE || type.layout() == Layout.INTERVAL)) {
            return new Structured(vector(value, type), dialect.display(type, value));
        }
        if (value instanceof Bytes bytes) {
            return HexFormat.of().formatHex(bytes.toArray());
        }
        return value instanceof ZonedDateTime zoned ? zoned.toInstant() : Answers.normalize(value);
    }

    int compare(Object left, SqlType leftType, Object right, SqlType rightType) {
        return Answers.compare(key(left, leftType), key(right, rightType));
    }

    private Vector vector(Object value, SqlType type) {
        return vectors.computeIfAbsent(new Literal(type, value), literal -> Evaluators.constant(literal, workspace));
    }

    @Override
    public void close() {
        workspace.close();
        allocator.close();
    }
}
