package io.sheafdb.planner.internal.syntax;

import io.sheafdb.planner.internal.plan.JoinKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows that an UPDATE or DELETE is about.
 *
 * @param others the FROM of an UPDATE, or the USING of a DELETE
 */
public record TargetRows(
        Name table,
        @Nullable Name alias,
        @Nullable FromItem others,
        @Nullable Expression where) {
    /** The table and the others, as a query would name them. */
    public FromItem source() {
        FromItem named = new FromItem.Named(table, table.place());
        FromItem target = alias == null ? named : new FromItem.Aliased(named, alias, List.of(), table.place());
        return others == null
                ? target
                : new FromItem.Joined(JoinKind.INNER, target, others, null, List.of(), false, false, others.place());
    }
}
