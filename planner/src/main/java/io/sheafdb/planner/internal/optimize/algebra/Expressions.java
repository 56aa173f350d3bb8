package io.sheafdb.planner.internal.optimize.algebra;

import io.sheafdb.planner.internal.plan.OuterValue;
import io.sheafdb.planner.internal.plan.Subquery;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Types;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Questions about expressions, and rewrites of their columns. */
public final class Expressions {
    private Expressions() {}

    /** Whether two evaluations in one statement may differ. */
    public static boolean isVolatile(Expr expr) {
        return Exprs.any(expr, Expressions::isVolatileCall);
    }

    public static boolean isVolatileCall(Expr expr) {
        return expr instanceof Call call
                && call.function().has(ScalarFunction.Trait.VOLATILE)
                && !call.function().has(ScalarFunction.Trait.FIXED_PER_STATEMENT);
    }

    /** Whether it must be evaluated where it stands, and only there. */
    public static boolean isImmovable(Expr expr) {
        return isVolatile(expr) || Exprs.any(expr, Anchored.class::isInstance);
    }

    /** Whether it may be evaluated on any row, any number of times. */
    public static boolean isHarmless(Expr expr) {
        return !Exprs.mayFail(expr) && !isImmovable(expr);
    }

    public static boolean readsColumns(Expr expr) {
        return Exprs.any(expr, ColumnRef.class::isInstance);
    }

    public static boolean isCorrelated(Expr expr) {
        return Exprs.any(expr, OuterValue.class::isInstance);
    }

    public static boolean hasSubquery(Expr expr) {
        return Exprs.any(expr, Subquery.class::isInstance);
    }

    /** The equality on which a join could hash for this conjunct, if its operands lay on different sides. */
    public static @Nullable Compare equality(Expr conjunct) {
        if (conjunct instanceof Coalesce coalesce
                && coalesce.operands().size() == 2
                && coalesce.operands().get(1).equals(Literal.FALSE)) {
            return equality(coalesce.operands().get(0));
        }
        return conjunct instanceof Compare compare
                        && (compare.op() == Compare.Op.EQUAL || compare.op() == Compare.Op.NOT_DISTINCT)
                ? compare
                : null;
    }

    /** Whether it equates two values that both come from columns, as a join key does. */
    public static boolean equatesColumns(Expr conjunct) {
        Compare equality = equality(conjunct);
        return equality != null && readsColumns(equality.left()) && readsColumns(equality.right());
    }

    /** Equality under which NULL matches NULL. */
    public static Expr same(Expr left, Expr right) {
        return new Compare(
                left.nullable() && right.nullable() ? Compare.Op.NOT_DISTINCT : Compare.Op.EQUAL, left, right);
    }

    public static Literal bigint(long value) {
        return new Literal(Types.BIGINT, value);
    }

    /** {@code CASE WHEN condition THEN value END}. */
    public static Expr onlyIf(Expr condition, Expr value) {
        return new Case(List.of(condition, value, new Literal(value.type(), null)));
    }

    /** Replaces each column by the expression at its position. */
    public static Expr substitute(Expr expr, List<? extends Expr> columns) {
        // Keeping a column that is replaced by its equal saves a copy of all that lies above it.
        return Exprs.rewrite(
                expr,
                part -> part instanceof ColumnRef column && !column.equals(columns.get(column.index()))
                        ? columns.get(column.index())
                        : part);
    }

    public static List<Expr> substitute(List<Expr> exprs, List<? extends Expr> columns) {
        return exprs.stream().map(expr -> substitute(expr, columns)).toList();
    }

    /** Replaces each outer value by the expression at its position. */
    public static Expr resolve(Expr expr, List<? extends Expr> outerValues) {
        return Exprs.rewrite(expr, part -> part instanceof OuterValue value ? outerValues.get(value.index()) : part);
    }

    public static Expr shift(Expr expr, int distance) {
        return distance == 0 ? expr : Exprs.remap(expr, column -> column + distance);
    }

    public static BitSet columns(List<Expr> exprs) {
        BitSet columns = new BitSet();
        exprs.forEach(expr -> columns.or(Exprs.columns(expr)));
        return columns;
    }
}
