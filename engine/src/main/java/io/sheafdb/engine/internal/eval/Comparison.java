package io.sheafdb.engine.internal.eval;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.simd.Loops;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Order;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import io.sheafdb.types.internal.vector.Views;

/** Compares two vectors. */
final class Comparison extends BitmapTest {
    private final Compare.Op op;
    private final Evaluator left;
    private final Evaluator right;
    private final Vector widened;

    Comparison(Compare.Op op, Evaluator left, Evaluator right, Workspace workspace) {
        super(workspace);
        this.op = op;
        this.left = left;
        this.right = right;
        widened = new Vector(workspace);
    }

    @Override
    void test(Batch batch) {
        int rows = batch.rows();
        Vector a = left.evaluate(batch);
        Vector b = right.evaluate(batch);
        if (a.layout() != b.layout()) {
            a = Vectors.conform(a, Layout.INT128, rows, widened);
            b = Vectors.conform(b, Layout.INT128, rows, widened);
        }
        switch (op) {
            case LESS, GREATER_OR_EQUAL -> compare(a, b, rows, false);
            case GREATER, LESS_OR_EQUAL -> compare(b, a, rows, false);
            default -> compare(a, b, rows, true);
        }
        if (!op.isNullSafe()) {
            out.addNulls(a, rows);
            out.addNulls(b, rows);
        } else if (a.mayHaveNulls() || b.mayHaveNulls()) {
            for (long i = 0; i < Bits.bytesFor(rows); i += 8) {
                long inA = a.mayHaveNulls() ? Memory.getLong(a.validity() + i) : -1;
                long inB = b.mayHaveNulls() ? Memory.getLong(b.validity() + i) : -1;
                Memory.putLong(bitmap + i, (Memory.getLong(bitmap + i) & inA & inB) | ~(inA | inB));
            }
        }
        switch (op) {
            case NOT_EQUAL, DISTINCT, GREATER_OR_EQUAL, LESS_OR_EQUAL -> Bits.invert(bitmap, rows);
            default -> {}
        }
    }

    /** Tests {@code a = b}, or {@code a < b}. */
    private void compare(Vector a, Vector b, int rows, boolean equality) {
        Loops loops = Loops.best();
        if (a.layout() == Layout.LONG && equality) {
            loops.equalLongs(a.address(), b.address(), rows, bitmap);
        } else if (a.layout() == Layout.LONG) {
            loops.lessLongs(a.address(), b.address(), rows, bitmap);
        } else if (a.layout() == Layout.DOUBLE && equality) {
            loops.equalDoubles(a.address(), b.address(), rows, bitmap);
        } else if (a.layout() == Layout.DOUBLE) {
            loops.lessDoubles(a.address(), b.address(), rows, bitmap);
        } else {
            compareSlots(a, b, rows, equality);
        }
    }

    private void compareSlots(Vector a, Vector b, int rows, boolean equality) {
        boolean equalBytes = equality && a.layout() == Layout.BYTES;
        for (int base = 0; base < rows; base += Long.SIZE) {
            long word = 0;
            for (int row = base; row < Math.min(rows, base + Long.SIZE); row++) {
                if (a.isNull(row) || b.isNull(row)) {
                    continue;
                }
                boolean holds = equalBytes
                        ? Views.equal(a.slot(row), b.slot(row))
                        : Integer.signum(Order.compare(a.layout(), a.slot(row), b.slot(row))) == (equality ? 0 : -1);
                word |= (holds ? 1L : 0) << row;
            }
            Memory.putLong(bitmap + (base >>> 3), word);
        }
    }
}
