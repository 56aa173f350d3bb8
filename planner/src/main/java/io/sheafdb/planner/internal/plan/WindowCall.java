package io.sheafdb.planner.internal.plan;

import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A window function over columns of the input.
 *
 * @param aggregate for AGGREGATE, with its own arguments; otherwise null
 * @param arguments the columns that {@link Function} names
 * @param frame ignored by the ranking functions, LAG and LEAD
 */
public record WindowCall(
        Function function,
        @Nullable AggregateCall aggregate,
        List<Integer> arguments,
        Frame frame,
        boolean ignoresNulls,
        SqlType type) {
    public static final WindowCall ROW_NUMBER =
            new WindowCall(Function.ROW_NUMBER, null, List.of(), Frame.DEFAULT, false, Types.BIGINT);

    public enum Function {
        ROW_NUMBER,
        RANK,
        DENSE_RANK,
        PERCENT_RANK,
        CUME_DIST,
        /** A BIGINT count of buckets. */
        NTILE,
        /** The value, a BIGINT offset, and a default of the value's type. */
        LAG,
        LEAD,
        /** The value. */
        FIRST_VALUE,
        LAST_VALUE,
        /** The value, and a BIGINT place from 1. */
        NTH_VALUE,
        AGGREGATE
    }

    public record Frame(Unit unit, Bound start, Bound end, Exclusion exclusion) {
        /** From the partition's start to the last peer of the current row. */
        public static final Frame DEFAULT = new Frame(
                Unit.RANGE,
                new Bound(Edge.UNBOUNDED_PRECEDING, -1),
                new Bound(Edge.CURRENT_ROW, -1),
                Exclusion.NO_OTHERS);
    }

    public enum Unit {
        ROWS,
        RANGE,
        GROUPS
    }

    /**
     * @param column for PRECEDING and FOLLOWING. Under ROWS and GROUPS it holds the BIGINT offset. Under RANGE it holds
     *     the bound itself: the one sort key moved by the offset, comparable with that key as {@code Compare} requires,
     *     and NULL just where the key is.
     */
    public record Bound(Edge edge, int column) {
        Bound remap(IntUnaryOperator moved) {
            return column < 0 ? this : new Bound(edge, moved.applyAsInt(column));
        }
    }

    public enum Edge {
        UNBOUNDED_PRECEDING,
        PRECEDING,
        CURRENT_ROW,
        FOLLOWING,
        UNBOUNDED_FOLLOWING
    }

    public enum Exclusion {
        NO_OTHERS,
        CURRENT_ROW,
        GROUP,
        TIES
    }

    public Attribute attribute() {
        return aggregate != null
                ? aggregate.attribute()
                : new Attribute(
                        function.name().toLowerCase(Locale.ROOT), type, function.compareTo(Function.NTILE) >= 0);
    }

    /** The same call over an input in which its columns have moved. */
    public WindowCall remap(IntUnaryOperator moved) {
        return new WindowCall(
                function,
                aggregate == null ? null : aggregate.remap(moved),
                arguments.stream().map(moved::applyAsInt).toList(),
                new Frame(frame.unit(), frame.start().remap(moved), frame.end().remap(moved), frame.exclusion()),
                ignoresNulls,
                type);
    }
}
