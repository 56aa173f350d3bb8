package io.sheafdb.differential;

import io.sheafdb.differential.Scope.Origin;
import io.sheafdb.differential.Scope.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random queries over {@link SmallTables}. Each has one right answer: wherever order matters, it is total. */
final class QueryWriter {
    record Query(String sql, boolean ordered) {}

    private final Dice dice;
    private final boolean portable;
    private final ExpressionWriter expressions;
    private final FromWriter from;

    /** @param portable whether to leave out the shapes that DuckDB refuses or gets wrong, each named where it is */
    QueryWriter(Vocabulary vocabulary, Dice dice, boolean portable) {
        this.dice = dice;
        this.portable = portable;
        expressions = new ExpressionWriter(vocabulary, dice, this);
        from = new FromWriter(vocabulary, dice, this, expressions);
    }

    Query next() {
        String with = from.begin();
        List<String> sorts = dice.several(1, 3, expressions::sort);
        if (dice.oneIn(5)) {
            return new Query(with + select(Scope.concat(sorts, List.of(Vocabulary.INEXACT)), List.of()), false);
        }
        boolean ordered = dice.oneIn(4);
        String body = body(sorts, List.of());
        return new Query(
                with + body + (ordered ? orderBy(sorts.size()) + (dice.oneIn(2) ? limit() : "") : ""), ordered);
    }

    boolean isPortable() {
        return portable;
    }

    boolean hasRoom() {
        return from.hasRoom();
    }

    /** Its columns are named c0, c1 and so on. */
    String query(List<String> sorts, List<Value> outer) {
        return body(sorts, outer) + (dice.oneIn(7) ? orderBy(sorts.size()) + limit() : "");
    }

    String scalar(String sort, List<Value> outer) {
        if (dice.oneIn(3)) {
            // Without the LIMIT it fails if there are several rows.
            return "(" + body(List.of(sort), outer) + (dice.oneIn(25) ? "" : orderBy(1) + " LIMIT 1") + ")";
        }
        FromWriter.From source = from.write(outer);
        return "(SELECT " + expressions.aggregate(sort, source.scope()).sql() + source.sql() + where(source.scope())
                + ")";
    }

    private String body(List<String> sorts, List<Value> outer) {
        if (!hasRoom() || !dice.oneIn(8)) {
            return select(sorts, outer);
        }
        String operator = dice.oneOf("UNION", "UNION", "INTERSECT", "EXCEPT") + dice.oneOf("", " ALL");
        return "(" + query(sorts, outer) + ") " + operator + " (" + query(sorts, outer) + ")";
    }

    private String select(List<String> sorts, List<Value> outer) {
        FromWriter.From source = from.write(outer);
        Scope scope = source.scope();
        StringBuilder rest = new StringBuilder(source.sql() + where(scope));
        List<Value> featured = new ArrayList<>();
        boolean exact = !sorts.contains(Vocabulary.INEXACT);
        if (dice.oneIn(3)) {
            scope = group(scope, sorts, rest, featured);
        }
        if (!scope.identity().isEmpty() && dice.oneIn(4)) {
            featured.clear();
            scope = windows(scope, sorts, rest, featured);
        } else if (exact && outer.isEmpty() && !scope.identity().isEmpty() && dice.oneIn(25)) {
            String key = expressions.column(scope).sql();
            return "SELECT * FROM (SELECT DISTINCT ON (" + key + ") " + items(sorts, scope, featured) + rest
                    + " ORDER BY " + key + ", " + expressions.totalOrder(scope) + ") firsts";
        }
        return "SELECT " + (exact && dice.oneIn(10) ? "DISTINCT " : "") + items(sorts, scope, featured) + rest;
    }

    /** @param featured aggregates or window calls, each of which becomes an item if one has its sort */
    private String items(List<String> sorts, Scope scope, List<Value> featured) {
        StringJoiner items = new StringJoiner(", ");
        for (int i = 0; i < sorts.size(); i++) {
            String sort = sorts.get(i);
            Optional<Value> ready =
                    featured.stream().filter(value -> value.sort().equals(sort)).findFirst();
            ready.ifPresent(featured::remove);
            items.add(ready.map(Value::sql).orElseGet(() -> expressions.value(sort, scope, dice.below(3), true))
                    + " AS c" + i);
        }
        return items.toString();
    }

    private String where(Scope scope) {
        List<String> conjuncts = new ArrayList<>();
        if (!scope.outer().isEmpty() && !dice.oneIn(4)) {
            conjuncts.add(
                    expressions.link(scope.local(), scope.outer(), dice.oneIn(2) ? " = " : expressions.comparison()));
            conjuncts.remove(null);
        }
        for (int more = dice.oneOf(0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2) - conjuncts.size(); more > 0; more--) {
            conjuncts.add(dice.below(conjuncts.size() + 1), expressions.lenientTest(scope, dice.below(3)));
        }
        return conjuncts.isEmpty() ? "" : " WHERE " + String.join(" AND ", conjuncts);
    }

    private Scope group(Scope scope, List<String> sorts, StringBuilder rest, List<Value> featured) {
        // DuckDB loses the one row of an aggregate over no rows, unless the subquery is nothing but that aggregate.
        int fewestKeys = portable && !scope.outer().isEmpty() ? 1 : 0;
        List<Value> keys = dice.several(fewestKeys, 3, () -> expressions.column(scope)).stream()
                .distinct()
                .map(key -> new Value(
                        key.sql(), key.sort(), key.origin() == Origin.COMPUTED ? key.origin() : Origin.DERIVED))
                .collect(Collectors.toCollection(ArrayList::new));
        boolean sets = !keys.isEmpty() && dice.oneIn(3);
        if (!sets && dice.oneIn(4)) {
            String sort = expressions.sort();
            String key = expressions.value(sort, scope.withOuter(List.of()), 1, false);
            if (scope.local().stream().anyMatch(column -> key.contains(column.sql()))) {
                keys.add(new Value(key, sort, Origin.COMPUTED));
            }
        }
        List<String> names = keys.stream().map(Value::sql).toList();
        List<String> identity = new ArrayList<>(names);
        for (String sort : sorts) {
            if (keys.isEmpty() || keys.stream().noneMatch(key -> key.sort().equals(sort)) || dice.oneIn(2)) {
                featured.add(expressions.aggregate(sort, scope));
            }
        }
        List<Value> values = new ArrayList<>(Scope.concat(keys, featured));
        values.removeIf(value -> value.sort().equals(Vocabulary.INEXACT));
        values.add(expressions.aggregate("int", scope));
        if (sets) {
            values.add(new Value("grouping(" + String.join(", ", names) + ")", "int", Origin.COMPUTED));
            identity.add(values.get(values.size() - 1).sql());
        }
        if (!keys.isEmpty()) {
            rest.append(" GROUP BY ").append(sets ? groupingSets(names, scope) : String.join(", ", names));
        }
        Scope grouped = new Scope(values, scope.outer(), identity, !sets);
        if (dice.oneIn(6)) {
            rest.append(" HAVING ").append(expressions.lenientTest(grouped, 1));
        }
        return grouped;
    }

    private String groupingSets(List<String> keys, Scope scope) {
        String all = "(" + String.join(", ", keys) + ")";
        if (portable && !scope.outer().isEmpty()) {
            // In a correlated subquery with no rows, DuckDB miscounts the rows of the empty set.
            return "GROUPING SETS (" + all + ", (" + dice.pick(keys) + "))";
        }
        return switch (dice.below(keys.size() > 1 ? 5 : 4)) {
            case 0 -> "ROLLUP " + all;
            case 1 -> "CUBE " + all;
            case 2, 3 -> {
                List<String> sets = dice.several(
                        1,
                        3,
                        () -> keys.stream().filter(key -> dice.oneIn(2)).collect(Collectors.joining(", ", "(", ")")));
                String listed = String.join("", sets);
                keys.stream()
                        .filter(key -> !listed.contains(key + ",") && !listed.contains(key + ")"))
                        .forEach(key -> sets.add("(" + key + ")"));
                yield "GROUPING SETS (" + String.join(", ", sets) + ")";
            }
            default -> keys.get(0) + ", ROLLUP (" + String.join(", ", keys.subList(1, keys.size())) + ")";
        };
    }

    private Scope windows(Scope scope, List<String> sorts, StringBuilder rest, List<Value> featured) {
        // Two calls could each number equal rows in their own way, so only one may unless rows are unique.
        boolean mayCountRows = true;
        for (int calls = dice.oneOf(1, 1, 2, 3); calls > 0; calls--) {
            boolean countsRows = mayCountRows && dice.oneIn(2);
            mayCountRows &= scope.unique() || !countsRows;
            featured.add(expressions.window(sorts.get(Math.floorMod(-calls, sorts.size())), scope, countsRows));
        }
        if (dice.oneIn(4)) {
            String sort = dice.oneIn(2) ? "int" : expressions.sort();
            rest.append(" QUALIFY ")
                    .append(expressions
                            .window(sort, scope, mayCountRows && dice.oneIn(2))
                            .sql())
                    .append(expressions.comparison())
                    .append(expressions.value(sort, scope, 0, false));
        }
        return scope.unique()
                ? scope.plus(featured.stream()
                        .filter(call -> !call.sort().equals(Vocabulary.INEXACT))
                        .toList())
                : scope;
    }

    private String orderBy(int width) {
        int first = dice.below(width);
        return IntStream.range(0, width)
                .mapToObj(i -> ((first + i) % width + 1) + expressions.direction())
                .collect(Collectors.joining(", ", " ORDER BY ", ""));
    }

    private String limit() {
        return " LIMIT " + dice.oneOf(0, 1, 1, 1, 2, 2, 2, 3, 3, 5, 5, 20)
                + dice.oneOf("", "", "", "", " OFFSET 1", " OFFSET 2");
    }
}
