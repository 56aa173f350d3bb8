package io.sheafdb.planner.internal.optimize.join;

import io.sheafdb.planner.internal.optimize.algebra.Expressions;
import io.sheafdb.planner.internal.optimize.algebra.Plans;
import io.sheafdb.planner.internal.plan.JoinKind;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A tree of joins, taken apart into relations and the predicates between them. Columns are numbered across the whole
 * graph, and a set of relations is a bit mask.
 */
final class JoinGraph {
    /**
     * @param kind INNER for a relation that may stand anywhere; any other can only be the right input of such a join
     * @param condition of that join
     * @param requires the relations that must be on that join's left
     * @param columns the numbers of the plan's columns
     * @param added the columns that joining it adds
     */
    record Member(
            Plan plan, JoinKind kind, List<Expr> condition, long requires, List<Integer> columns, List<Integer> added) {
        Member filtered(List<Expr> conjuncts) {
            List<Expr> local = conjuncts.stream()
                    .map(conjunct -> Exprs.remap(conjunct, columns::indexOf))
                    .toList();
            return new Member(Plans.filter(plan, local), kind, condition, requires, columns, added);
        }
    }

    /**
     * A conjunct that applies once its relations are joined.
     *
     * @param first for an equality, the relations of its first operand; otherwise none
     * @param second likewise, of its second
     */
    record Edge(Expr conjunct, long relations, long first, long second) {}

    private final UnaryOperator<Plan> orderInside;
    private final List<Member> members = new ArrayList<>();
    private final List<Edge> edges = new ArrayList<>();
    private final List<List<Integer>> equivalences = new ArrayList<>();
    private final List<ColumnRef> references = new ArrayList<>();
    private final List<Integer> owners = new ArrayList<>();
    private final List<Integer> output;
    private int joins;

    /** @param orderInside applied to each relation's plan */
    JoinGraph(Plan root, UnaryOperator<Plan> orderInside) {
        this.orderInside = orderInside;
        this.output = add(root, false);
    }

    /** Whether the plan's top is a join that can change places with its neighbours. */
    static boolean isReorderable(Plan plan) {
        if (plan instanceof Plan.Join join) {
            return join.kind() == JoinKind.INNER
                    ? !Expressions.isImmovable(join.condition())
                    : join.kind() != JoinKind.FULL && Expressions.isHarmless(join.condition());
        } else if (plan instanceof Plan.Filter filter) {
            return Expressions.isHarmless(filter.condition()) && isReorderable(filter.input());
        }
        return plan instanceof Plan.Project project
                && project.exprs().stream().allMatch(ColumnRef.class::isInstance)
                && isReorderable(project.input());
    }

    List<Member> members() {
        return members;
    }

    List<Edge> edges() {
        return edges;
    }

    /** Sets of columns that are all equal, and not NULL, in every result row. */
    List<List<Integer>> equivalences() {
        return equivalences;
    }

    List<Integer> output() {
        return output;
    }

    ColumnRef reference(int column) {
        return references.get(column);
    }

    int owner(int column) {
        return owners.get(column);
    }

    long relations(Expr expr) {
        return Exprs.columns(expr).stream()
                .mapToLong(column -> 1L << owner(column))
                .reduce(0, (a, b) -> a | b);
    }

    /** Adds conjuncts that read only the relation's columns to its plan. */
    void restrict(int member, List<Expr> conjuncts) {
        members.set(member, members.get(member).filtered(conjuncts));
    }

    /** @param guarding whether a predicate above may fail, so that what drops rows here has to stay below it */
    private List<Integer> add(Plan plan, boolean guarding) {
        boolean dropsRows = plan instanceof Plan.Filter
                || (plan instanceof Plan.Join join && (join.kind() == JoinKind.SEMI || join.kind() == JoinKind.ANTI));
        if (joins == Long.SIZE - 1 || (guarding && dropsRows) || !isReorderable(plan)) {
            Plan ordered = orderInside.apply(plan);
            List<Integer> columns = number(ordered.output());
            members.add(new Member(ordered, JoinKind.INNER, List.of(), 0, columns, columns));
            return columns;
        } else if (plan instanceof Plan.Join join) {
            if (join.kind() == JoinKind.RIGHT) {
                return add(Plans.asLeftJoin(join), guarding);
            }
            joins++;
            return join.kind() == JoinKind.INNER ? addInner(join, guarding) : addOneSided(join, guarding);
        }
        int first = members.size();
        List<Integer> columns = add(plan.inputs().get(0), guarding);
        if (plan instanceof Plan.Project project) {
            return project.exprs().stream()
                    .map(expr -> columns.get(((ColumnRef) expr).index()))
                    .toList();
        }
        addPredicates(((Plan.Filter) plan).condition(), columns, first);
        return columns;
    }

    private List<Integer> addInner(Plan.Join join, boolean guarding) {
        int first = members.size();
        boolean guards = guarding || Exprs.mayFail(join.condition());
        List<Integer> left = add(join.left(), guards);
        List<Integer> columns = Plans.concat(left, add(join.right(), guards));
        addPredicates(join.condition(), columns, first);
        return columns;
    }

    private List<Integer> addOneSided(Plan.Join join, boolean guarding) {
        List<Integer> left = add(join.left(), guarding);
        Plan right = orderInside.apply(join.right());
        List<Integer> columns = number(right.output());
        List<Integer> added = join.kind() == JoinKind.LEFT ? columns : List.of();
        if (join.kind() == JoinKind.MARK) {
            added = number(List.of(new Attribute("mark", Types.BOOLEAN, true)));
        }
        Expr condition = Exprs.remap(join.condition(), Plans.concat(left, columns)::get);
        long requires = relations(condition) & ~(1L << members.size());
        Map<Boolean, List<Expr>> onRightAlone = Exprs.conjuncts(condition).stream()
                .collect(Collectors.partitioningBy(
                        conjunct -> join.kind() != JoinKind.MARK && relations(conjunct) == 1L << members.size()));
        members.add(
                new Member(right, join.kind(), onRightAlone.getOrDefault(false, List.of()), requires, columns, added)
                        .filtered(onRightAlone.getOrDefault(true, List.of())));
        return Plans.concat(left, added);
    }

    /** Numbers the columns of the relation that is added next. */
    private List<Integer> number(List<Attribute> attributes) {
        int first = references.size();
        for (Attribute attribute : attributes) {
            references.add(new ColumnRef(references.size(), attribute.type(), attribute.nullable()));
            owners.add(members.size());
        }
        return Plans.range(first, references.size());
    }

    /** @param first the first relation below the condition */
    private void addPredicates(Expr condition, List<Integer> columns, int first) {
        long below = (-1L >>> (Long.SIZE - members.size())) & (-1L << first);
        for (Expr conjunct : Exprs.conjuncts(Exprs.remap(condition, columns::get))) {
            long relations = relations(conjunct);
            Compare equality = Expressions.equatesColumns(conjunct) ? Expressions.equality(conjunct) : null;
            if (equality == null && (relations == 0 || Exprs.mayFail(conjunct))) {
                edges.add(new Edge(conjunct, below, 0, 0));
            } else if (Long.bitCount(relations) == 1 && isFree(Long.numberOfTrailingZeros(relations))) {
                restrict(Long.numberOfTrailingZeros(relations), List.of(conjunct));
            } else if (equality == null) {
                edges.add(new Edge(conjunct, relations, 0, 0));
            } else if (equality.op() == Compare.Op.EQUAL
                    && equality.left() instanceof ColumnRef left
                    && equality.right() instanceof ColumnRef right
                    && isFree(owner(left.index()))
                    && isFree(owner(right.index()))) {
                equate(left.index(), right.index());
            } else {
                edges.add(new Edge(conjunct, relations, relations(equality.left()), relations(equality.right())));
            }
        }
    }

    boolean isFree(int member) {
        return members.get(member).kind() == JoinKind.INNER;
    }

    private void equate(int left, int right) {
        Set<Integer> merged = new TreeSet<>(List.of(left, right));
        for (Iterator<List<Integer>> sets = equivalences.iterator(); sets.hasNext(); ) {
            List<Integer> set = sets.next();
            if (set.contains(left) || set.contains(right)) {
                merged.addAll(set);
                sets.remove();
            }
        }
        equivalences.add(List.copyOf(merged));
    }
}
