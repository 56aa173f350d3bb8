package io.sheafdb.planner.internal.optimize.calcite;

import io.sheafdb.planner.internal.optimize.algebra.Anchored;
import io.sheafdb.planner.internal.optimize.algebra.Expressions;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.InList;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Logic;
import io.sheafdb.types.internal.expr.Not;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.calcite.plan.Strong;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * Carries expressions into Calcite and back. Calcite sees the columns that they read, a condition's AND and OR, and
 * where NULL gives NULL. All else is opaque and of one nullable type, so it cannot apply its own semantics to a value.
 */
final class RexConverter {
    private final RexBuilder builder;
    private final RelDataType valueType;
    private int operators;

    RexConverter(RexBuilder builder) {
        this.builder = builder;
        this.valueType = builder.getTypeFactory()
                .createTypeWithNullability(builder.getTypeFactory().createSqlType(SqlTypeName.BOOLEAN), true);
    }

    /** One operation. Its name is unique, so that Calcite never takes two volatile calls for the same. */
    private static final class Operation extends SqlSpecialOperator {
        private final Expr expr;

        Operation(int number, Expr expr, RelDataType type) {
            super("op" + number, SqlKind.OTHER_FUNCTION, 2, true, ReturnTypes.explicit(type), null, null);
            this.expr = expr;
        }

        @Override
        public Supplier<Strong.Policy> getStrongPolicyInference() {
            boolean strict = expr instanceof Not
                    || (expr instanceof InList list && !list.constants().isEmpty())
                    || (expr instanceof Compare compare && !compare.op().isNullSafe())
                    || (expr instanceof Call call && !call.function().has(ScalarFunction.Trait.SEES_NULLS));
            return () -> strict ? Strong.Policy.ANY : Strong.Policy.AS_IS;
        }
    }

    RelDataType valueType() {
        return valueType;
    }

    RexNode column(int index) {
        return new RexInputRef(index, valueType);
    }

    RexNode condition(Expr expr) {
        if (expr.equals(Literal.TRUE)) {
            return builder.makeLiteral(true);
        } else if (expr instanceof Logic logic) {
            SqlOperator operator = logic.op() == Logic.Op.AND ? SqlStdOperatorTable.AND : SqlStdOperatorTable.OR;
            List<RexNode> operands =
                    logic.operands().stream().map(this::condition).toList();
            return builder.makeCall(valueType, operator, RexUtil.flatten(operands, operator));
        } else if (expr instanceof Not not && not.operand() instanceof IsNull test) {
            return builder.makeCall(valueType, SqlStdOperatorTable.IS_NOT_NULL, List.of(value(test.operand())));
        }
        return value(expr);
    }

    RexNode value(Expr expr) {
        if (expr instanceof ColumnRef column) {
            return column(column.index());
        }
        List<Expr> operands = expr instanceof InList list ? List.of(list.value()) : expr.children();
        List<RexNode> converted = new ArrayList<>(operands.size());
        for (Expr operand : operands) {
            converted.add(value(operand));
        }
        return builder.makeCall(valueType, new Operation(operators++, expr, valueType), converted);
    }

    static Expr toExpr(RexNode node, List<Expr> columns) {
        if (node instanceof RexInputRef column) {
            return columns.get(column.getIndex());
        } else if (node instanceof RexLiteral literal) {
            return new Literal(Types.BOOLEAN, literal.getValueAs(Boolean.class));
        }
        RexCall call = (RexCall) node;
        List<Expr> operands = new ArrayList<>();
        for (RexNode operand : call.getOperands()) {
            operands.add(toExpr(operand, columns));
        }
        if (call.getOperator() instanceof Operation operation) {
            return operation.expr instanceof InList list
                    ? new InList(operands.get(0), list.constants())
                    : operation.expr.withChildren(operands);
        }
        return switch (call.getKind()) {
            case AND -> Exprs.and(operands);
            case OR -> Exprs.or(operands);
            case IS_NOT_NULL -> new Not(new IsNull(operands.get(0)));
            default -> throw new IllegalArgumentException("Calcite made an unknown call: " + call);
        };
    }

    /** Whether the node's own operations include one that may fail. */
    static boolean mayFail(RexNode node) {
        return any(
                node,
                expr -> expr instanceof InList list
                        ? list.constants().stream().anyMatch(Exprs::mayFail)
                        : expr instanceof Call call && !call.function().has(ScalarFunction.Trait.NEVER_FAILS));
    }

    static boolean isImmovable(RexNode node) {
        return any(node, expr -> expr instanceof Anchored || Expressions.isVolatileCall(expr));
    }

    private static boolean any(RexNode node, Predicate<Expr> test) {
        if (!(node instanceof RexCall call)) {
            return false;
        }
        return (call.getOperator() instanceof Operation operation && test.test(operation.expr))
                || call.getOperands().stream().anyMatch(operand -> any(operand, test));
    }
}
