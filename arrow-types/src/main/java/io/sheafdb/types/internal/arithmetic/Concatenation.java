package io.sheafdb.types.internal.arithmetic;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;

/** Joins two texts. Like running out of memory, a result past 2 GB is a limit of the engine and not a bad value. */
final class Concatenation implements Kernel {
    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.BYTES);
        for (int row = 0; row < rows; row++) {
            long left = arguments[0].slot(row);
            long right = arguments[1].slot(row);
            int leftLength = Views.length(left);
            int length = leftLength + Views.length(right);
            if (length < 0) {
                throw SqlState.LIMIT_EXCEEDED.error(
                        "The result of || is longer than 2 GB, the most that one text holds. Join shorter parts.");
            }
            long address = out.arena().peek(length);
            Memory.copy(Views.address(left), address, leftLength);
            Memory.copy(Views.address(right), address + leftLength, length - leftLength);
            Views.commit(out, row, length);
        }
    }
}
