package io.sheafdb.planner.internal.plan;

public enum JoinKind {
    INNER,
    LEFT,
    RIGHT,
    FULL,
    /** The left rows that have a match. */
    SEMI,
    /** The left rows that have none. */
    ANTI,
    /**
     * Every left row, with a last column that is the three-valued OR of the condition over all right rows. It is fast
     * if the condition is one equality, or if its equalities are never NULL.
     */
    MARK;

    public boolean producesRight() {
        return this != SEMI && this != ANTI && this != MARK;
    }

    public boolean keepsUnmatchedLeft() {
        return this == LEFT || this == FULL;
    }

    public boolean keepsUnmatchedRight() {
        return this == RIGHT || this == FULL;
    }
}
