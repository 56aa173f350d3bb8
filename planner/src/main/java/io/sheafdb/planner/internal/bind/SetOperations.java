package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.plan.JoinKind;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.syntax.Query;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes UNION, INTERSECT and EXCEPT with the plan's own steps. In all of them NULL equals NULL. */
final class SetOperations {
    private SetOperations() {}

    static BoundQuery bind(Query.SetOperation operation, Environment environment) {
        List<BoundQuery> operands = new ArrayList<>();
        for (Query node : operation.operands()) {
            operands.add(QueryBinder.bind(node, environment));
        }
        return combine(operation, operands, environment.typing());
    }

    static void checkWidths(Query.SetOperation operation, List<BoundQuery> operands) {
        int width = operands.get(0).width();
        for (int i = 1; i < operands.size(); i++) {
            if (operands.get(i).width() != width) {
                throw operation
                        .operands()
                        .get(i)
                        .place()
                        .error(
                                SqlState.SYNTAX_ERROR,
                                "This side of " + operation.operator() + " has "
                                        + Binding.count(operands.get(i).width(), "column") + ", but the first has "
                                        + width + ".");
            }
        }
    }

    /** @param operands the operation's own, or the first of them */
    static BoundQuery combine(Query.SetOperation operation, List<BoundQuery> operands, Typing typing) {
        checkWidths(operation, operands);
        List<Plan> inputs = unify(operands, operation.operator().name(), typing);
        int width = operands.get(0).width();
        if (operation.operator() != Query.SetOperator.UNION || !operation.all()) {
            for (Attribute column : inputs.get(0).output()) {
                typing.checkKey(column.type(), operation.operator().name(), operation.place());
            }
        }
        Plan plan;
        if (operation.operator() == Query.SetOperator.UNION) {
            plan = new Plan.UnionAll(inputs);
        } else {
            JoinKind kind = operation.operator() == Query.SetOperator.INTERSECT ? JoinKind.SEMI : JoinKind.ANTI;
            // With ALL, the nth copy of a row on the left is matched by the nth copy on the right.
            plan = operation.all()
                    ? match(kind, numbered(inputs.get(0), width), numbered(inputs.get(1), width))
                    : match(kind, inputs.get(0), inputs.get(1));
        }
        BoundQuery result = BoundQuery.of(operation.all() ? plan : distinct(plan, width), operation.place());
        return new BoundQuery(result.input(), result.outputs().subList(0, width));
    }

    static Plan distinct(Plan plan, int width) {
        return new Plan.Aggregate(plan, firstColumns(width), List.of());
    }

    private static List<Plan> unify(List<BoundQuery> operands, String construct, Typing typing) {
        List<SqlType> types = new ArrayList<>();
        for (BoundQuery.Output last : operands.get(operands.size() - 1).outputs()) {
            List<Expr> values = operands.stream()
                    .map(operand -> operand.outputs().get(types.size()).value())
                    .toList();
            types.add(typing.commonColumnType(values, construct, last.place()));
        }
        List<Plan> plans = new ArrayList<>();
        for (BoundQuery operand : operands) {
            List<Expr> values = new ArrayList<>();
            for (BoundQuery.Output output : operand.outputs()) {
                values.add(typing.coerce(output.value(), types.get(values.size()), output.place()));
            }
            plans.add(operand.plan(values));
        }
        return plans;
    }

    private static Plan numbered(Plan plan, int width) {
        return Plan.Window.numbering(plan, firstColumns(width), List.of());
    }

    private static Plan match(JoinKind kind, Plan left, Plan right) {
        List<Attribute> leftColumns = left.output();
        List<Attribute> rightColumns = right.output();
        List<Expr> equalities = new ArrayList<>();
        for (int i = 0; i < leftColumns.size(); i++) {
            Expr first = new ColumnRef(
                    i, leftColumns.get(i).type(), leftColumns.get(i).nullable());
            Expr second = new ColumnRef(
                    leftColumns.size() + i, first.type(), rightColumns.get(i).nullable());
            boolean anyNull = first.nullable() || second.nullable();
            equalities.add(new Compare(anyNull ? Compare.Op.NOT_DISTINCT : Compare.Op.EQUAL, first, second));
        }
        return new Plan.Join(kind, left, right, Exprs.and(equalities), false);
    }

    private static List<Integer> firstColumns(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
