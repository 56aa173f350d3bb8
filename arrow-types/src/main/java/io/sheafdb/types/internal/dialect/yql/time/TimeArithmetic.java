package io.sheafdb.types.internal.dialect.yql.time;

import io.sheafdb.types.internal.arithmetic.Operator;
import io.sheafdb.types.internal.dialect.yql.number.Integers;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.number.Powers;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The operators over moments and intervals. A result outside its type's range is NULL. */
public final class TimeArithmetic {
    private TimeArithmetic() {}

    /** The call, or null if the operator does not take these types. */
    public static @Nullable Expr apply(Operator operator, Expr left, Expr right) {
        SqlType a = left.type();
        SqlType b = right.type();
        boolean adds = operator == Operator.ADD || operator == Operator.SUBTRACT;
        if (adds && TimeType.isTime(a) && TimeType.isInterval(b)) {
            return add(operator, left, right, TimeType.of(TimeType.isMoment(a) ? a : TimeType.common(a, b)));
        }
        if (operator == Operator.SUBTRACT && TimeType.isMoment(a) && TimeType.isMoment(b)) {
            boolean extended = TimeType.of(a).extended() || TimeType.of(b).extended();
            return add(operator, left, right, extended ? TimeType.INTERVAL64 : TimeType.INTERVAL);
        }
        if (!adds && operator != Operator.REMAINDER && TimeType.isInterval(a) && b.kind() == Kind.INTEGER) {
            return scale(operator, left, right);
        }
        boolean commutes = operator == Operator.ADD
                ? TimeType.isInterval(a) && TimeType.isMoment(b)
                : operator == Operator.MULTIPLY && a.kind() == Kind.INTEGER && TimeType.isInterval(b);
        return commutes ? apply(operator, right, left) : null;
    }

    private static Expr add(Operator operator, Expr left, Expr right, TimeType result) {
        TimeType first = TimeType.of(left.type());
        TimeType second = TimeType.of(right.type());
        long sign = operator == Operator.ADD ? 1 : -1;
        Kernel kernel = (arguments, rows, out) -> {
            out.reset(result.type().layout());
            for (int row = 0; row < rows; row++) {
                long a = first.micros(arguments[0], row);
                long b = sign * second.micros(arguments[1], row);
                long sum = a + b;
                boolean overflows = ((a ^ sum) & (b ^ sum)) < 0;
                result.store(overflows ? TimeText.BAD : sum, first.label(arguments[0], row), out, row);
            }
        };
        // An interval holds the distance between any two moments.
        Set<Trait> traits =
                second.isInterval() ? Set.of(Trait.NEVER_FAILS, Trait.MAKES_NULLS) : Set.of(Trait.NEVER_FAILS);
        return new ScalarFunction(operator.symbol(), "", result.type(), traits, () -> kernel).call(left, right);
    }

    private static Expr scale(Operator operator, Expr interval, Expr integer) {
        TimeType result = TimeType.of(interval.type());
        Kernel kernel = (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                long a = arguments[0].getLong(row);
                // No interval is as large as the greatest long, so that serves for any larger Uint64.
                long b = Integers.fitsLong(arguments[1], row) ? Integers.bits(arguments[1], row) : Long.MAX_VALUE;
                if (operator == Operator.MULTIPLY) {
                    result.store(Powers.productOverflows(a, b) ? TimeText.BAD : a * b, 0, out, row);
                } else {
                    result.store(b == 0 ? TimeText.BAD : a / b, 0, out, row);
                }
            }
        };
        return ScalarFunction.of(operator.symbol(), result.type(), () -> kernel, Trait.NEVER_FAILS, Trait.MAKES_NULLS)
                .call(interval, integer);
    }

    public static Expr negate(Expr interval) {
        Kernel kernel = (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                out.setLong(row, -arguments[0].getLong(row));
            }
        };
        return ScalarFunction.of("-", interval.type(), () -> kernel, Trait.NEVER_FAILS, Trait.TOLERATES_ANY_BITS)
                .call(interval);
    }
}
