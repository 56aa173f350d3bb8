package io.sheafdb.planner.internal.plan;

import java.util.function.IntUnaryOperator;

public record SortKey(int column, boolean descending, boolean nullsFirst) {
    public SortKey remap(IntUnaryOperator moved) {
        return new SortKey(moved.applyAsInt(column), descending, nullsFirst);
    }
}
