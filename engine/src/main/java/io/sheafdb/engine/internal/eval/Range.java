package io.sheafdb.engine.internal.eval;

import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.JavaValues;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values from {@code min} to {@code max} of a column held as {@link Layout#LONG}. */
public record Range(int column, long min, long max) {
    /** The range for which a condition is true, if it compares such a column with a constant. */
    public static @Nullable Range of(Expr condition) {
        if (!(condition instanceof Compare compare)) {
            return null;
        }
        if (compare.left() instanceof Literal && compare.right() instanceof ColumnRef) {
            return of(new Compare(compare.op().mirrored(), compare.right(), compare.left()));
        }
        if (!(compare.left() instanceof ColumnRef column
                && compare.right() instanceof Literal literal
                && literal.value() != null
                && column.type().layout() == Layout.LONG
                && JavaValues.layoutOf(literal.value(), literal.type()) == Layout.LONG)) {
            return null;
        }
        int index = column.index();
        long value = JavaValues.toLong(literal.value(), literal.type());
        return switch (compare.op()) {
            case EQUAL, NOT_DISTINCT -> new Range(index, value, value);
            case LESS_OR_EQUAL -> new Range(index, Long.MIN_VALUE, value);
            case GREATER_OR_EQUAL -> new Range(index, value, Long.MAX_VALUE);
            case LESS -> value == Long.MIN_VALUE ? null : new Range(index, Long.MIN_VALUE, value - 1);
            case GREATER -> value == Long.MAX_VALUE ? null : new Range(index, value + 1, Long.MAX_VALUE);
            case NOT_EQUAL, DISTINCT -> null;
        };
    }

    /** The ranges that the conjuncts demand, at most one per column. */
    public static List<Range> allOf(List<Expr> conjuncts) {
        Map<Integer, Range> ranges = new LinkedHashMap<>();
        for (Expr conjunct : conjuncts) {
            Range range = of(conjunct);
            if (range != null) {
                ranges.merge(range.column, range, Range::within);
            }
        }
        return List.copyOf(ranges.values());
    }

    private Range within(Range other) {
        long least = Math.max(min, other.min);
        long greatest = Math.min(max, other.max);
        return new Range(column, least, greatest);
    }

    public boolean overlaps(long least, long greatest) {
        return Math.max(min, least) <= Math.min(max, greatest);
    }
}
