package io.sheafdb.types.internal.dialect.oxibase;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastKernel;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.ExactReader;
import io.sheafdb.types.internal.text.FloatReader;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;
import org.jspecify.annotations.Nullable;

/**
 * Reads text that is compared with an INTEGER, as an INTEGER or else as a FLOAT. Both become one decimal key, so that a
 * join can hash it: a fraction counts as a half, and a number past 64 bits as one just past them.
 */
final class NumericText extends CastKernel {
    private static final SqlType KEY = Types.decimal(21, 1);
    private static final double LONG_LIMIT = 0x1p63;

    private final ExactReader integers =
            new ExactReader(OxiTypes.INTEGER, OxiCasts.TEXT_FORMAT, Rounding.EXACT, Overflow.REJECT);
    private final FloatReader floats = new FloatReader(OxiTypes.FLOAT, OxiCasts.TEXT_FORMAT, Overflow.SATURATE);
    private @Nullable Vector scratch;

    private NumericText() {
        super(new Cast(OxiTypes.TEXT, OxiTypes.FLOAT, OxiCasts.STRICT));
    }

    static Expr compare(Compare.Op op, Expr integer, Expr text) {
        if (text instanceof Literal) {
            Expr whole = OxiCasts.cast(text, OxiTypes.INTEGER, Coercion.TRY);
            return OxiComparisons.compare(
                    op, integer, whole.nullable() ? OxiCasts.convert(text, OxiTypes.FLOAT) : whole);
        }
        Cast widening = new Cast(OxiTypes.INTEGER, KEY, OxiCasts.STRICT);
        return new Compare(
                op,
                widening.conversion().function("CAST", widening).call(integer),
                ScalarFunction.of("as_number", KEY, NumericText::new).call(text));
    }

    @Override
    protected void convert(Vector in, int rows, Vector out) {
        if (scratch == null) {
            scratch = new Vector(out.workspace());
        }
        Vector number = scratch;
        number.reset(Layout.LONG);
        out.reset(Layout.INT128);
        for (int row = 0; row < rows; row++) {
            if (integers.read(in.slot(row), number, 0) == Outcome.OK) {
                store(number.getLong(0), false, out.slot(row));
            } else if (floats.read(in.slot(row), number, 0) == Outcome.OK) {
                store(number.getDouble(0), out.slot(row));
            } else {
                reject(in, row, out, Outcome.MALFORMED);
            }
        }
        ExactRange.narrow(out, rows);
    }

    private static void store(double value, long slot) {
        if (value >= -LONG_LIMIT && value < LONG_LIMIT) {
            double floor = Math.floor(value);
            store((long) floor, floor != value, slot);
        } else {
            // Ten times 2^63 has the high word 5. NaN goes above every number.
            Wide.set(slot, 0, value < 0 ? -6 : 6);
        }
    }

    private static void store(long whole, boolean half, long slot) {
        long tenths = whole * 10;
        long low = tenths + (half ? 5 : 0);
        Wide.set(slot, low, Math.multiplyHigh(whole, 10) + (Long.compareUnsigned(low, tenths) < 0 ? 1 : 0));
    }
}
