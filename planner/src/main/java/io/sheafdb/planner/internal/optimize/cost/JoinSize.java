package io.sheafdb.planner.internal.optimize.cost;

import io.sheafdb.planner.internal.optimize.algebra.Expressions;
import io.sheafdb.planner.internal.plan.JoinKind;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Estimates the rows of a join. */
public final class JoinSize {
    private static final double RESIDUAL_MATCHES = 0.75;
    private static final double LEAST_UNMATCHED = 0.1;

    private static final double FURTHER_GUESS = 3;

    private JoinSize() {}

    /** The keys that link one pair of tables. */
    private static final class Link {
        private double leftCombinations = 1;
        private double rightCombinations = 1;
        private double widestKey = 1;
        private boolean guessed = true;

        /** The parts of a composite key are not independent: it has no more values than its table has rows. */
        double domain() {
            return Math.max(widestKey, Math.min(leftCombinations, rightCombinations));
        }
    }

    /**
     * @param columns all that the conjuncts read
     * @param isLeft tells the columns of the left input
     */
    public static double rows(
            JoinKind kind,
            double left,
            double right,
            List<Expr> conjuncts,
            List<ColumnEstimate> columns,
            IntPredicate isLeft) {
        Estimate pairs = new Estimate(Math.max(left, right), columns);
        Map<List<ColumnEstimate.Origin>, Link> links = new LinkedHashMap<>();
        double residual = 1;
        for (Expr conjunct : conjuncts) {
            Compare key = key(conjunct, isLeft);
            if (key == null) {
                residual *= Selectivity.of(conjunct, pairs);
                continue;
            }
            ColumnEstimate leftKey = pairs.of(key.left());
            ColumnEstimate rightKey = pairs.of(key.right());
            // With nothing known, take it for a foreign key into the smaller table.
            double guess = Math.min(leftKey.origin().rows(), rightKey.origin().rows());
            double leftValues = leftKey.distinctOr(guess);
            double rightValues = rightKey.distinctOr(guess);
            Link link = links.computeIfAbsent(List.of(leftKey.origin(), rightKey.origin()), origins -> new Link());
            link.leftCombinations = Math.min(
                    link.leftCombinations * leftValues, leftKey.origin().rows());
            link.rightCombinations = Math.min(
                    link.rightCombinations * rightValues, rightKey.origin().rows());
            link.guessed &= Double.isNaN(leftKey.distinct()) || Double.isNaN(rightKey.distinct());
            link.widestKey = Math.max(link.widestKey, Math.max(leftValues, rightValues));
        }
        double domain = 1;
        double rightValues = 1;
        List<Link> surestFirst = new ArrayList<>(links.values());
        surestFirst.sort(
                Comparator.<Link, Boolean>comparing(link -> link.guessed).thenComparingDouble(link -> -link.domain()));
        for (Link link : surestFirst) {
            // A product of guesses would promise a single row, and with it cheap cross products.
            double most = link.guessed && domain > 1 ? FURTHER_GUESS : Double.MAX_VALUE;
            domain *= Math.min(most, link.domain());
            rightValues *= Math.min(most, link.rightCombinations);
        }
        double inner = left * right * residual / domain;
        double matched = Math.min(1, Math.min(right, rightValues) / domain) * (residual < 1 ? RESIDUAL_MATCHES : 1);
        return Estimate.bounded(
                switch (kind) {
                    case INNER -> inner;
                    case LEFT -> Math.max(inner, left);
                    case RIGHT -> Math.max(inner, right);
                    case FULL -> Math.max(inner, Math.max(left, right));
                    case SEMI -> left * matched;
                    case ANTI -> left * Math.max(LEAST_UNMATCHED, 1 - matched);
                    case MARK -> left;
                });
    }

    /** The conjunct as a hash key with its left operand from the left input, or null if it is none. */
    private static @Nullable Compare key(Expr conjunct, IntPredicate isLeft) {
        Compare equality = Expressions.equality(conjunct);
        if (equality == null) {
            return null;
        }
        if (readsOnly(equality.left(), isLeft) && readsOnly(equality.right(), isLeft.negate())) {
            return equality;
        }
        return readsOnly(equality.right(), isLeft) && readsOnly(equality.left(), isLeft.negate())
                ? new Compare(equality.op(), equality.right(), equality.left())
                : null;
    }

    private static boolean readsOnly(Expr expr, IntPredicate side) {
        if (expr instanceof ColumnRef column) {
            return side.test(column.index());
        }
        BitSet columns = Exprs.columns(expr);
        return !columns.isEmpty() && columns.stream().allMatch(side);
    }
}
