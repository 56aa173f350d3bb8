package io.sheafdb.differential;

import io.sheafdb.planner.internal.plan.AggregateCall;
import io.sheafdb.planner.internal.plan.SortKey;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.JavaValues;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Grouping, ordering and aggregates by their definitions, over rows with the given columns. */
final class Groups {
    private final SingleValues values;
    private final List<Attribute> columns;

    Groups(SingleValues values, List<Attribute> columns) {
        this.values = values;
        this.columns = columns;
    }

    Collection<List<List<Object>>> partition(List<List<Object>> rows, List<Integer> keys) {
        Map<List<Object>, List<List<Object>>> groups = new TreeMap<>(orderOf(keys));
        rows.forEach(
                row -> groups.computeIfAbsent(row, key -> new ArrayList<>()).add(row));
        return groups.values();
    }

    Comparator<List<Object>> orderOf(List<Integer> keys) {
        return order(keys.stream().map(key -> new SortKey(key, false, false)).toList());
    }

    Comparator<List<Object>> order(List<SortKey> keys) {
        Comparator<List<Object>> order = (left, right) -> 0;
        for (SortKey key : keys) {
            order = order.thenComparing((left, right) -> compare(key, left, key.column(), right, key.column()));
        }
        return order;
    }

    /** Compares any column of one row with any of another, in the key's direction. */
    int compare(SortKey key, List<Object> left, int leftColumn, List<Object> right, int rightColumn) {
        Object first = left.get(leftColumn);
        Object second = right.get(rightColumn);
        if (first == null || second == null) {
            return Boolean.compare(first == null, second == null) * (key.nullsFirst() ? -1 : 1);
        }
        if (second instanceof Number && !(first instanceof Number)) {
            // The bound of a RANGE frame counts in the units in which its key is stored.
            first = JavaValues.toLong(first, type(leftColumn));
        }
        return Integer.signum(values.compare(first, type(leftColumn), second, type(rightColumn)))
                * (key.descending() ? -1 : 1);
    }

    Object aggregate(AggregateCall call, List<List<Object>> group) {
        AggregateFunction function = call.function();
        List<Integer> arguments = call.arguments();
        boolean seesNulls = function.kernel() != null && function.kernel().seesNulls();
        List<List<Object>> rows = group.stream()
                .filter(row -> seesNulls || arguments.stream().allMatch(column -> row.get(column) != null))
                .toList();
        if (call.distinct()) {
            rows = partition(rows, arguments).stream()
                    .map(equal -> equal.get(0))
                    .toList();
        }
        if (function.op() == AggregateFunction.Op.COUNT) {
            return (long) rows.size();
        }
        if (function.op() == AggregateFunction.Op.CUSTOM) {
            return values.aggregate(
                    function,
                    arguments.stream().map(this::type).toList(),
                    rows.stream()
                            .map(row -> arguments.stream().map(row::get).toList())
                            .toList());
        }
        if (rows.isEmpty()) {
            return null;
        }
        int column = arguments.get(0);
        return switch (function.op()) {
            case MIN, ANY_VALUE -> Collections.min(rows, orderOf(arguments)).get(column);
            case MAX -> Collections.max(rows, orderOf(arguments)).get(column);
            case AVG -> sum(rows, column).doubleValue() / rows.size();
            default -> fit(sum(rows, column), function.resultType());
        };
    }

    private Number sum(List<List<Object>> rows, int column) {
        return type(column).kind() == Kind.FLOAT
                ? (Number) rows.stream()
                        .mapToDouble(row -> (Double) row.get(column))
                        .sum()
                : rows.stream()
                        .map(row -> new BigDecimal(row.get(column).toString()))
                        .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static Object fit(Number sum, SqlType type) {
        if (!(sum instanceof BigDecimal exact)) {
            return sum;
        }
        BigInteger whole = exact.toBigInteger();
        boolean integer = type.kind() == Kind.INTEGER;
        if (integer
                ? whole.bitLength() > type.precision() - (type.isUnsigned() ? 0 : 1)
                : exact.precision() > type.precision()) {
            throw new SheafException("22003", "The sum does not fit " + type, null);
        }
        return !integer
                ? exact.setScale(type.scale())
                : whole.bitLength() < Long.SIZE ? (Object) whole.longValue() : whole;
    }

    private SqlType type(int column) {
        return columns.get(column).type();
    }
}
