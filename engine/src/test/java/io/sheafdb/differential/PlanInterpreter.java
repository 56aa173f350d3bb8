package io.sheafdb.differential;

import static io.sheafdb.differential.Scope.concat;

import io.sheafdb.planner.internal.catalog.Table;
import io.sheafdb.planner.internal.plan.AggregateCall;
import io.sheafdb.planner.internal.plan.JoinKind;
import io.sheafdb.planner.internal.plan.OuterValue;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.plan.Subquery;
import io.sheafdb.planner.internal.plan.WorkTable;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Case;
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
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.SqlType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Runs a bound plan, with no rewrite, by the definition of each step: row by row, with nested loops, and with a
 * subquery run anew for each row. It also checks each value against the nullability that the plan declares.
 */
final class PlanInterpreter {
    private final SingleValues kernels;
    private final Function<Table, List<Object[]>> tables;
    private final Map<Table, List<List<Object>>> lastRounds;
    private final List<Object> outer;

    PlanInterpreter(SingleValues kernels, Function<Table, List<Object[]>> tables) {
        this(kernels, tables, new HashMap<>(), List.of());
    }

    private PlanInterpreter(
            SingleValues kernels,
            Function<Table, List<Object[]>> tables,
            Map<Table, List<List<Object>>> lastRounds,
            List<Object> outer) {
        this.kernels = kernels;
        this.tables = tables;
        this.lastRounds = lastRounds;
        this.outer = outer;
    }

    List<List<Object>> run(Plan plan) {
        if (plan instanceof Plan.Scan scan) {
            Stream<List<Object>> rows = scan.table() instanceof WorkTable
                    ? lastRounds.get(scan.table()).stream()
                    : tables.apply(scan.table()).stream().map(Arrays::asList);
            return rows.map(row -> select(row, scan.columns())).toList();
        } else if (plan instanceof Plan.Recursive recursive) {
            return recurse(recursive);
        } else if (plan instanceof Plan.Values values) {
            return values.rows().stream().map(row -> evaluate(row, List.of())).toList();
        } else if (plan instanceof Plan.UnionAll union) {
            return union.inputs().stream().flatMap(input -> run(input).stream()).toList();
        } else if (plan instanceof Plan.Join join) {
            return join(join);
        }
        List<List<Object>> input = run(plan.inputs().get(0));
        Groups groups = new Groups(kernels, plan.inputs().get(0).output());
        if (plan instanceof Plan.Filter filter) {
            return input.stream().filter(row -> passes(filter.condition(), row)).toList();
        } else if (plan instanceof Plan.Project project) {
            return input.stream().map(row -> evaluate(project.exprs(), row)).toList();
        } else if (plan instanceof Plan.Sort sort) {
            return input.stream().sorted(groups.order(sort.keys())).toList();
        } else if (plan instanceof Plan.Limit limit) {
            Long offset = (Long) evaluate(limit.offset(), List.of());
            Long count = (Long) evaluate(limit.count(), List.of());
            return input.stream()
                    .skip(offset == null ? 0 : offset)
                    .limit(count == null ? Long.MAX_VALUE : count)
                    .toList();
        } else if (plan instanceof Plan.Window window) {
            return groups.partition(input, window.partition()).stream()
                    .flatMap(partition -> new WindowInterpreter(groups, window.order(), partition).run(window.calls()))
                    .toList();
        } else if (plan instanceof Plan.Repeat repeat) {
            return input.stream()
                    .flatMap(row -> LongStream.rangeClosed(1, row.get(repeat.count()) instanceof Long count ? count : 0)
                            .mapToObj(ordinal -> concat(row, List.of(ordinal))))
                    .toList();
        } else if (plan instanceof Plan.Lateral lateral) {
            return input.stream().flatMap(row -> lateral(lateral, row)).toList();
        } else if (plan instanceof Plan.Shared) {
            return input;
        } else if (plan instanceof Plan.GroupingSets sets) {
            List<List<Object>> result = new ArrayList<>();
            for (int set = 0; set < sets.sets().size(); set++) {
                List<Integer> keys =
                        sets.sets().get(set).stream().map(sets.keys()::get).toList();
                for (List<Object> row : aggregate(groups, input, keys, sets.keys(), sets.calls())) {
                    result.add(concat(row, List.of((long) set)));
                }
            }
            return result;
        }
        Plan.Aggregate aggregate = (Plan.Aggregate) plan;
        return aggregate(groups, input, aggregate.keys(), aggregate.keys(), aggregate.calls());
    }

    private Stream<List<Object>> lateral(Plan.Lateral lateral, List<Object> row) {
        List<List<Object>> rows = rowsOf(lateral.query(), row);
        return rows.isEmpty() && lateral.keepsUnmatched()
                ? Stream.of(concat(row, nulls(lateral.query().plan())))
                : rows.stream().map(right -> concat(row, right));
    }

    private List<List<Object>> recurse(Plan.Recursive recursive) {
        List<Integer> columns =
                IntStream.range(0, recursive.output().size()).boxed().toList();
        Set<List<Object>> seen = new TreeSet<>(new Groups(kernels, recursive.output()).orderOf(columns));
        List<List<Object>> result = new ArrayList<>();
        for (Plan next = recursive.seed(); ; next = recursive.step()) {
            List<List<Object>> round = run(next).stream()
                    .filter(row -> !recursive.distinct() || seen.add(row))
                    .toList();
            if (round.isEmpty()) {
                return result;
            }
            result.addAll(round);
            lastRounds.put(recursive.table(), round);
        }
    }

    private List<List<Object>> join(Plan.Join join) {
        List<List<Object>> rights = run(join.right());
        List<List<Object>> result = new ArrayList<>();
        BitSet matchedRights = new BitSet();
        for (List<Object> left : run(join.left())) {
            Boolean found = false;
            for (int i = 0; i < rights.size(); i++) {
                List<Object> pair = concat(left, rights.get(i));
                Object match = join.kind() == JoinKind.MARK
                        ? evaluate(join.condition(), pair)
                        : passes(join.condition(), pair);
                found = or(found, (Boolean) match);
                if (Boolean.TRUE.equals(match) && join.kind().producesRight()) {
                    result.add(pair);
                    matchedRights.set(i);
                }
            }
            if (join.kind() == JoinKind.MARK) {
                result.add(concat(left, Collections.singletonList(found)));
            } else if (join.kind() == (found ? JoinKind.SEMI : JoinKind.ANTI)) {
                result.add(left);
            } else if (!found && join.kind().keepsUnmatchedLeft()) {
                result.add(concat(left, nulls(join.right())));
            }
        }
        for (int i = 0; i < rights.size(); i++) {
            if (join.kind().keepsUnmatchedRight() && !matchedRights.get(i)) {
                result.add(concat(nulls(join.left()), rights.get(i)));
            }
        }
        return result;
    }

    /** @param shown the keys of all sets */
    private static List<List<Object>> aggregate(
            Groups groups,
            List<List<Object>> input,
            List<Integer> keys,
            List<Integer> shown,
            List<AggregateCall> calls) {
        return (keys.isEmpty() ? List.of(input) : groups.partition(input, keys))
                .stream()
                        .map(group -> concat(
                                shown.stream()
                                        .map(key -> keys.contains(key)
                                                ? group.get(0).get(key)
                                                : null)
                                        .toList(),
                                calls.stream()
                                        .map(call -> groups.aggregate(call, group))
                                        .toList()))
                        .toList();
    }

    private boolean passes(Expr condition, List<Object> row) {
        return Exprs.conjuncts(condition).stream().allMatch(conjunct -> Boolean.TRUE.equals(evaluate(conjunct, row)));
    }

    private List<Object> evaluate(List<Expr> exprs, List<Object> row) {
        return exprs.stream().map(expr -> evaluate(expr, row)).toList();
    }

    private Object evaluate(Expr expr, List<Object> row) {
        Object value = compute(expr, row);
        if (value == null && !expr.nullable()) {
            throw new AssertionError("NULL from " + expr);
        }
        return value;
    }

    private Object compute(Expr expr, List<Object> row) {
        if (expr instanceof ColumnRef column) {
            return row.get(column.index());
        } else if (expr instanceof OuterValue value) {
            return outer.get(value.index());
        } else if (expr instanceof Literal literal) {
            return literal.value();
        } else if (expr instanceof Subquery query) {
            return subquery(query, row);
        } else if (expr instanceof Logic logic) {
            boolean and = logic.op() == Logic.Op.AND;
            Boolean decided = false;
            for (int i = 0; i < logic.operands().size() && !Boolean.TRUE.equals(decided); i++) {
                Boolean operand = (Boolean) evaluate(logic.operands().get(i), row);
                decided = or(decided, and ? not(operand) : operand);
            }
            return and ? not(decided) : decided;
        } else if (expr instanceof Case choice) {
            for (int branch = 0; branch < choice.branches(); branch++) {
                if (Boolean.TRUE.equals(evaluate(choice.condition(branch), row))) {
                    return evaluate(choice.result(branch), row);
                }
            }
            return evaluate(choice.otherwise(), row);
        } else if (expr instanceof Coalesce) {
            Object value = null;
            for (int i = 0; i < expr.children().size() && value == null; i++) {
                value = evaluate(expr.children().get(i), row);
            }
            return value;
        }
        List<Object> operands = evaluate(expr.children(), row);
        if (expr instanceof Not) {
            return not((Boolean) operands.get(0));
        } else if (expr instanceof IsNull) {
            return operands.get(0) == null;
        } else if (expr instanceof Compare compare) {
            return compare(
                    compare.op(),
                    operands.get(0),
                    compare.left().type(),
                    operands.get(1),
                    compare.right().type());
        } else if (expr instanceof InList in) {
            Boolean found = false;
            for (int i = 1; i < operands.size(); i++) {
                found = or(
                        found,
                        compare(
                                Compare.Op.EQUAL,
                                operands.get(0),
                                in.value().type(),
                                operands.get(i),
                                in.constants().get(i - 1).type()));
            }
            return found;
        }
        return kernels.call((Call) expr, operands);
    }

    private List<List<Object>> rowsOf(Subquery query, List<Object> row) {
        return new PlanInterpreter(kernels, tables, lastRounds, evaluate(query.captured(), row)).run(query.plan());
    }

    private Object subquery(Subquery query, List<Object> row) {
        List<List<Object>> rows = rowsOf(query, row);
        if (query.form() == Subquery.Form.SCALAR) {
            if (rows.size() > 1) {
                throw new SheafException("21000", "The subquery gave more than one row", null);
            }
            return rows.isEmpty() ? null : rows.get(0).get(0);
        }
        List<Object> operands = evaluate(query.operands(), row);
        List<Attribute> columns = query.plan().output();
        Boolean found = false;
        for (List<Object> candidate : rows) {
            Boolean differs = false;
            for (int i = 0; i < operands.size(); i++) {
                differs = or(
                        differs,
                        not(compare(
                                query.op(),
                                operands.get(i),
                                query.operands().get(i).type(),
                                candidate.get(i),
                                columns.get(i).type())));
            }
            found = or(found, not(differs));
        }
        return found;
    }

    private Boolean compare(Compare.Op op, Object left, SqlType leftType, Object right, SqlType rightType) {
        if (left == null || right == null) {
            return op.isNullSafe() ? Boolean.valueOf((left == right) == (op == Compare.Op.NOT_DISTINCT)) : null;
        }
        int order = kernels.compare(left, leftType, right, rightType);
        return switch (op) {
            case EQUAL, NOT_DISTINCT -> order == 0;
            case NOT_EQUAL, DISTINCT -> order != 0;
            case LESS -> order < 0;
            case LESS_OR_EQUAL -> order <= 0;
            case GREATER -> order > 0;
            case GREATER_OR_EQUAL -> order >= 0;
        };
    }

    private static Boolean or(Boolean left, Boolean right) {
        if (Boolean.TRUE.equals(left) || Boolean.TRUE.equals(right)) {
            return true;
        }
        return left == null || right == null ? null : Boolean.FALSE;
    }

    private static Boolean not(Boolean value) {
        return value == null ? null : Boolean.valueOf(!value);
    }

    private static List<Object> nulls(Plan plan) {
        return Collections.nCopies(plan.output().size(), null);
    }

    private static List<Object> select(List<Object> row, List<Integer> columns) {
        return columns.stream().map(row::get).toList();
    }
}
