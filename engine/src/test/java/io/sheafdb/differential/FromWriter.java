package io.sheafdb.differential;

import io.sheafdb.differential.Scope.Origin;
import io.sheafdb.differential.Scope.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random FROM and WITH clauses. It bounds how many tables one statement reads. */
final class FromWriter {
    record From(String sql, Scope scope) {}

    private final Vocabulary vocabulary;
    private final Dice dice;
    private final QueryWriter queries;
    private final ExpressionWriter expressions;
    private List<String> withSorts = List.of();
    private int aliases;
    private int mostAliases;

    FromWriter(Vocabulary vocabulary, Dice dice, QueryWriter queries, ExpressionWriter expressions) {
        this.vocabulary = vocabulary;
        this.dice = dice;
        this.queries = queries;
        this.expressions = expressions;
    }

    /** Starts a statement, and gives its WITH clause if it has one. */
    String begin() {
        aliases = 0;
        mostAliases = dice.oneOf(1, 2, 2, 3, 3, 4, 5);
        withSorts = List.of();
        if (!dice.oneIn(10)) {
            return "";
        }
        List<String> sorts = derivedSorts();
        String with = dice.oneIn(2) ? recursive(sorts) : "WITH w AS (" + queries.query(sorts, List.of()) + ") ";
        withSorts = sorts;
        mostAliases = aliases + 1 + dice.below(3);
        return with;
    }

    boolean hasRoom() {
        return aliases < mostAliases;
    }

    From write(List<Value> outer) {
        From first = aliases == 0 && dice.oneIn(6) ? stored(SmallTables.LONGER) : item(outer);
        From from = new From(" FROM " + first.sql(), first.scope().withOuter(outer));
        for (int joins = dice.oneOf(0, 0, 0, 1, 1, 1, 2, outer.isEmpty() ? 3 : 0); joins > 0 && hasRoom(); joins--) {
            from = switch (dice.below(12)) {
                case 0 -> lateral(from);
                case 1 -> outer.isEmpty() || !queries.isPortable() ? asOf(from) : lateral(from);
                default -> join(from);
            };
        }
        return from;
    }

    private From join(From left) {
        Scope scope = left.scope();
        String kind =
                dice.oneOf("INNER", "INNER", "INNER", "CROSS", "LEFT", "LEFT", "LEFT", "RIGHT", "FULL", "SEMI", "ANTI");
        // DuckDB refuses subqueries and outer values in the conditions of other joins.
        boolean free = !queries.isPortable() || kind.equals("INNER");
        From right = item(free ? scope.outer() : List.of());
        Scope both = scope.join(right.scope());
        String sql = left.sql() + " " + kind + " JOIN " + right.sql();
        if (!kind.equals("CROSS")) {
            Scope seen = free ? both : both.withOuter(List.of());
            String link = expressions.link(
                    scope.local(), right.scope().local(), dice.oneIn(3) ? expressions.comparison() : " = ");
            sql += " ON " + (link == null ? expressions.test(seen, 0, false) : link);
            if (dice.oneIn(3)) {
                sql += dice.oneOf(" AND ", " AND ", " OR ") + expressions.test(seen, dice.below(2), free);
            }
        }
        return new From(sql, kind.equals("SEMI") || kind.equals("ANTI") ? scope : both);
    }

    private From lateral(From left) {
        Scope scope = left.scope();
        List<String> sources = vocabulary.choices("source int");
        if (!sources.isEmpty() && dice.oneIn(4)) {
            String alias = alias();
            String source = expressions.fill(dice.pick(sources), "int", scope, 0, false);
            return new From(
                    left.sql() + " CROSS JOIN LATERAL " + source + " " + alias + " (c0)",
                    scope.join(derived(alias, List.of("int"))));
        }
        From right = subquery(scope.visible());
        return new From(
                left.sql()
                        + dice.oneOf(" CROSS JOIN LATERAL %s", " LEFT JOIN LATERAL %s ON true")
                                .formatted(right.sql()),
                scope.join(right.scope()));
    }

    /** The right rows are distinct in the compared columns, so that the nearest is one row. */
    private From asOf(From left) {
        Value key = expressions.column(left.scope());
        Value moment = expressions.column(left.scope());
        if (!Collections.disjoint(vocabulary.choices("asof refuses"), List.of(key.sort(), moment.sort()))) {
            return join(left);
        }
        From table = stored(dice.pick(SmallTables.USUAL));
        boolean keyed = !dice.oneIn(3);
        String alias = alias();
        String right =
                "(SELECT " + (keyed ? storedColumn(table, key.sort()) : "min(" + storedColumn(table, key.sort()) + ")")
                        + " AS c0, " + storedColumn(table, moment.sort()) + " AS c1, count(*) AS c2 FROM " + table.sql()
                        + " GROUP BY " + (keyed ? "1, 2) " : "2) ") + alias;
        return new From(
                left.sql() + dice.oneOf(" ASOF JOIN ", " ASOF LEFT JOIN ") + right + " ON "
                        + (keyed ? key.sql() + " = " + alias + ".c0 AND " : "") + moment.sql()
                        + dice.oneOf(" >= ", " > ", " <= ", " < ") + alias + ".c1",
                left.scope().join(derived(alias, List.of(key.sort(), moment.sort(), "int"))));
    }

    private From item(List<Value> outer) {
        if (!withSorts.isEmpty() && !dice.oneIn(3)) {
            String alias = alias();
            return new From("w " + alias, derived(alias, withSorts));
        }
        if (hasRoom() && dice.oneIn(4)) {
            return subquery(outer);
        }
        if (dice.oneIn(30)) {
            List<String> sorts = derivedSorts();
            String alias = alias();
            List<String> rows = dice.several(
                    1, 4, () -> sorts.stream().map(expressions::literal).collect(Collectors.joining(", ", "(", ")")));
            return new From(
                    "(VALUES " + String.join(", ", rows) + ") " + alias + " (" + names(sorts.size()) + ")",
                    derived(alias, sorts));
        }
        return stored(dice.pick(dice.oneIn(16) ? SmallTables.ODD : SmallTables.USUAL));
    }

    private From subquery(List<Value> outer) {
        String alias = alias();
        List<String> sorts = derivedSorts();
        return new From("(" + queries.query(sorts, outer) + ") " + alias, derived(alias, sorts));
    }

    /** It ends because a counter runs out, or because UNION finds no new combination of stored values. */
    private String recursive(List<String> sorts) {
        From seed = stored(dice.pick(SmallTables.USUAL));
        From joined = stored(dice.pick(SmallTables.USUAL));
        Scope last = derived("w", sorts);
        boolean counts = !dice.oneIn(3);
        List<String> first = new ArrayList<>();
        List<String> next = new ArrayList<>();
        for (int i = 0; i < sorts.size(); i++) {
            String column = storedColumn(seed, sorts.get(i));
            first.add(column);
            next.add(
                    dice.oneIn(2)
                            ? "w.c" + i
                            : joined.scope().identity().get(0).replace(".id", column.substring(column.indexOf('.'))));
        }
        if (counts) {
            first.set(0, seed.scope().identity().get(0));
            next.set(0, "CAST(w.c0 + 1 AS " + vocabulary.counterType() + ")");
        }
        String link = expressions.link(last.local(), joined.scope().local(), " = ");
        return "WITH RECURSIVE w (" + names(sorts.size()) + ") AS (SELECT " + String.join(", ", first) + " FROM "
                + seed.sql()
                + (counts && !dice.oneIn(3) ? " UNION ALL" : " UNION") + " SELECT " + String.join(", ", next)
                + " FROM w "
                + (counts ? dice.oneOf("", "LEFT ") : "") + "JOIN " + joined.sql() + " ON "
                + (link == null ? "true" : link)
                + " WHERE " + (counts ? "w.c0 < 2" : expressions.test(last.join(joined.scope()), 0, true)) + ") ";
    }

    private From stored(String table) {
        String alias = alias();
        List<Value> columns = new ArrayList<>(List.of(new Value(alias + ".id", "int", Origin.STORED)));
        vocabulary
                .columns()
                .forEach(column -> columns.add(new Value(alias + "." + column.name(), column.sort(), Origin.STORED)));
        return new From(table + " " + alias, new Scope(columns, List.of(), List.of(alias + ".id"), true));
    }

    private String storedColumn(From table, String sort) {
        return dice.pick(table.scope().local().stream()
                        .filter(column -> column.sort().equals(sort))
                        .toList())
                .sql();
    }

    private List<String> derivedSorts() {
        return Scope.concat(List.of("int"), dice.several(0, 2, expressions::sort));
    }

    private static Scope derived(String alias, List<String> sorts) {
        List<Value> columns = IntStream.range(0, sorts.size())
                .mapToObj(i -> new Value(alias + ".c" + i, sorts.get(i), Origin.DERIVED))
                .toList();
        return new Scope(columns, List.of(), columns.stream().map(Value::sql).toList(), false);
    }

    private static String names(int width) {
        return IntStream.range(0, width).mapToObj(i -> "c" + i).collect(Collectors.joining(", "));
    }

    private String alias() {
        return "x" + aliases++;
    }
}
