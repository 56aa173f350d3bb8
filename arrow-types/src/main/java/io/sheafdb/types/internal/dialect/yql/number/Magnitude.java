package io.sheafdb.types.internal.dialect.yql.number;

import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.number.WideNumber;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;

/** The absolute value of a signed integer, float, Decimal or interval, in its own type. The least integer is its own. */
public final class Magnitude {
    private Magnitude() {}

    public static Expr of(Expr value) {
        SqlType type = value.type();
        Kernel kernel = (arguments, rows, out) -> apply(type, arguments[0], rows, out);
        return ScalarFunction.of("Abs", type, () -> kernel, Trait.NEVER_FAILS).call(value);
    }

    private static void apply(SqlType type, Vector in, int rows, Vector out) {
        boolean wide = Decimals.isDecimal(type);
        WideNumber number = new WideNumber();
        out.reset(type.layout());
        for (int row = 0; row < rows; row++) {
            if (wide) {
                number.load(in, row);
                if (number.isNegative()) {
                    number.negate();
                }
                number.store(out, row);
            } else if (in.layout() == Layout.DOUBLE) {
                out.setDouble(row, Math.abs(in.getDouble(row)));
            } else {
                long value = in.getLong(row);
                out.setLong(row, value >= 0 || value < -type.max() ? value : -value);
            }
        }
        ExactRange.narrow(out, rows);
    }
}
