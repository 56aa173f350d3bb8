package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.plan.Subquery;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.planner.internal.syntax.Query;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Not;
import io.sheafdb.types.internal.expr.Parameter;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds one query that stands in an expression. */
final class SubqueryBinder {
    private final Typing typing;
    private final BoundQuery query;
    private final Correlation correlation;
    private final Binding binding;
    private final long size;

    SubqueryBinder(ExpressionBinder binder, Query node) {
        this.correlation = new Correlation(binder.environment().correlation());
        this.binding = binder.environment().binding();
        this.typing = binder.typing();
        long before = binding.size();
        this.query = QueryBinder.bind(node, binder.environment().inside(binder, correlation));
        this.size = binding.size() - before;
    }

    /** For a query that is made, not written. */
    SubqueryBinder(ExpressionBinder binder, BoundQuery query, Correlation correlation) {
        this.correlation = correlation;
        this.binding = binder.environment().binding();
        this.typing = binder.typing();
        this.query = query;
        this.size = query.width();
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
        return new Subquery(
                Subquery.Form.SCALAR, query.settle(typing), List.of(), Compare.Op.EQUAL, correlation.captured());
    }

    /** One value of the subquery's single row, which must have {@code width} of them. */
    Expr column(int index, int width, Place place) {
        if (query.width() != width) {
            throw place.error(
                    SqlState.SYNTAX_ERROR,
                    "The subquery has " + Binding.count(query.width(), "column") + ", but SET lists " + width + ".");
        }
        Plan value = new BoundQuery(query.input(), List.of(query.outputs().get(index))).settle(typing);
        return new Subquery(Subquery.Form.SCALAR, value, List.of(), Compare.Op.EQUAL, correlation.captured());
    }

    Expr exists() {
        // Its select list is never computed.
        return exists(query.input());
    }

    private Expr exists(Plan input) {
        Plan rows = new Plan.Project(input, List.of(Literal.TRUE), List.of("found"));
        return new Subquery(Subquery.Form.EXISTS, rows, List.of(), Compare.Op.EQUAL, correlation.captured());
    }

    Expr any(Compare.Op op, List<Expr> operands, Place place) {
        checkShape(op, operands, place);
        Expr plain = plainAny(op, op, operands, place);
        return plain != null ? plain : holdsForAny(rowTest(op, operands, place), place);
    }

    Expr every(Compare.Op op, List<Expr> operands, Place place) {
        checkShape(op.negated(), operands, place);
        Expr plain = plainAny(op, op.negated(), operands, place);
        return new Not(plain != null ? plain : holdsForAny(new Not(rowTest(op, operands, place)), place));
    }

    private void checkShape(Compare.Op op, List<Expr> operands, Place place) {
        if (query.width() != operands.size()) {
            throw place.error(
                    SqlState.SYNTAX_ERROR,
                    "The subquery has " + Binding.count(query.width(), "column") + ", but is compared with "
                            + Binding.count(operands.size(), "value") + ".");
        }
        if (operands.size() > 1 && op != Compare.Op.EQUAL) {
            throw place.unsupported("This comparison of a row with a subquery", "Use IN, NOT IN or EXISTS.");
        }
    }

    /** Null unless the dialect's comparison is the plain one, of two sides that are each converted on their own. */
    private @Nullable Expr plainAny(Compare.Op written, Compare.Op tested, List<Expr> operands, Place place) {
        List<Expr> left = new ArrayList<>();
        List<Expr> right = new ArrayList<>();
        for (int i = 0; i < operands.size(); i++) {
            Expr column = query.outputs().get(i).value();
            if (!(typing.compare(written, operands.get(i), column, place) instanceof Compare pair)
                    || pair.op() != written
                    || pair.left().type().kind() == Kind.NULL
                    || !isConverted(pair.left(), operands.get(i))
                    || !isConverted(pair.right(), column)) {
                return null;
            }
            left.add(pair.left());
            right.add(pair.right());
        }
        return new Subquery(Subquery.Form.ANY, query.plan(right), left, tested, correlation.captured());
    }

    /** The dialect's comparison, over a row of the query's input. */
    private Expr rowTest(Compare.Op op, List<Expr> operands, Place place) {
        List<Expr> pairs = new ArrayList<>();
        for (Expr operand : operands) {
            boolean constant = operand instanceof Literal || operand instanceof Parameter;
            Expr outer = constant ? operand : correlation.capture(correlation, operand);
            pairs.add(
                    typing.compare(op, outer, query.outputs().get(pairs.size()).value(), place));
        }
        return Exprs.and(pairs);
    }

    /** The three-valued OR of a test over the query's rows. */
    private Expr holdsForAny(Expr test, Place place) {
        Expr found = exists(new Plan.Filter(query.input(), test));
        if (!test.nullable()) {
            return found;
        }
        binding.grow(size, place);
        Expr unknown = exists(new Plan.Filter(query.input(), new IsNull(test)));
        return Exprs.or(List.of(found, Exprs.and(List.of(unknown, new Literal(Types.BOOLEAN, null)))));
    }

    private static boolean isConverted(Expr result, Expr original) {
        return result.equals(original)
                || (result instanceof Literal && original instanceof Literal)
                || (result instanceof Call call
                        && call.arguments().size() == 1
                        && isConverted(call.arguments().get(0), original));
    }
}
