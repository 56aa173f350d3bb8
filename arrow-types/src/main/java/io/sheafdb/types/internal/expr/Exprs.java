package io.sheafdb.types.internal.expr;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Builds, searches and rewrites expressions. */
public final class Exprs {
    private Exprs() {}

    public static boolean anyNullable(List<Expr> exprs) {
        for (Expr expr : exprs) {
            if (expr.nullable()) {
                return true;
            }
        }
        return false;
    }

    /** The operands of an AND, at any depth, in order. TRUE has none. */
    public static List<Expr> conjuncts(Expr expr) {
        if (expr instanceof Logic logic && logic.op() == Logic.Op.AND) {
            List<Expr> all = new ArrayList<>();
            logic.operands().forEach(operand -> all.addAll(conjuncts(operand)));
            return all;
        }
        return expr.equals(Literal.TRUE) ? List.of() : List.of(expr);
    }

    public static Expr and(List<Expr> operands) {
        return operands.isEmpty()
                ? Literal.TRUE
                : operands.size() == 1 ? operands.get(0) : new Logic(Logic.Op.AND, operands);
    }

    public static Expr or(List<Expr> operands) {
        return operands.isEmpty()
                ? Literal.FALSE
                : operands.size() == 1 ? operands.get(0) : new Logic(Logic.Op.OR, operands);
    }

    /** {@code condition IS TRUE}. */
    public static Expr isTrue(Expr condition) {
        return condition.nullable() ? new Coalesce(List.of(condition, Literal.FALSE)) : condition;
    }

    /** Whether the expression or any part of it passes the test. */
    public static boolean any(Expr expr, Predicate<Expr> test) {
        if (test.test(expr)) {
            return true;
        }
        for (Expr child : expr.children()) {
            if (any(child, test)) {
                return true;
            }
        }
        return false;
    }

    public static boolean mayFail(Expr expr) {
        return any(expr, part -> part instanceof Call call && !call.function().has(ScalarFunction.Trait.NEVER_FAILS));
    }

    public static boolean isVolatile(Expr expr) {
        return any(expr, part -> part instanceof Call call && call.function().has(ScalarFunction.Trait.VOLATILE));
    }

    /** The input columns that the expression reads. */
    public static BitSet columns(Expr expr) {
        BitSet columns = new BitSet();
        addColumns(expr, columns);
        return columns;
    }

    private static void addColumns(Expr expr, BitSet columns) {
        if (expr instanceof ColumnRef column) {
            columns.set(column.index());
        }
        expr.children().forEach(child -> addColumns(child, columns));
    }

    /** Applies the rule to each part, children first. */
    @SuppressWarnings("ReferenceEquality") // Only to skip a copy; a deep comparison would be quadratic.
    public static Expr rewrite(Expr expr, UnaryOperator<Expr> rule) {
        List<Expr> children = expr.children();
        List<Expr> rewritten = new ArrayList<>(children.size());
        boolean changed = false;
        for (Expr child : children) {
            Expr replacement = rewrite(child, rule);
            changed |= replacement != child;
            rewritten.add(replacement);
        }
        return rule.apply(changed ? expr.withChildren(rewritten) : expr);
    }

    /** Renumbers the columns that the expression reads. */
    public static Expr remap(Expr expr, IntUnaryOperator mapping) {
        return rewrite(
                expr,
                part -> part instanceof ColumnRef column
                        ? new ColumnRef(mapping.applyAsInt(column.index()), column.type(), column.nullable())
                        : part);
    }
}
