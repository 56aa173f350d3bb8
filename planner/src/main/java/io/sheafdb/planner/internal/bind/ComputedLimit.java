package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.plan.SortKey;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Types;
import java.util.List;

/** Plans a LIMIT or OFFSET that holds a subquery or an outer column, by numbering the rows. */
final class ComputedLimit {
    private ComputedLimit() {}

    /** The input's columns, and then others. */
    static Plan plan(Plan input, Expr offset, Expr count) {
        Plan rows = input instanceof Plan.Sort sort
                ? Plan.Window.numbering(sort.input(), List.of(), sort.keys())
                : Plan.Window.numbering(input, List.of(), List.of());
        Expr number = Columns.last(rows);
        Columns columns = new Columns(rows);
        Expr skipped = columns.add(new Coalesce(
                List.of(checked(offset, "OFFSET", SqlState.INVALID_OFFSET), new Literal(Types.BIGINT, 0L))));
        Expr most = columns.add(new Coalesce(
                List.of(checked(count, "LIMIT", SqlState.INVALID_LIMIT), new Literal(Types.BIGINT, Long.MAX_VALUE))));
        Expr kept = Dialects.named(Dialects.DEFAULT).operator("-", List.of(number, skipped));
        Expr test = Exprs.and(List.of(
                new Compare(Compare.Op.LESS_OR_EQUAL, kept, most), new Compare(Compare.Op.GREATER, number, skipped)));
        return new Plan.Sort(
                new Plan.Filter(columns.plan(), test),
                List.of(new SortKey(input.output().size(), false, false)));
    }

    private static Expr checked(Expr count, String clause, SqlState state) {
        Kernel kernel = (arguments, rows, out) -> {
            for (int row = 0; row < rows; row++) {
                if (arguments[0].getLong(row) < 0) {
                    throw state.error(clause + " is " + arguments[0].getLong(row)
                            + ", but must not be negative. Give 0 or more.");
                }
            }
            out.view(arguments[0], rows);
        };
        return ScalarFunction.of(clause, Types.BIGINT, () -> kernel).call(count);
    }
}
