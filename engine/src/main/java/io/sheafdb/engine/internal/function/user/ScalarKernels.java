package io.sheafdb.engine.internal.function.user;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.arrow.ArrowImport;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.memory.Block;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import io.sheafdb.types.internal.vector.Wide;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.arrow.vector.BaseVariableWidthVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.complex.ListVector;
import org.jspecify.annotations.Nullable;

/** Runs a user's scalar function, and checks what it gives. */
final class ScalarKernels {
    private ScalarKernels() {}

    static Kernel overValues(Declaration declaration, Function<List<@Nullable Object>, @Nullable Object> function) {
        Results results = new Results(declaration);
        return (arguments, rows, out) -> {
            out.reset(declaration.result().layout());
            for (int row = 0; row < rows; row++) {
                List<@Nullable Object> values = declaration.values(arguments, row);
                Object result;
                try {
                    result = function.apply(values);
                } catch (Throwable thrown) {
                    throw declaration.failure(thrown);
                }
                results.set(out, row, result);
            }
        };
    }

    static Kernel overBatches(Declaration declaration, BiConsumer<List<FieldVector>, FieldVector> function) {
        return (arguments, rows, out) -> {
            Workspace workspace = out.workspace();
            try (ArrowArguments in = new ArrowArguments(declaration.parameters(), workspace);
                    FieldVector result =
                            ArrowArguments.newVector("result", declaration.result(), workspace.allocator())) {
                in.load(arguments, rows);
                result.setInitialCapacity(rows);
                result.allocateNew();
                result.setValueCount(rows);
                rewind(result);
                try {
                    function.accept(in.vectors(), result);
                    result.setValueCount(rows);
                } catch (Throwable thrown) {
                    throw declaration.failure(thrown);
                }
                copy(declaration, result, rows, out);
            }
        };
    }

    /** Setting a count marks all rows of a vector with offsets as written, after which they could not be filled in turn. */
    private static void rewind(FieldVector vector) {
        if (vector instanceof BaseVariableWidthVector text) {
            text.setLastSet(-1);
        } else if (vector instanceof ListVector list) {
            list.setLastSet(-1);
        }
        vector.getChildrenFromFields().forEach(ScalarKernels::rewind);
    }

    private static void copy(Declaration declaration, FieldVector result, int rows, Vector out) {
        List<Block> borrowed = new ArrayList<>();
        try {
            // Listed rows are copied, where a run of rows might be read in place.
            int[] all = IntStream.range(0, rows).toArray();
            ArrowImport.borrow(result, rows, 0, borrowed::add).read(0, all, rows, out);
            for (int row = 0; out.layout().isView() && row < rows; row++) {
                if (out.isNull(row)) {
                    Wide.set(out.slot(row), 0);
                } else {
                    Views.own(out.slot(row), out.arena());
                }
            }
        } catch (SheafException complaint) {
            throw declaration.badResult(complaint);
        } finally {
            borrowed.forEach(Block::close);
        }
    }
}
