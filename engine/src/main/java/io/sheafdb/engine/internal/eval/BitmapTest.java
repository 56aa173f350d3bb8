package io.sheafdb.engine.internal.eval;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;

/** A condition that is worked out as a bitmap, and so serves as a value and as a filter alike. */
abstract class BitmapTest implements Evaluator, Selector {
    /** Takes the NULLs of the result. */
    final Vector out;

    final long bitmap;

    BitmapTest(Workspace workspace) {
        out = new Vector(workspace);
        bitmap = workspace.allocate(Bits.bytesFor(workspace.batchRows())).address();
    }

    /** Fills the bitmap, in which the bit of a NULL result may be either, and adds those NULLs to {@link #out}. */
    abstract void test(Batch batch);

    @Override
    public final Vector evaluate(Batch batch) {
        out.reset(Layout.LONG);
        out.bound(0, 1);
        test(batch);
        for (int row = 0; row < batch.rows(); row++) {
            out.setLong(row, Bits.bit(bitmap, row));
        }
        return out;
    }

    @Override
    public final int select(Batch batch, int[] rows) {
        return Bits.positions(truths(batch), batch.rows(), rows);
    }

    /** The bitmap of the rows for which the condition is true. */
    final long truths(Batch batch) {
        out.view(Layout.LONG, 0);
        test(batch);
        if (out.mayHaveNulls()) {
            Bits.and(bitmap, out.validity(), batch.rows());
        }
        return bitmap;
    }
}
