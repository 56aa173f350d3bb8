package io.sheafdb.planner.internal.optimize.algebra;

import io.sheafdb.planner.internal.plan.ConstantFolder;
import io.sheafdb.planner.internal.plan.OuterValue;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.plan.Subquery;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.InList;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Logic;
import io.sheafdb.types.internal.expr.Not;
import io.sheafdb.types.internal.expr.Parameter;
import io.sheafdb.types.internal.expr.ScalarFunction;
import java.util.ArrayList;
import java.util.List;

/** Folds constants and brings conditions into the forms that later steps look for. It holds in three-valued logic. */
public final class Simplifier {
    private final ConstantFolder folder;

    public Simplifier(ConstantFolder folder) {
        this.folder = folder;
    }

    /** Simplifies each expression of the plan and of its subqueries. */
    public Plan simplify(Plan plan) {
        List<Plan> inputs = new ArrayList<>();
        for (Plan input : plan.inputs()) {
            inputs.add(simplify(input));
        }
        return Plans.rebuild(plan, inputs, this::simplify);
    }

    public Expr simplify(Expr expr) {
        return Exprs.rewrite(fold(expr), Simplifier::simplifyPart);
    }

    private Expr fold(Expr expr) {
        if (expr instanceof ColumnRef || expr instanceof Literal) {
            return expr;
        }
        // The folder knows only the expressions that the engine runs.
        if (!Exprs.any(expr, part -> part instanceof Subquery || part instanceof OuterValue)) {
            return folder.fold(expr);
        }
        Expr folded = expr.withChildren(expr.children().stream().map(this::fold).toList());
        return folded instanceof Subquery query
                ? new Subquery(query.form(), simplify(query.plan()), query.operands(), query.op(), query.captured())
                : folded;
    }

    private static Expr simplifyPart(Expr expr) {
        if (isNullByItsOperand(expr)) {
            return new Literal(expr.type(), null);
        } else if (expr instanceof Not not) {
            return negate(not.operand());
        } else if (expr instanceof Logic logic) {
            return logic(logic.op(), logic.operands());
        } else if (expr instanceof Compare compare) {
            return compare(compare);
        } else if (expr instanceof IsNull test && test.operand() instanceof ColumnRef column && !column.nullable()) {
            return Literal.FALSE;
        } else if (expr instanceof Coalesce coalesce
                && !coalesce.operands().get(0).nullable()) {
            return coalesce.operands().get(0);
        }
        return expr;
    }

    /** As in PostgreSQL, the other operands of such an operation are not computed, so they cannot fail. */
    private static boolean isNullByItsOperand(Expr expr) {
        if (expr instanceof InList list) {
            return isNull(list.value()) && !list.constants().isEmpty();
        }
        if ((expr instanceof Call call && !call.function().has(ScalarFunction.Trait.SEES_NULLS))
                || (expr instanceof Compare compare && !compare.op().isNullSafe())) {
            for (Expr operand : expr.children()) {
                if (isNull(operand)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isNull(Expr expr) {
        return expr instanceof Literal literal && literal.value() == null;
    }

    private static Expr negate(Expr expr) {
        if (expr instanceof Not not) {
            return not.operand();
        } else if (expr instanceof Compare compare) {
            return new Compare(compare.op().negated(), compare.left(), compare.right());
        } else if (expr instanceof Logic logic) {
            return logic(
                    logic.op() == Logic.Op.AND ? Logic.Op.OR : Logic.Op.AND,
                    logic.operands().stream().map(Simplifier::negate).toList());
        } else if (expr instanceof Literal literal && literal.value() instanceof Boolean value) {
            return new Literal(literal.type(), !value);
        }
        return new Not(expr);
    }

    private static Expr compare(Compare compare) {
        Compare.Op op = compare.op();
        if (op.isNullSafe() && !compare.left().nullable() && !compare.right().nullable()) {
            op = op == Compare.Op.DISTINCT ? Compare.Op.NOT_EQUAL : Compare.Op.EQUAL;
        }
        boolean constantFirst = compare.left() instanceof Literal || compare.left() instanceof Parameter;
        return constantFirst && Expressions.readsColumns(compare.right())
                ? new Compare(op.mirrored(), compare.right(), compare.left())
                : new Compare(op, compare.left(), compare.right());
    }

    private static Expr logic(Logic.Op op, List<Expr> operands) {
        Literal decisive = op == Logic.Op.AND ? Literal.FALSE : Literal.TRUE;
        List<Expr> kept = new ArrayList<>();
        for (Expr operand : operands) {
            if (operand.equals(decisive)) {
                return decisive;
            } else if (operand instanceof Logic nested && nested.op() == op) {
                kept.addAll(nested.operands());
            } else if (!operand.equals(Literal.TRUE) && !operand.equals(Literal.FALSE)) {
                kept.add(operand);
            }
        }
        if (op == Logic.Op.AND) {
            return Exprs.and(kept);
        }
        return kept.size() < 2 ? Exprs.or(kept) : factor(kept);
    }

    /** Takes the conjuncts that all alternatives share out of an OR, where a join or a scan can use them. */
    private static Expr factor(List<Expr> alternatives) {
        List<List<Expr>> branches = alternatives.stream().map(Exprs::conjuncts).toList();
        List<Expr> common = new ArrayList<>();
        for (Expr candidate : branches.get(0)) {
            // One that may fail moves only if nothing stood before it.
            boolean harmless = Expressions.isHarmless(candidate);
            if (!Expressions.isVolatile(candidate)
                    && branches.stream()
                            .allMatch(
                                    branch -> harmless ? branch.contains(candidate) : branch.indexOf(candidate) == 0)) {
                common.add(candidate);
            }
        }
        if (common.isEmpty()) {
            return asList(alternatives);
        }
        List<Expr> rest = branches.stream()
                .map(branch -> Exprs.and(
                        branch.stream().filter(part -> !common.contains(part)).toList()))
                .toList();
        return logic(Logic.Op.AND, Plans.concat(common, List.of(logic(Logic.Op.OR, rest))));
    }

    /** An OR of alternatives, as IN if they all compare one column with literals. */
    public static Expr asList(List<Expr> alternatives) {
        List<Expr> constants = new ArrayList<>();
        Expr column = null;
        for (Expr alternative : alternatives) {
            if (alternative instanceof Compare compare
                    && compare.op() == Compare.Op.EQUAL
                    && compare.left() instanceof ColumnRef
                    && compare.right() instanceof Literal
                    && (column == null || column.equals(compare.left()))) {
                column = compare.left();
                constants.add(compare.right());
            } else {
                return Exprs.or(alternatives);
            }
        }
        return column == null || constants.size() < 2 ? Exprs.or(alternatives) : new InList(column, constants);
    }
}
