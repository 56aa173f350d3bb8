package io.sheafdb.planner.internal.optimize.subquery;

import io.sheafdb.planner.internal.optimize.algebra.Expressions;
import io.sheafdb.planner.internal.optimize.algebra.Plans;
import io.sheafdb.planner.internal.plan.JoinKind;
import io.sheafdb.planner.internal.plan.OuterValue;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.plan.SortKey;
import io.sheafdb.planner.internal.plan.WorkTable;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Computes a subquery for all values of its domain at once, by moving the join with the domain down to the leaves. */
final class DomainPushdown {
    private final Plan domain;
    private final int size;

    DomainPushdown(Plan domain) {
        this.domain = domain;
        this.size = Plans.width(domain);
    }

    /** Returns a plan with the given one's columns and then the domain's, in no order. */
    Plan push(Plan plan) {
        if (isSingleRow(plan)) {
            return domain;
        } else if (!Correlation.isCorrelated(plan)) {
            return Plans.join(JoinKind.INNER, plan, domain, List.of());
        } else if (plan instanceof Plan.Values values) {
            List<Expr> outer = Plans.columns(domain);
            return union(values.rows().stream()
                    .map(row -> Plans.project(domain, Plans.concat(resolve(row, outer), outer)))
                    .toList());
        } else if (plan instanceof Plan.UnionAll union) {
            return union(union.inputs().stream().map(this::push).toList());
        } else if (plan instanceof Plan.Join join) {
            return join(join);
        } else if (plan instanceof Plan.Limit limit) {
            return limit(limit);
        } else if (plan instanceof Plan.Recursive recursive) {
            return recursive(recursive);
        }
        Plan input = push(plan.inputs().get(0));
        List<Expr> outer = outerValues(input);
        if (plan instanceof Plan.Filter filter) {
            return Plans.filter(input, resolve(List.of(filter.condition()), outer));
        } else if (plan instanceof Plan.Project project) {
            return Plans.project(input, Plans.concat(resolve(project.exprs(), outer), outer));
        } else if (plan instanceof Plan.Aggregate aggregate) {
            return aggregate(aggregate, input);
        } else if (plan instanceof Plan.GroupingSets sets) {
            return groupingSets(sets, input);
        } else if (plan instanceof Plan.Shared shared) {
            return new Plan.Shared(List.of(shared.key(), this), input);
        }
        Plan step;
        if (plan instanceof Plan.Window window) {
            step = new Plan.Window(
                    input, Plans.concat(window.partition(), domainColumns(input)), window.order(), window.calls());
        } else if (plan instanceof Plan.Repeat || plan instanceof Plan.Lateral) {
            step = Plans.rebuild(plan, List.of(input), expr -> Expressions.resolve(expr, outer));
        } else {
            return input;
        }
        return domainLast(step, Plans.width(input) - size);
    }

    static boolean isSingleRow(Plan plan) {
        return plan instanceof Plan.Values values
                && values.output().isEmpty()
                && values.rows().size() == 1;
    }

    /** Adds the domain to each set. An empty set has a row even for a value that matches nothing, so it is done apart. */
    private Plan groupingSets(Plan.GroupingSets original, Plan input) {
        int keys = original.keys().size();
        List<List<Integer>> sets = original.sets().stream()
                .map(set -> Plans.concat(set, Plans.range(keys, keys + size)))
                .toList();
        Plan grouped = domainLast(
                new Plan.GroupingSets(
                        input, Plans.concat(original.keys(), domainColumns(input)), sets, original.calls()),
                keys);
        Expr number = Plans.columns(grouped).get(keys + original.calls().size());
        List<Expr> tests = new ArrayList<>();
        List<Plan> parts = new ArrayList<>();
        for (int set = 0; set < sets.size(); set++) {
            if (original.sets().get(set).isEmpty()) {
                Plan total = aggregate(new Plan.Aggregate(original.input(), List.of(), original.calls()), input);
                List<Expr> exprs = new ArrayList<>();
                original.output().subList(0, keys).forEach(key -> exprs.add(new Literal(key.type(), null)));
                exprs.addAll(Plans.columns(total));
                exprs.add(exprs.size() - size, Expressions.bigint(set));
                parts.add(Plans.project(total, exprs));
                tests.add(new Compare(Compare.Op.NOT_EQUAL, number, Expressions.bigint(set)));
            }
        }
        parts.add(0, Plans.filter(grouped, tests));
        return union(parts);
    }

    /** Runs the rounds for all values at once, with the value as further columns of the work table. */
    private Plan recursive(Plan.Recursive original) {
        WorkTable table = new WorkTable(original.table().name(), Plans.concat(original.output(), domain.output()));
        Plan all = new Plan.Scan(table, Plans.range(0, table.attributes().size()));
        List<Expr> tests = new ArrayList<>();
        for (Expr column : outerValues(all)) {
            tests.add(Expressions.same(column, new OuterValue(tests.size(), column.type(), true)));
        }
        Plan step = reading(Decorrelator.decorrelate(original.step()), original.table(), Plans.filter(all, tests));
        return new Plan.Recursive(table, push(original.seed()), push(step), original.distinct());
    }

    private static Plan reading(Plan plan, WorkTable table, Plan rows) {
        return plan instanceof Plan.Scan scan && scan.table().equals(table)
                ? Plans.select(rows, scan.columns())
                : Plans.mapInputs(plan, input -> reading(input, table, rows));
    }

    private static Plan union(List<Plan> inputs) {
        return inputs.size() == 1 ? inputs.get(0) : new Plan.UnionAll(inputs);
    }

    private static List<Expr> resolve(List<Expr> exprs, List<Expr> outer) {
        return exprs.stream().map(expr -> Expressions.resolve(expr, outer)).toList();
    }

    private List<Integer> domainColumns(Plan pushed) {
        int width = Plans.width(pushed);
        return Plans.range(width - size, width);
    }

    private List<Expr> outerValues(Plan pushed) {
        List<Expr> columns = Plans.columns(pushed);
        return columns.subList(columns.size() - size, columns.size());
    }

    private Plan domainLast(Plan plan, int start) {
        List<Integer> others = Plans.concat(Plans.range(0, start), Plans.range(start + size, Plans.width(plan)));
        return Plans.select(plan, Plans.concat(others, Plans.range(start, start + size)));
    }

    private Plan aggregate(Plan.Aggregate aggregate, Plan input) {
        Plan grouped =
                new Plan.Aggregate(input, Plans.concat(aggregate.keys(), domainColumns(input)), aggregate.calls());
        if (!aggregate.keys().isEmpty()) {
            return domainLast(grouped, aggregate.keys().size());
        }
        // With no keys there is a row even for a value that matches nothing.
        List<Expr> both = Plans.columnsOfAll(List.of(domain, grouped));
        Plan padded = Plans.join(JoinKind.LEFT, domain, grouped, sameValues(both, 0, size));
        List<Expr> columns = Plans.columns(padded);
        List<Expr> results = Domains.overNoRows(aggregate, columns.subList(2 * size, columns.size()));
        return Plans.project(padded, Plans.concat(results, columns.subList(0, size)));
    }

    private List<Expr> sameValues(List<Expr> columns, int first, int second) {
        return IntStream.range(0, size)
                .mapToObj(i -> Expressions.same(columns.get(first + i), columns.get(second + i)))
                .toList();
    }

    private Plan join(Plan.Join join) {
        JoinKind kind = join.kind();
        boolean pushesRight = kind.keepsUnmatchedRight() || Correlation.isCorrelated(join.right());
        boolean pushesLeft = !pushesRight
                || (kind != JoinKind.INNER && kind != JoinKind.RIGHT)
                || Correlation.isCorrelated(join.left());
        Plan left = pushesLeft ? push(join.left()) : join.left();
        Plan right = pushesRight ? push(join.right()) : join.right();
        int leftWidth = Plans.width(join.left());
        int rightStart = Plans.width(left);
        int rightEnd = rightStart + Plans.width(join.right());

        List<Expr> both = Plans.columnsOfAll(List.of(left, right));
        int start = pushesLeft ? leftWidth : rightEnd;
        List<Expr> conjuncts = new ArrayList<>();
        if (pushesLeft && pushesRight) {
            sameValues(both, leftWidth, rightEnd)
                    .forEach(same -> conjuncts.add(kind == JoinKind.MARK ? Exprs.isTrue(same) : same));
        }
        Expr condition =
                Exprs.remap(join.condition(), column -> column < leftWidth ? column : column - leftWidth + rightStart);
        conjuncts.addAll(Exprs.conjuncts(Expressions.resolve(condition, both.subList(start, start + size))));
        Plan joined = Plans.join(kind, left, right, conjuncts);
        if (!kind.producesRight()) {
            return domainLast(joined, leftWidth);
        }

        List<Expr> columns = Plans.columns(joined);
        List<Expr> exprs = Plans.concat(columns.subList(0, leftWidth), columns.subList(rightStart, rightEnd));
        for (int i = 0; i < size; i++) {
            exprs.add(
                    switch (kind) {
                        case FULL -> new Coalesce(List.of(columns.get(leftWidth + i), columns.get(rightEnd + i)));
                        case RIGHT -> columns.get(rightEnd + i);
                        default -> columns.get(start + i);
                    });
        }
        return Plans.project(joined, exprs);
    }

    private Plan limit(Plan.Limit limit) {
        Plan source = limit.input();
        if (source instanceof Plan.Project project) {
            return push(Ordered.limitFirst(limit, project));
        }
        Ordered ordered = Ordered.of(source);
        Plan rows = push(ordered.plan());
        List<Integer> partition = domainColumns(rows);
        List<Expr> outer = outerValues(rows);
        List<SortKey> order = ordered.keys();
        if (!Domains.skipsNothing(limit)) {
            rows = keepNumbers(
                    Plan.Window.numbering(rows, partition, order), Compare.Op.GREATER, limit.offset(), outer);
            order = List.of(new SortKey(Plans.width(rows) - 1, false, false));
        }
        rows = keepNumbers(
                Plan.Window.numbering(rows, partition, order), Compare.Op.LESS_OR_EQUAL, limit.count(), outer);
        return Plans.select(rows, Plans.concat(Plans.range(0, Plans.width(source)), partition));
    }

    private static Plan keepNumbers(Plan numbered, Compare.Op op, Expr bound, List<Expr> outer) {
        Expr number = Plans.columns(numbered).get(Plans.width(numbered) - 1);
        Expr test = new Compare(op, number, Expressions.resolve(bound, outer));
        return Plans.filter(numbered, List.of(test.nullable() ? new Coalesce(List.of(test, Literal.TRUE)) : test));
    }
}
