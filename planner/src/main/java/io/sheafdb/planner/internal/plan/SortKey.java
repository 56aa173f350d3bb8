package io.sheafdb.planner.internal.plan;

public record SortKey(int column, boolean descending, boolean nullsFirst) {}
