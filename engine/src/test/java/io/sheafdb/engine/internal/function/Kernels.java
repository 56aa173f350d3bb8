package io.sheafdb.engine.internal.function;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.memory.Allocators;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import io.sheafdb.types.internal.vector.Views;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.memory.BufferAllocator;

/** Runs a function's kernel without a query, on texts that lie in memory of exactly their size. */
final class Kernels {
    private Kernels() {}

    record Argument(SqlType type, List<?> values, boolean constant) {
        static Argument column(SqlType type, List<?> values) {
            return new Argument(type, values, false);
        }

        static Argument constant(SqlType type, Object value) {
            return new Argument(type, List.of(value), true);
        }
    }

    /** The results of the call, which are checked against the bounds that the kernel promises. */
    static List<Object> call(String function, Argument... arguments) {
        int rows = Arrays.stream(arguments)
                .mapToInt(each -> each.values().size())
                .max()
                .orElseThrow();
        List<Expr> inputs = new ArrayList<>();
        for (Argument argument : arguments) {
            inputs.add(
                    argument.constant()
                            ? new Literal(argument.type(), argument.values().get(0))
                            : new ColumnRef(inputs.size(), argument.type(), false));
        }
        Call call = (Call) Functions.LIBRARY.resolve(Dialects.named(Dialects.DEFAULT), function, inputs);
        try (BufferAllocator allocator = Allocators.newRoot(1 << 24);
                Workspace workspace = new Workspace(allocator, rows)) {
            Vector[] vectors = call.arguments().stream()
                    .map(input -> fill(arguments[inputs.indexOf(input)], workspace))
                    .toArray(Vector[]::new);
            Vector out = new Vector(workspace);
            call.function().kernels().get().apply(vectors, rows, out);
            List<Object> results = new ArrayList<>();
            for (int row = 0; row < rows; row++) {
                if (out.layout() == Layout.LONG) {
                    assertThat(out.getLong(row)).isBetween(out.min(), out.max());
                }
                results.add(JavaValues.get(out, row, call.type()));
            }
            return results;
        }
    }

    private static Vector fill(Argument argument, Workspace workspace) {
        SqlType type = argument.type();
        List<?> values = argument.values();
        Vector vector = new Vector(workspace);
        boolean narrow = values.stream().allMatch(value -> JavaValues.layoutOf(value, type) == Layout.LONG);
        vector.reset(narrow ? Layout.LONG : type.layout());
        for (int row = 0; row < values.size(); row++) {
            if (values.get(row) instanceof String text) {
                byte[] bytes = text.getBytes(UTF_8);
                long address = workspace.allocate(Math.max(1, bytes.length)).address();
                Memory.copyIn(bytes, 0, address, bytes.length);
                Views.set(vector.slot(row), address, bytes.length);
            } else {
                JavaValues.set(vector, row, type, values.get(row));
            }
        }
        if (narrow) {
            var range =
                    IntStream.range(0, values.size()).mapToLong(vector::getLong).summaryStatistics();
            vector.bound(range.getMin(), range.getMax());
        }
        if (argument.constant()) {
            Vectors.broadcast(vector);
        }
        return vector;
    }
}
