package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.plan.Subquery;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.planner.internal.syntax.Query;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import java.util.ArrayList;
import java.util.List;

/** Binds one query that stands in an expression. */
final class SubqueryBinder {
    private final Typing typing;
    private final BoundQuery query;
    private final List<Expr> captured;

    SubqueryBinder(ExpressionBinder binder, Query node) {
        Correlation correlation = new Correlation(binder.environment().correlation());
        this.typing = binder.typing();
        this.query = QueryBinder.bind(node, binder.environment().inside(binder, correlation));
        this.captured = correlation.captured();
    }

    Expr scalar() {
        if (query.width() != 1) {
            throw query.outputs()
                    .get(1)
                    .place()
                    .error(
                            SqlState.SYNTAX_ERROR,
                            "A subquery used as a value must have one column, not " + query.width() + ".");
        }
        return new Subquery(Subquery.Form.SCALAR, query.settle(typing), List.of(), Compare.Op.EQUAL, captured);
    }

    Expr exists() {
        // Its select list is never computed.
        Plan rows = new Plan.Project(query.input(), List.of(Literal.TRUE), List.of("found"));
        return new Subquery(Subquery.Form.EXISTS, rows, List.of(), Compare.Op.EQUAL, captured);
    }

    Expr any(Compare.Op op, List<Expr> operands, Place place) {
        if (query.width() != operands.size()) {
            throw place.error(
                    SqlState.SYNTAX_ERROR,
                    "The subquery has " + Binding.count(query.width(), "column") + ", but is compared with "
                            + Binding.count(operands.size(), "value") + ".");
        }
        if (operands.size() > 1 && op != Compare.Op.EQUAL) {
            throw place.unsupported("This comparison of a row with a subquery", "Use IN, NOT IN or EXISTS.");
        }
        List<Expr> left = new ArrayList<>();
        List<Expr> right = new ArrayList<>();
        for (int i = 0; i < operands.size(); i++) {
            Compare pair =
                    comparable(op, operands.get(i), query.outputs().get(i).value(), place);
            left.add(pair.left());
            right.add(pair.right());
        }
        return new Subquery(Subquery.Form.ANY, query.plan(right), left, op, captured);
    }

    /** The two sides, each converted on its own, since they are computed over different rows. */
    private Compare comparable(Compare.Op op, Expr left, Expr right, Place place) {
        if (typing.compare(op, left, right, place) instanceof Compare compare
                && compare.op() == op
                && compare.left().type().kind() != Kind.NULL
                && isConverted(compare.left(), left)
                && isConverted(compare.right(), right)) {
            return compare;
        }
        SqlType type = typing.commonColumnType(List.of(left, right), "a comparison with a subquery", place);
        return new Compare(op, typing.coerce(left, type, place), typing.coerce(right, type, place));
    }

    private static boolean isConverted(Expr result, Expr original) {
        return result.equals(original)
                || (result instanceof Literal && original instanceof Literal)
                || (result instanceof Call call
                        && call.arguments().size() == 1
                        && isConverted(call.arguments().get(0), original));
    }
}
