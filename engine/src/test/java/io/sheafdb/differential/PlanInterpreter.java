package io.sheafdb.differential;

import io.sheafdb.planner.internal.catalog.Statistics;
import io.sheafdb.planner.internal.catalog.Table;
import io.sheafdb.planner.internal.plan.AggregateCall;
import io.sheafdb.planner.internal.plan.JoinKind;
import io.sheafdb.planner.internal.plan.OuterValue;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.plan.SortKey;
import io.sheafdb.planner.internal.plan.Subquery;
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
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Runs a plan over integers and booleans by the definition of each step: row by row, with nested loops, and with a
 * subquery run anew for each row. It also checks each value against the nullability that the plan declares.
 */
final class PlanInterpreter {
    /** A table whose statistics need not be true. */
    record Rows(String name, List<Attribute> attributes, Statistics statistics, List<List<Object>> rows)
            implements Table {}

    private final List<Object> outer;

    PlanInterpreter(List<Object> outer) {
        this.outer = outer;
    }

    List<List<Object>> run(Plan plan) {
        if (plan instanceof Plan.Scan scan) {
            return ((Rows) scan.table())
                    .rows().stream().map(row -> select(row, scan.columns())).toList();
        } else if (plan instanceof Plan.Values values) {
            return values.rows().stream().map(row -> evaluate(row, List.of())).toList();
        } else if (plan instanceof Plan.UnionAll union) {
            return union.inputs().stream().flatMap(input -> run(input).stream()).toList();
        } else if (plan instanceof Plan.Join join) {
            return join(join);
        }
        List<List<Object>> input = run(plan.inputs().get(0));
        if (plan instanceof Plan.Filter filter) {
            return input.stream().filter(row -> passes(filter.condition(), row)).toList();
        } else if (plan instanceof Plan.Project project) {
            return input.stream().map(row -> evaluate(project.exprs(), row)).toList();
        } else if (plan instanceof Plan.Sort sort) {
            return input.stream().sorted(order(sort.keys())).toList();
        } else if (plan instanceof Plan.Limit limit) {
            Long offset = (Long) evaluate(limit.offset(), List.of());
            Long count = (Long) evaluate(limit.count(), List.of());
            return input.stream()
                    .skip(offset == null ? 0 : offset)
                    .limit(count == null ? Long.MAX_VALUE : count)
                    .toList();
        } else if (plan instanceof Plan.Shared) {
            return input;
        } else if (plan instanceof Plan.Window numbering) {
            Map<List<Object>, Long> counts = new HashMap<>();
            return input.stream()
                    .sorted(order(numbering.order()))
                    .map(row -> concat(row, List.of(counts.merge(select(row, numbering.partition()), 1L, Long::sum))))
                    .toList();
        }
        return aggregate((Plan.Aggregate) plan, input);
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

    private static List<List<Object>> aggregate(Plan.Aggregate aggregate, List<List<Object>> input) {
        Map<List<Object>, List<List<Object>>> groups = new LinkedHashMap<>();
        if (aggregate.keys().isEmpty()) {
            groups.put(List.of(), new ArrayList<>());
        }
        input.forEach(row -> groups.computeIfAbsent(select(row, aggregate.keys()), key -> new ArrayList<>())
                .add(row));
        return groups.entrySet().stream()
                .map(group -> concat(
                        group.getKey(),
                        aggregate.calls().stream()
                                .map(call -> call(call, group.getValue()))
                                .toList()))
                .toList();
    }

    private static Object call(AggregateCall call, List<List<Object>> rows) {
        Stream<Object> all = rows.stream()
                .map(row -> call.arguments().isEmpty()
                        ? true
                        : row.get(call.arguments().get(0)))
                .filter(Objects::nonNull);
        Stream<Object> values = call.distinct() ? all.distinct() : all;
        return switch (call.function().op()) {
            case COUNT -> values.count();
            case SUM ->
                values.reduce((left, right) -> (Long) left + (Long) right).orElse(null);
            case MIN -> values.min(PlanInterpreter::compare).orElse(null);
            case MAX -> values.max(PlanInterpreter::compare).orElse(null);
            default -> throw new IllegalArgumentException(call.toString());
        };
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
        Object first = operands.get(0);
        if (expr instanceof Not) {
            return not((Boolean) first);
        } else if (expr instanceof IsNull) {
            return first == null;
        } else if (expr instanceof Compare compare) {
            return compare(compare.op(), first, operands.get(1));
        } else if (expr instanceof InList) {
            Boolean found = false;
            for (Object constant : operands.subList(1, operands.size())) {
                found = or(found, compare(Compare.Op.EQUAL, first, constant));
            }
            return found;
        }
        return operands.contains(null)
                ? null
                : switch (((Call) expr).function().name()) {
                    case "CAST" -> first;
                    case "+" -> (Long) first + (Long) operands.get(1);
                    case "/" -> (Long) first / (Long) operands.get(1);
                    case "too_many_rows" -> throw new ArithmeticException("more than one row");
                    default -> throw new IllegalArgumentException(expr.toString());
                };
    }

    private Object subquery(Subquery query, List<Object> row) {
        List<List<Object>> rows = new PlanInterpreter(evaluate(query.captured(), row)).run(query.plan());
        if (query.form() == Subquery.Form.SCALAR) {
            if (rows.size() > 1) {
                throw new ArithmeticException("more than one row");
            }
            return rows.isEmpty() ? null : rows.get(0).get(0);
        }
        List<Object> operands = evaluate(query.operands(), row);
        Boolean found = false;
        for (List<Object> candidate : rows) {
            Boolean differs = false;
            for (int i = 0; i < operands.size(); i++) {
                differs = or(differs, not(compare(query.op(), operands.get(i), candidate.get(i))));
            }
            found = or(found, not(differs));
        }
        return found;
    }

    private static Boolean compare(Compare.Op op, Object left, Object right) {
        if (!op.isNullSafe() && (left == null || right == null)) {
            return null;
        }
        return switch (op) {
            case EQUAL, NOT_DISTINCT -> Objects.equals(left, right);
            case NOT_EQUAL, DISTINCT -> !Objects.equals(left, right);
            case LESS -> compare(left, right) < 0;
            case LESS_OR_EQUAL -> compare(left, right) <= 0;
            case GREATER -> compare(left, right) > 0;
            case GREATER_OR_EQUAL -> compare(left, right) >= 0;
        };
    }

    private static int compare(Object left, Object right) {
        return left instanceof Boolean flag ? flag.compareTo((Boolean) right) : ((Long) left).compareTo((Long) right);
    }

    private static Comparator<List<Object>> order(List<SortKey> keys) {
        Comparator<List<Object>> order = (left, right) -> 0;
        for (SortKey key : keys) {
            Comparator<Object> values = (left, right) -> key.descending() ? compare(right, left) : compare(left, right);
            order = order.thenComparing(
                    row -> row.get(key.column()),
                    key.nullsFirst() ? Comparator.nullsFirst(values) : Comparator.nullsLast(values));
        }
        return order;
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

    private static List<Object> concat(List<Object> first, List<?> second) {
        List<Object> row = new ArrayList<>(first);
        row.addAll(second);
        return row;
    }
}
