package io.sheafdb.differential;

import io.sheafdb.planner.internal.plan.SortKey;
import io.sheafdb.planner.internal.plan.WindowCall;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Window functions by their definitions, over one sorted partition: each frame is found by testing every row. */
final class WindowInterpreter {
    private final Groups groups;
    private final List<SortKey> order;
    private final List<List<Object>> rows;
    private final int[] peerGroup;

    WindowInterpreter(Groups groups, List<SortKey> order, List<List<Object>> partition) {
        this.groups = groups;
        this.order = order;
        Comparator<List<Object>> comparator = groups.order(order);
        rows = partition.stream().sorted(comparator).toList();
        peerGroup = new int[rows.size()];
        for (int row = 1; row < rows.size(); row++) {
            peerGroup[row] = peerGroup[row - 1] + (comparator.compare(rows.get(row - 1), rows.get(row)) == 0 ? 0 : 1);
        }
    }

    Stream<List<Object>> run(List<WindowCall> calls) {
        return places().mapToObj(row -> Scope.concat(
                rows.get(row), calls.stream().map(call -> value(call, row)).toList()));
    }

    private Object value(WindowCall call, int row) {
        long before =
                places().filter(other -> peerGroup[other] < peerGroup[row]).count();
        return switch (call.function()) {
            case ROW_NUMBER -> (Object) (row + 1L);
            case RANK -> before + 1;
            case DENSE_RANK -> peerGroup[row] + 1L;
            case PERCENT_RANK -> before / Math.max(1.0, rows.size() - 1);
            case CUME_DIST ->
                places().filter(other -> peerGroup[other] <= peerGroup[row]).count() / (double) rows.size();
            case NTILE -> bucket(row, (Long) argument(call, 0, row));
            case LAG -> neighbour(call, row, -1);
            case LEAD -> neighbour(call, row, 1);
            case FIRST_VALUE -> nth(candidates(call, frame(call, row)), 0, null);
            case LAST_VALUE -> {
                List<Object> values = candidates(call, frame(call, row));
                yield nth(values, values.size() - 1, null);
            }
            case NTH_VALUE -> nth(candidates(call, frame(call, row)), (Long) argument(call, 1, row) - 1, null);
            case AGGREGATE ->
                groups.aggregate(
                        call.aggregate(), frame(call, row).mapToObj(rows::get).toList());
        };
    }

    private long bucket(int row, long buckets) {
        long bucket = 0;
        for (long filled = 0; filled <= row; bucket++) {
            filled += rows.size() / buckets + (bucket < rows.size() % buckets ? 1 : 0);
        }
        return bucket;
    }

    private Object neighbour(WindowCall call, int row, int direction) {
        long offset = argument(call, 1, row) instanceof Long given ? given : 1;
        IntStream away = IntStream.iterate(row + direction, at -> at >= 0 && at < rows.size(), at -> at + direction);
        return offset == 0 ? argument(call, 0, row) : nth(candidates(call, away), offset - 1, argument(call, 2, row));
    }

    private List<Object> candidates(WindowCall call, IntStream places) {
        return places.mapToObj(row -> argument(call, 0, row))
                .filter(value -> value != null || !call.ignoresNulls())
                .toList();
    }

    private static Object nth(List<Object> values, long index, Object otherwise) {
        return index >= 0 && index < values.size() ? values.get((int) index) : otherwise;
    }

    private IntStream frame(WindowCall call, int row) {
        WindowCall.Frame frame = call.frame();
        return places().filter(other -> beyond(frame.unit(), frame.start(), row, other) >= 0
                        && beyond(frame.unit(), frame.end(), row, other) <= 0)
                .filter(other -> switch (frame.exclusion()) {
                    case NO_OTHERS -> true;
                    case CURRENT_ROW -> other != row;
                    case GROUP -> peerGroup[other] != peerGroup[row];
                    case TIES -> other == row || peerGroup[other] != peerGroup[row];
                });
    }

    /** Negative if the other row lies before this bound of the row's frame, and positive if after it. */
    private long beyond(WindowCall.Unit unit, WindowCall.Bound bound, int row, int other) {
        long distance = unit == WindowCall.Unit.ROWS ? other - row : peerGroup[other] - peerGroup[row];
        return switch (bound.edge()) {
            case UNBOUNDED_PRECEDING -> 1;
            case UNBOUNDED_FOLLOWING -> -1;
            case CURRENT_ROW -> distance;
            case PRECEDING, FOLLOWING ->
                unit == WindowCall.Unit.RANGE
                        ? groups.compare(
                                order.get(0), rows.get(other), order.get(0).column(), rows.get(row), bound.column())
                        : distance
                                + (Long) rows.get(row).get(bound.column())
                                        * (bound.edge() == WindowCall.Edge.PRECEDING ? 1 : -1);
        };
    }

    private Object argument(WindowCall call, int index, int row) {
        return index < call.arguments().size()
                ? rows.get(row).get(call.arguments().get(index))
                : null;
    }

    private IntStream places() {
        return IntStream.range(0, rows.size());
    }
}
