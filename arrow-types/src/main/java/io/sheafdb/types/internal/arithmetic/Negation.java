package io.sheafdb.types.internal.arithmetic;

import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.number.WideNumber;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Intervals;
import io.sheafdb.types.internal.vector.Vector;

/** Changes the sign of numbers and intervals. */
final class Negation implements Kernel {
    private final SqlType type;
    private final ArithmeticPolicy policy;
    private final ExactRange range;
    private final boolean symmetric;
    private final WideNumber number = new WideNumber();

    Negation(SqlType type, ArithmeticPolicy policy) {
        this.type = type;
        this.policy = policy;
        this.symmetric = ExactRange.least(type).negate().equals(ExactRange.greatest(type));
        this.range = new ExactRange(type, policy.overflow());
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        Vector in = arguments[0];
        long min = Math.max(in.min(), type.min());
        long max = Math.min(in.max(), type.max());
        if (in.layout() == Layout.DOUBLE) {
            out.reset(Layout.DOUBLE);
            for (int row = 0; row < rows; row++) {
                out.setDouble(row, -in.getDouble(row));
            }
        } else if (in.layout() == Layout.LONG && min >= -type.max() && -max >= type.min()) {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                out.setLong(row, -in.getLong(row));
            }
            out.bound(-max, -min);
        } else {
            out.reset(type.layout());
            for (int row = 0; row < rows; row++) {
                // Only the slot of a NULL can leave a symmetric range.
                if (!negateChecked(in, row, out) && !symmetric) {
                    outOfRange(in, row, out);
                }
            }
            ExactRange.narrow(out, rows);
        }
    }

    private boolean negateChecked(Vector in, int row, Vector out) {
        if (in.layout() == Layout.INTERVAL) {
            int months = Intervals.months(in.slot(row));
            int days = Intervals.days(in.slot(row));
            long nanos = Intervals.nanos(in.slot(row));
            Intervals.set(out.slot(row), -months, -days, -nanos);
            return months != Integer.MIN_VALUE && days != Integer.MIN_VALUE && nanos != Long.MIN_VALUE;
        }
        number.load(in, row);
        number.negate();
        return range.store(number, out, row);
    }

    private void outOfRange(Vector in, int row, Vector out) {
        Operation.outOfRange(policy, type, out, row, () -> "-(" + Operation.show(type, in, row) + ")");
    }
}
