package io.sheafdb.engine.internal.eval;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.rows.Hashes;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.InList;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Order;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import io.sheafdb.types.internal.vector.Views;
import java.util.Arrays;
import java.util.List;

/** {@code value IN (literals)}, by a hash set. */
final class Membership extends BitmapTest {
    /** Up to here, comparing with each candidate is as fast as hashing. */
    private static final int FEW = 2;

    private final Evaluator value;
    private final Layout layout;
    private final Vector widened;
    private final long[] hashes;
    private final long slots;
    private final long taken;
    private final int bits;
    private boolean listHasNull;

    private Membership(InList in, Workspace workspace) {
        super(workspace);
        value = Evaluators.compile(in.value(), workspace);
        boolean wide = in.children().stream().anyMatch(child -> child.type().layout() == Layout.INT128);
        layout = wide ? Layout.INT128 : in.value().type().layout();
        widened = new Vector(workspace);
        hashes = new long[workspace.batchRows()];
        int slack = in.constants().size() < 1024 ? 32 : 4;
        bits = Long.SIZE
                - Long.numberOfLeadingZeros((long) slack * in.constants().size());
        slots = workspace.allocate((long) layout.width() << bits).address();
        taken = workspace.zeroed(Bits.bytesFor(1L << bits)).address();
        Arena strings = new Arena(workspace);
        in.constants().forEach(constant -> add((Literal) constant, strings));
    }

    static Evaluator compile(InList in, Workspace workspace) {
        if (in.constants().size() > FEW && in.constants().stream().allMatch(Literal.class::isInstance)) {
            return new Membership(in, workspace);
        }
        List<Expr> tests = in.constants().stream()
                .<Expr>map(constant -> new Compare(
                        Compare.Op.EQUAL, new ColumnRef(0, in.value().type(), true), constant))
                .toList();
        // The value is computed once: it may be costly, or volatile.
        Projection value = new Projection(List.of(in.value()), workspace);
        Evaluator any = Evaluators.compile(Exprs.or(tests), workspace);
        return batch -> any.evaluate(value.apply(batch));
    }

    private void add(Literal literal, Arena strings) {
        if (literal.value() == null) {
            listHasNull = true;
            return;
        }
        widened.reset(layout);
        JavaValues.set(widened, 0, literal.type(), literal.value());
        hashes[0] = 0;
        Hashes.add(widened, 1, hashes);
        long slot = find(hashes[0], widened.address());
        Bits.set(taken, slot);
        Memory.copy(widened.address(), slots + slot * layout.width(), layout.width());
        if (layout.isView()) {
            Views.own(slots + slot * layout.width(), strings);
        }
    }

    /** The slot that holds the value, or the free one where it would go. */
    private long find(long hash, long address) {
        long slot = hash >>> (Long.SIZE - bits);
        while (Bits.get(taken, slot) && !equal(address, slots + slot * layout.width())) {
            slot = (slot + 1) & ((1L << bits) - 1);
        }
        return slot;
    }

    private boolean equal(long a, long b) {
        return layout == Layout.BYTES ? Views.equal(a, b) : Order.compare(layout, a, b) == 0;
    }

    @Override
    void test(Batch batch) {
        int rows = batch.rows();
        Vector in = Vectors.conform(value.evaluate(batch), layout, rows, widened);
        Arrays.fill(hashes, 0, rows, 0);
        Hashes.add(in, rows, hashes);
        for (int base = 0; base < rows; base += Long.SIZE) {
            long word = 0;
            for (int row = base; row < Math.min(rows, base + Long.SIZE); row++) {
                if (!in.isNull(row)) {
                    long slot = find(hashes[row], in.address() + (long) row * layout.width());
                    word |= (long) Bits.bit(taken, slot) << row;
                }
            }
            Memory.putLong(bitmap + (base >>> 3), word);
        }
        out.addNulls(in, rows);
        if (listHasNull) {
            Bits.and(out.writableValidity(), bitmap, rows);
        }
    }
}
