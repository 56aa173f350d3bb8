package io.sheafdb.planner.internal.optimize.subquery;

import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Intervals;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Zoned;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.LongUnaryOperator;

/**
 * Tells apart values that are equal but not the same: 0 and -0, a month and 30 days, one moment in two zones, 1 and 1.0
 * in a tree. A subquery may answer differently for each, so a domain must hold them all.
 */
final class Spellings {
    private Spellings() {}

    /** The values, and after them what else tells them apart. */
    static List<Expr> addTo(List<Expr> values) {
        List<Expr> all = new ArrayList<>(values);
        for (Expr value : values) {
            switch (value.type().layout()) {
                case DOUBLE ->
                    all.add(call(
                            value,
                            Types.BIGINT,
                            (arguments, rows, out) -> out.view(Layout.LONG, arguments[0].address())));
                case ZONED -> all.add(word(value, Zoned::label));
                case INTERVAL ->
                    all.add(word(
                            value, slot -> ((long) Intervals.months(slot) << Integer.SIZE) + Intervals.days(slot)));
                case TREE -> all.add(call(value, Types.BLOB, Spellings::bytes));
                case LONG, INT128, BYTES -> {}
            }
        }
        return all;
    }

    private static Expr word(Expr value, LongUnaryOperator ofSlot) {
        return call(value, Types.BIGINT, (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                out.setLong(row, ofSlot.applyAsLong(arguments[0].slot(row)));
            }
        });
    }

    private static void bytes(Vector[] arguments, int rows, Vector out) {
        out.view(Layout.BYTES, arguments[0].address());
    }

    private static Expr call(Expr value, SqlType type, Kernel kernel) {
        return new ScalarFunction(
                        "spelling",
                        value.type().layout().name(),
                        type,
                        Set.of(ScalarFunction.Trait.NEVER_FAILS),
                        () -> kernel)
                .call(value);
    }
}
