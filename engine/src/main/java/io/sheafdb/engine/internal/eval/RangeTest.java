package io.sheafdb.engine.internal.eval;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.batch.Column;
import io.sheafdb.engine.internal.batch.ColumnSource;
import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.simd.Loops;

/** Tests a range, on the stored integers themselves where the column has not been read yet. */
final class RangeTest extends BitmapTest {
    private final Range range;

    RangeTest(Range range, Workspace workspace) {
        super(workspace);
        this.range = range;
    }

    @Override
    void test(Batch batch) {
        Column column = batch.column(range.column());
        ColumnSource.Packed packed = column.dictionary() == null ? column.packed() : null;
        if (packed == null) {
            packed = new ColumnSource.Packed(column.vector().address(), Long.BYTES);
            out.addNulls(column.vector(), batch.rows());
        }
        if (range.min() > range.max()) {
            Memory.fill(bitmap, Bits.bytesFor(batch.rows()), (byte) 0);
        } else {
            Loops.best().between(packed.address(), packed.width(), batch.rows(), range.min(), range.max(), bitmap);
        }
    }
}
