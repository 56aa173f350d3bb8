package io.sheafdb.planner.internal.optimize.join;

import static java.util.Objects.requireNonNull;

import io.sheafdb.planner.internal.optimize.algebra.Plans;
import io.sheafdb.planner.internal.optimize.cost.Estimator;
import io.sheafdb.planner.internal.optimize.join.JoinTrees.Tree;
import io.sheafdb.planner.internal.plan.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the cheapest bushy order for each tree of joins. Semi, anti, mark and left joins move with the inner ones. */
public final class JoinOrder {
    /** The search tries 3 to this power ways to split a set. */
    private static final int MOST_FOR_FULL_SEARCH = 10;

    private final Estimator estimator;

    public JoinOrder(Estimator estimator) {
        this.estimator = estimator;
    }

    public Plan order(Plan plan) {
        if (!JoinGraph.isReorderable(plan)) {
            return Plans.mapInputs(plan, this::order);
        }
        JoinGraph graph = new JoinGraph(plan, this::order);
        ImpliedFilters.addTo(graph);
        JoinTrees trees = new JoinTrees(graph, estimator);
        List<Tree> parts = new ArrayList<>(trees.leaves());
        Map<Long, Tree> candidates = new HashMap<>();
        while (parts.size() > MOST_FOR_FULL_SEARCH) {
            joinSmallest(trees, parts, candidates);
        }
        return trees.plan(search(trees, parts));
    }

    /** Replaces the two parts whose join looks smallest by that join. */
    private static void joinSmallest(JoinTrees trees, List<Tree> parts, Map<Long, Tree> candidates) {
        Tree best = null;
        double bestSize = Double.POSITIVE_INFINITY;
        boolean bestKeyed = false;
        for (Tree left : parts) {
            for (Tree right : parts) {
                if (left.relations() == right.relations() || !trees.canJoin(left, right)) {
                    continue;
                }
                boolean keyed = trees.isKeyed(left, right);
                if (bestKeyed && !keyed) {
                    continue;
                }
                Tree joined = candidates.computeIfAbsent(
                        left.relations() | right.relations(), both -> trees.join(left, right, trees.rows(left, right)));
                double size = joined.rows() + Math.min(left.rows(), right.rows());
                if (best == null || keyed != bestKeyed || size < bestSize) {
                    best = joined;
                    bestSize = size;
                    bestKeyed = keyed;
                }
            }
        }
        long relations = requireNonNull(best).relations();
        parts.removeIf(part -> (part.relations() & relations) != 0);
        parts.add(best);
    }

    /** Dynamic programming over the subsets of the parts. */
    private static Tree search(JoinTrees trees, List<Tree> parts) {
        @Nullable Tree[] best = new Tree[1 << parts.size()];
        for (int set = 1; set < best.length; set++) {
            if (Integer.bitCount(set) == 1) {
                best[set] = parts.get(Integer.numberOfTrailingZeros(set));
                continue;
            }
            // The rows are the same for every split; a split along keys estimates them best.
            double rows = Double.NaN;
            for (boolean keyed : new boolean[] {true, false}) {
                for (int subset = (set - 1) & set; subset > 0; subset = (subset - 1) & set) {
                    Tree left = best[set ^ subset];
                    Tree right = best[subset];
                    if (left == null
                            || right == null
                            || !trees.canJoin(left, right)
                            || trees.isKeyed(left, right) != keyed) {
                        continue;
                    }
                    rows = Double.isNaN(rows) ? trees.rows(left, right) : rows;
                    Tree joined = trees.join(left, right, rows);
                    Tree known = best[set];
                    best[set] = known == null || joined.cost() < known.cost() ? joined : known;
                }
                if (best[set] != null) {
                    break;
                }
            }
        }
        return requireNonNull(best[best.length - 1]);
    }
}
