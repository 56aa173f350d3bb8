package io.sheafdb.planner.internal.optimize.cost;

import io.sheafdb.planner.internal.optimize.algebra.Expressions;
import io.sheafdb.planner.internal.optimize.algebra.Plans;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.InList;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.type.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Orders a filter's conjuncts so that those which drop the most rows for the least work come first. */
public final class ConjunctOrder {
    private static final double TEXT_FACTOR = 4;
    private static final double CALL_COST = 3;

    private static final double FEW_VALUES = 256;

    private ConjunctOrder() {}

    private record Ranked(List<Expr> conjuncts, double rank) {}

    /** Conjuncts that may fail or are volatile keep their order, after all others. */
    public static List<Expr> sort(List<Expr> conjuncts, Estimate input) {
        // Tests of the same columns stay together: the two ends of a range drop far more than either does.
        Map<BitSet, Set<Expr>> groups = new LinkedHashMap<>();
        List<Expr> last = new ArrayList<>();
        for (Expr conjunct : conjuncts) {
            if (Expressions.isHarmless(conjunct)) {
                groups.computeIfAbsent(Exprs.columns(conjunct), columns -> new LinkedHashSet<>())
                        .add(conjunct);
            } else {
                last.add(conjunct);
            }
        }
        List<Ranked> ranked = new ArrayList<>();
        for (Set<Expr> group : groups.values()) {
            List<Expr> members = new ArrayList<>(group);
            members.sort(Comparator.comparingDouble(ConjunctOrder::cost));
            double dropped = 1 - Selectivity.of(Exprs.and(members), input);
            Expr dearest = members.get(members.size() - 1);
            double cost = isTestOfFewValues(dearest, input) ? 1 : cost(dearest);
            ranked.add(new Ranked(members, cost / Math.max(dropped, 0.001)));
        }
        ranked.sort(Comparator.comparingDouble(Ranked::rank));
        return Plans.concat(
                ranked.stream().flatMap(group -> group.conjuncts().stream()).toList(), last);
    }

    /** Text with few values is stored as codes, and a test of it alone runs once per value. */
    private static boolean isTestOfFewValues(Expr conjunct, Estimate input) {
        return Exprs.any(
                        conjunct,
                        part -> part instanceof ColumnRef && part.type().kind() == Kind.TEXT)
                && input.of(conjunct).distinct() <= FEW_VALUES;
    }

    private static double cost(Expr expr) {
        List<Expr> children = expr instanceof InList list ? List.of(list.value()) : expr.children();
        if (children.isEmpty()) {
            return 0;
        }
        double own = expr instanceof Call ? CALL_COST : expr instanceof InList ? 2 : 1;
        if (children.get(0).type().kind() == Kind.TEXT && !(expr instanceof IsNull)) {
            own *= TEXT_FACTOR;
        }
        for (Expr child : children) {
            own += cost(child);
        }
        return own;
    }
}
