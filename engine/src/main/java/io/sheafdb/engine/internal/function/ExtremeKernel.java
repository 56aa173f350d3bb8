package io.sheafdb.engine.internal.function;

import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Order;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;

/**
 * Picks the greatest or least argument that is not NULL.
 *
 * @param direction 1 for the greatest, -1 for the least
 */
record ExtremeKernel(int direction) implements Kernel {
    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        Layout layout = arguments[0].layout();
        for (Vector argument : arguments) {
            layout = argument.layout() == Layout.INT128 ? Layout.INT128 : layout;
        }
        out.reset(layout);
        int width = layout.width();
        long widened = out.arena().allocate(width);
        for (int row = 0; row < rows; row++) {
            long best = out.address() + (long) row * width;
            boolean found = false;
            for (Vector argument : arguments) {
                if (argument.isNull(row)) {
                    continue;
                }
                long candidate = argument.address() + (long) row * width;
                if (argument.layout() != layout) {
                    Wide.set(widened, argument.getLong(row));
                    candidate = widened;
                }
                if (!found || Integer.signum(Order.compare(layout, candidate, best)) == direction) {
                    Memory.copy(candidate, best, width);
                    found = true;
                }
            }
            if (!found) {
                out.setNull(row);
            }
        }
    }
}
