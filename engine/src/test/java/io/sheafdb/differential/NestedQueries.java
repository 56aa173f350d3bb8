package io.sheafdb.differential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random queries that nest subqueries, joins, groups and limits over a few tiny tables of integers. */
final class NestedQueries {
    static final List<String> TABLES = List.of("r", "s", "t", "dense", "one", "nil");
    static final List<String> COLUMNS = List.of("a", "b", "c");

    private static final int MOST_TABLES = 8;

    private final Random random;
    private final boolean everything;
    private int aliases;

    /**
     * @param everything whether to write also what DuckDB refuses or treats differently: subqueries in the conditions
     *     of outer joins, correlated outer joins, and expressions that fail for some rows
     */
    NestedQueries(Random random, boolean everything) {
        this.random = random;
        this.everything = everything;
    }

    static boolean isNullable(String table) {
        return !table.equals("dense");
    }

    static List<List<Object>> rows(String table, Random random) {
        int count = table.equals("nil") ? 0 : table.equals("one") ? 1 : 4 + random.nextInt(3);
        Supplier<Object> value = () -> isNullable(table) && random.nextInt(4) == 0 ? null : (long) random.nextInt(4);
        return Stream.generate(() -> Arrays.asList(value.get(), value.get(), value.get()))
                .limit(count)
                .toList();
    }

    String next() {
        String sql;
        do {
            aliases = 0;
            sql = query(1 + random.nextInt(3), List.of(), 1 + random.nextInt(3));
        } while (aliases > MOST_TABLES);
        return sql;
    }

    private String query(int depth, List<String> outer, int width) {
        if (random.nextInt(10) == 0) {
            String operator = pick("UNION ALL", "UNION ALL", "UNION", "INTERSECT", "EXCEPT");
            return "(" + select(depth - 1, outer, width) + ") " + operator + " (" + select(depth - 1, outer, width)
                    + ")";
        }
        return select(depth, outer, width);
    }

    private String select(int depth, List<String> outer, int width) {
        List<String> local = new ArrayList<>();
        String rest = " FROM " + from(depth, outer, local) + where(depth, local, outer);
        List<String> items = new ArrayList<>();
        int form = random.nextInt(8);
        if (form == 0) {
            String key = pick(local);
            while (items.size() < width) {
                items.add(random.nextBoolean() ? aggregate(local) : value(depth - 1, List.of(key), outer));
            }
            rest += " GROUP BY " + key + having(local, outer);
        } else if (form == 1) {
            while (items.size() < width) {
                items.add(aggregate(local));
            }
            rest += having(local, outer);
        } else {
            while (items.size() < width) {
                items.add(value(random.nextInt(2) * depth, local, outer));
            }
        }
        String list = IntStream.range(0, width)
                .mapToObj(i -> items.get(i) + " AS " + COLUMNS.get(i))
                .collect(Collectors.joining(", "));
        return "SELECT " + (form == 2 ? "DISTINCT " : "") + list + rest
                + (random.nextInt(7) == 0 ? limit(width, random.nextInt(4)) : "");
    }

    private String limit(int width, int rows) {
        return IntStream.rangeClosed(1, width)
                        .mapToObj(column -> column + pick(" ASC", " DESC") + pick(" NULLS FIRST", " NULLS LAST"))
                        .collect(Collectors.joining(", ", " ORDER BY ", " LIMIT " + rows))
                + pick("", "", " OFFSET 1");
    }

    private String having(List<String> local, List<String> outer) {
        return random.nextInt(3) > 0 ? "" : " HAVING " + aggregate(local) + comparison() + atom(outer);
    }

    private String aggregate(List<String> local) {
        return random.nextInt(4) == 0
                ? "count(*)"
                : pick("count(", "count(DISTINCT ", "min(", "max(") + pick(local) + ")";
    }

    private String from(int depth, List<String> outer, List<String> local) {
        String from = table(depth, outer, local);
        for (int joins = pick(0, 0, 0, 1, 1, depth > 1 ? 2 : 0, outer.isEmpty() ? 3 : 0); joins > 0; joins--) {
            String kind = pick("INNER", "INNER", "CROSS", "LEFT", "LEFT", "RIGHT", "FULL", "SEMI", "ANTI");
            boolean free = everything || kind.equals("INNER");
            List<String> right = new ArrayList<>();
            from += " " + kind + " JOIN " + table(depth, outer, right);
            if (!kind.equals("CROSS")) {
                List<String> both =
                        Stream.concat(local.stream(), right.stream()).toList();
                from += " ON " + pick(local) + pick(" = ", " = ", comparison()) + pick(right);
                if (random.nextInt(3) == 0) {
                    from += pick(" AND ", " AND ", " OR ") + test(free ? depth - 1 : 0, both, free ? outer : List.of());
                }
            }
            if (!kind.equals("SEMI") && !kind.equals("ANTI")) {
                local.addAll(right);
            }
        }
        return from;
    }

    private String table(int depth, List<String> outer, List<String> columns) {
        String alias = "x" + aliases++;
        COLUMNS.forEach(column -> columns.add(alias + "." + column));
        if (depth > 0 && random.nextInt(5) == 0) {
            return "(" + query(depth - 1, everything ? outer : List.of(), COLUMNS.size()) + ") " + alias;
        }
        return (random.nextInt(8) == 0 ? pick(TABLES) : pick(TABLES.subList(0, 4))) + " " + alias;
    }

    private String where(int depth, List<String> local, List<String> outer) {
        List<String> conjuncts = new ArrayList<>();
        if (!outer.isEmpty() && random.nextInt(4) > 0) {
            conjuncts.add(pick(local) + pick(" = ", comparison()) + pick(outer));
        }
        for (int more = pick(0, 0, 1, 1, 1, 2); more > 0; more--) {
            conjuncts.add(random.nextInt(conjuncts.size() + 1), test(depth, local, outer));
        }
        return conjuncts.isEmpty() ? "" : " WHERE " + String.join(" AND ", conjuncts);
    }

    private String test(int depth, List<String> local, List<String> outer) {
        List<String> all = Stream.concat(local.stream(), outer.stream()).toList();
        String column = pick(random.nextInt(4) == 0 ? all : local);
        return switch (random.nextInt(depth > 0 ? 14 : 7)) {
            case 0, 1 -> column + comparison() + value(0, local, outer);
            case 2 -> column + pick(" IS NULL", " IS NOT NULL");
            case 3 -> column + pick(" IN (", " NOT IN (") + atom(List.of()) + ", " + pick("1", "2", "NULL") + ")";
            case 4 -> "(" + test(depth, local, outer) + pick(" OR ", " OR ", " AND ") + test(0, local, outer) + ")";
            case 5 -> {
                String shared = simpleTest(local, all);
                yield "((" + shared + " AND " + simpleTest(local, all) + ") OR (" + simpleTest(local, all) + " AND "
                        + pick(shared, simpleTest(local, all)) + "))";
            }
            case 6 ->
                everything && random.nextBoolean()
                        ? "(" + column + " <> 0 AND " + column + " IS NOT NULL AND 6 / " + column + " > 2)"
                        : "NOT (" + test(depth, local, outer) + ")";
            case 7, 8 -> pick("", "NOT ") + "EXISTS (" + query(depth - 1, all, 1) + ")";
            case 9, 10 -> column + pick(" IN (", " NOT IN (", " < ANY (", " >= ALL (") + query(depth - 1, all, 1) + ")";
            case 11 ->
                everything
                        ? "(" + column + ", " + pick(local) + ")" + pick(" IN (", " NOT IN (")
                                + query(depth - 1, all, 2) + ")"
                        : "(" + test(depth, local, outer) + ") IS NULL";
            default -> column + comparison() + scalar(depth - 1, all);
        };
    }

    private String simpleTest(List<String> local, List<String> all) {
        return pick(local) + comparison() + atom(all);
    }

    private String value(int depth, List<String> local, List<String> outer) {
        List<String> all = Stream.concat(local.stream(), outer.stream()).toList();
        String column = pick(local);
        return switch (random.nextInt(depth > 0 ? 12 : 8)) {
            case 0 -> atom(all);
            case 1 -> "coalesce(" + column + ", " + value(depth, local, outer) + ")";
            case 2 -> "(" + column + " + " + atom(all) + ")";
            case 8, 9 -> scalar(depth - 1, all);
            case 10 -> {
                String test = test(depth, local, outer);
                yield random.nextBoolean()
                        ? "CASE WHEN " + test + " THEN " + value(depth, local, outer) + " ELSE 1 END"
                        : "CASE (" + test + ") WHEN true THEN 1 WHEN false THEN 0 END";
            }
            case 11 ->
                everything
                        ? "CASE WHEN " + column + " <> 0 THEN (SELECT max(" + pick("z.a + ", "") + "z.b / " + column
                                + ") FROM s z WHERE z.c = " + pick("6 / ", "") + column + ") END"
                        : column;
            default -> column;
        };
    }

    private String scalar(int depth, List<String> outer) {
        List<String> local = new ArrayList<>();
        String rest = " FROM " + from(depth, outer, local) + where(depth, local, outer);
        return switch (random.nextInt(everything ? 6 : 5)) {
            case 0, 1 -> "(SELECT " + aggregate(local) + rest + having(local, outer) + ")";
            case 2 -> "(SELECT " + aggregate(local) + " + " + atom(outer) + rest + ")";
            case 3, 4 -> "(SELECT " + value(depth, local, outer) + rest + limit(1, 1) + ")";
            default -> "(SELECT " + value(depth, local, outer) + rest + ")";
        };
    }

    private String atom(List<String> columns) {
        return columns.isEmpty() || random.nextInt(3) == 0 ? String.valueOf(random.nextInt(4)) : pick(columns);
    }

    private String comparison() {
        return pick(" = ", " = ", " <> ", " < ", " <= ", " > ", " >= ", " IS NOT DISTINCT FROM ", " IS DISTINCT FROM ");
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
