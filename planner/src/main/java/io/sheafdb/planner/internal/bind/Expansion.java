package io.sheafdb.planner.internal.bind;

import static java.util.Objects.requireNonNull;

import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.type.Types;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Rows repeated for the elements of arrays. Several arrays advance together, and the shorter ones give NULL.
 *
 * @param plan the input's columns, then others, and last the element's position if there was any array
 */
record Expansion(Plan plan, List<Expr> values) {
    /** Plans each {@link Unnested} in the values, the inner ones first. */
    static Expansion of(Plan input, List<Expr> values) {
        Set<Unnested> innermost = new LinkedHashSet<>();
        values.forEach(value -> collect(value, innermost));
        if (innermost.isEmpty()) {
            return new Expansion(input, values);
        }
        Columns columns = new Columns(input);
        Map<Expr, Expr> arrays = new HashMap<>();
        innermost.forEach(use -> arrays.put(use, columns.add(use.array())));
        Plan rows = columns.plan();
        Expr longest = null;
        for (Unnested use : innermost) {
            Expr length = Nested.length(requireNonNull(arrays.get(use)), Types.BIGINT);
            Columns counted = new Columns(rows);
            longest = counted.add(longest == null ? length : greater(longest, length));
            rows = counted.plan();
        }
        Plan repeated = new Plan.Repeat(rows, ((ColumnRef) requireNonNull(longest)).index());
        Expr position = Columns.last(repeated);
        return of(
                repeated,
                values.stream().map(value -> replace(value, arrays, position)).toList());
    }

    private static Expr greater(Expr first, Expr second) {
        return new Case(
                List.of(new Compare(Compare.Op.LESS, first, second), second, new Coalesce(List.of(first, second))));
    }

    private static void collect(Expr expr, Set<Unnested> innermost) {
        if (expr instanceof Unnested use && !Unnested.isIn(use.array())) {
            innermost.add(use);
        } else {
            expr.children().forEach(child -> collect(child, innermost));
        }
    }

    private static Expr replace(Expr expr, Map<Expr, Expr> arrays, Expr position) {
        return Exprs.rewrite(expr, part -> {
            Expr array = part instanceof Unnested ? arrays.get(part) : null;
            return array == null ? part : Nested.element(array, position);
        });
    }
}
