package io.sheafdb.planner.internal.optimize.subquery;

import io.sheafdb.planner.internal.optimize.algebra.Expressions;
import io.sheafdb.planner.internal.optimize.algebra.Plans;
import io.sheafdb.planner.internal.plan.JoinKind;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Attribute;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A domain is the set of distinct values that a subquery captures. It comes from a second pass over the outer rows, so
 * it must hold every value that the first pass gives; values beyond those cost only time.
 */
final class Domains {
    /** Each domain copies the plan so far, so past this many nodes the copy leaves out what only drops rows. */
    private static final int LARGEST_COPY = 60;

    private Domains() {}

    /** The distinct values over the rows that pass the guard. {@link Repeatability#improve} should have seen the rows. */
    static Plan of(Plan rows, List<Expr> values, Expr guard) {
        return Plans.distinct(reached(rows, values, guard));
    }

    /** A plan that has a row if any of the rows passes the guard. */
    static Plan reached(Plan rows, Expr guard) {
        return reached(rows, List.of(), guard);
    }

    private static Plan reached(Plan rows, List<Expr> values, Expr guard) {
        List<Integer> read = Expressions.columns(Plans.concat(values, List.of(guard))).stream()
                .boxed()
                .toList();
        UnaryOperator<Expr> renumber = expr -> Exprs.remap(expr, read::indexOf);
        Plan passed = Plans.filter(cover(rows, read), Exprs.conjuncts(renumber.apply(guard)));
        return Plans.project(passed, values.stream().map(renumber).toList());
    }

    /** A plan of the listed columns that has at least the combinations that any run of the given one has. */
    private static Plan cover(Plan plan, List<Integer> columns) {
        if (plan instanceof Plan.Join join
                && (join.kind() == JoinKind.LEFT || join.kind() == JoinKind.MARK)
                && allBelow(columns, Plans.width(join.left()))) {
            return cover(join.left(), columns);
        }
        BitSet wanted = new BitSet();
        columns.forEach(wanted::set);
        boolean repeatable = Repeatability.holds(plan, wanted);
        if (repeatable && !isLarge(plan)) {
            return Plans.select(plan, columns);
        }
        if (plan instanceof Plan.Filter filter) {
            // Tests of the wanted columns alone cost little, and may be what keeps the subquery from failing.
            List<Expr> tests = Exprs.conjuncts(filter.condition()).stream()
                    .filter(test -> Expressions.isHarmless(test)
                            && Exprs.columns(test).stream().allMatch(wanted::get))
                    .map(test -> Exprs.remap(test, columns::indexOf))
                    .toList();
            return Plans.filter(cover(filter.input(), columns), tests);
        } else if (plan instanceof Plan.Limit || plan instanceof Plan.Sort) {
            return cover(plan.inputs().get(0), columns);
        } else if (plan instanceof Plan.RowNumber numbering && allBelow(columns, Plans.width(numbering.input()))) {
            return cover(numbering.input(), columns);
        } else if (plan instanceof Plan.Aggregate aggregate
                && !aggregate.keys().isEmpty()
                && allBelow(columns, aggregate.keys().size())) {
            return cover(
                    aggregate.input(),
                    columns.stream().map(aggregate.keys()::get).toList());
        } else if (plan instanceof Plan.UnionAll union && !columns.isEmpty()) {
            return new Plan.UnionAll(
                    union.inputs().stream().map(input -> cover(input, columns)).toList());
        } else if (plan instanceof Plan.Project project) {
            List<Expr> exprs = columns.stream().map(project.exprs()::get).toList();
            if (exprs.stream().noneMatch(Expressions::isVolatile)) {
                List<Integer> read = Expressions.columns(exprs).stream().boxed().toList();
                return Plans.project(
                        cover(project.input(), read),
                        exprs.stream()
                                .map(expr -> Exprs.remap(expr, read::indexOf))
                                .toList());
            }
        } else if (plan instanceof Plan.Join join) {
            if (!join.kind().keepsUnmatchedRight() && allBelow(columns, Plans.width(join.left()))) {
                return cover(join.left(), columns);
            } else if (!repeatable && join.kind() != JoinKind.MARK) {
                return coverBothSides(join, columns);
            }
        }
        if (!repeatable) {
            throw unrepeatable();
        }
        return Plans.select(plan, columns);
    }

    private static Plan coverBothSides(Plan.Join join, List<Integer> columns) {
        int width = Plans.width(join.left());
        List<Integer> left = columns.stream().filter(column -> column < width).toList();
        List<Integer> right = columns.stream().filter(column -> column >= width).toList();
        Plan pairs = side(
                join.right(),
                right.stream().map(column -> column - width).toList(),
                join.kind().keepsUnmatchedLeft());
        if (!left.isEmpty()) {
            pairs = Plans.join(
                    JoinKind.INNER, side(join.left(), left, join.kind().keepsUnmatchedRight()), pairs, List.of());
        }
        List<Integer> order = Plans.concat(left, right);
        return Plans.select(pairs, columns.stream().map(order::indexOf).toList());
    }

    private static Plan side(Plan plan, List<Integer> columns, boolean padded) {
        if (columns.isEmpty()) {
            return new Plan.Values(List.of(), List.of(List.of()));
        }
        Plan values = cover(plan, columns);
        if (padded) {
            List<Attribute> attributes =
                    values.output().stream().map(Attribute::asNullable).toList();
            List<Expr> nulls = attributes.stream()
                    .<Expr>map(attribute -> new Literal(attribute.type(), null))
                    .toList();
            values = new Plan.UnionAll(List.of(values, new Plan.Values(attributes, List.of(nulls))));
        }
        return Plans.distinct(values);
    }

    private static boolean allBelow(List<Integer> columns, int bound) {
        return columns.stream().allMatch(column -> column < bound);
    }

    static boolean isLarge(Plan plan) {
        return size(plan) > LARGEST_COPY;
    }

    private static int size(Plan plan) {
        return 1 + plan.inputs().stream().mapToInt(Domains::size).sum();
    }

    static SheafException unrepeatable() {
        return SqlState.NOT_SUPPORTED.error("This subquery needs the outer query's rows twice, but they may differ "
                + "between two runs (by a random value or a sum of floats). "
                + "Store the outer rows with CREATE TABLE AS first.");
    }

    static boolean skipsNothing(Plan.Limit limit) {
        return limit.offset() instanceof Literal offset
                && (offset.value() == null || offset.value().equals(0L));
    }

    /** Corrects the results of an aggregate that an outer join may have padded: a count over no rows is 0. */
    static List<Expr> overNoRows(Plan.Aggregate aggregate, List<Expr> results) {
        List<Expr> corrected = new ArrayList<>(results);
        for (int i = 0; i < aggregate.calls().size(); i++) {
            if (aggregate.calls().get(i).function().op() == AggregateFunction.Op.COUNT) {
                Expr count = results.get(i);
                corrected.set(i, new Coalesce(List.of(count, new Literal(count.type(), 0L))));
            }
        }
        return corrected;
    }
}
