package io.sheafdb.planner.internal.catalog;

import io.sheafdb.types.internal.expr.Expr;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a table's definition says about new rows, beyond its columns' types and NOT NULL.
 *
 * @param defaults by column name
 * @param open null unless rows may have fields that the table does not declare
 */
public record TableRules(
        Map<String, Default> defaults, @Nullable OpenFields open) {
    public static final TableRules NONE = new TableRules(Map.of(), null);

    public TableRules {
        defaults = Map.copyOf(defaults);
    }

    /**
     * @param value has the column's type, and reads no column or parameter
     * @param text as it was written
     */
    public record Default(Expr value, String text) {}
}
