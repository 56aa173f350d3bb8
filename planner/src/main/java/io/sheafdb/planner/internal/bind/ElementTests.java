package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.syntax.Expression;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Logic;
import io.sheafdb.types.internal.expr.Not;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds a comparison with ANY or ALL of an array's elements. */
final class ElementTests {
    private ElementTests() {}

    static Expr bind(Expression.ElementTest test, ExpressionBinder binder) {
        Typing typing = binder.typing();
        Place place = test.place();
        Expr value = binder.bindShared(test.value(), 2, "ANY or ALL");
        Expr array = Unnested.of(
                        binder.bindShared(test.array(), 3, "ANY or ALL"),
                        typing,
                        test.array().place())
                .array();
        Expr holds = test.op() == (test.all() ? Compare.Op.NOT_EQUAL : Compare.Op.EQUAL)
                ? search(value, array, typing, place)
                : null;
        if (holds != null) {
            return test.all() ? new Not(holds) : holds;
        }
        Correlation correlation = new Correlation(binder.environment().correlation());
        Expansion elements =
                Expansion.of(BoundQuery.singleRow(), List.of(new Unnested(correlation.capture(correlation, array))));
        BoundQuery query = new BoundQuery(
                elements.plan(),
                List.of(new BoundQuery.Output("element", elements.values().get(0), place)));
        SubqueryBinder rows = new SubqueryBinder(binder, query, correlation);
        Expr result =
                test.all() ? rows.every(test.op(), List.of(value), place) : rows.any(test.op(), List.of(value), place);
        return array.nullable()
                ? new Case(List.of(new IsNull(array), new Literal(Types.BOOLEAN, null), result))
                : result;
    }

    /** {@code value = ANY (array)} without a join; null unless the dialect compares the elements as they are. */
    private static @Nullable Expr search(Expr value, Expr array, Typing typing, Place place) {
        Expr element = new Unnested(array);
        if (!(typing.compare(Compare.Op.EQUAL, value, element, place) instanceof Compare pair)
                || pair.op() != Compare.Op.EQUAL
                || !pair.right().equals(element)) {
            return null;
        }
        Expr empty = new Compare(Compare.Op.EQUAL, Nested.length(array, Types.BIGINT), new Literal(Types.BIGINT, 0L));
        Expr unknown = new Logic(Logic.Op.AND, List.of(Nested.holdsNull(array), new Literal(Types.BOOLEAN, null)));
        return new Case(List.of(
                empty, Literal.FALSE, new Logic(Logic.Op.OR, List.of(Nested.contains(array, pair.left()), unknown))));
    }
}
