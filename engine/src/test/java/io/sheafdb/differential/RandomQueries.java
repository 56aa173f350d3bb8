package io.sheafdb.differential;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Queries over {@link RandomTables}, each with exactly one right answer: an ORDER BY lists every result column. */
final class RandomQueries {
    private final Random random;
    private final RandomExpressions expressions;

    RandomQueries(Random random, List<RandomColumn> columns) {
        this.random = random;
        this.expressions = new RandomExpressions(random, columns);
    }

    String filter() {
        return "SELECT t.id, " + values("t", 3) + " FROM big t WHERE " + expressions.predicate("t", random.nextInt(4));
    }

    String groupBy() {
        return grouped("t", "t", table() + " t" + where("t"), false);
    }

    String distinct() {
        String from = table() + " t" + where("t");
        return random.nextInt(3) == 0
                ? "SELECT DISTINCT " + values("t", 3) + " FROM " + from
                : grouped("t", "t", from, true);
    }

    String sort() {
        List<String> values = expressions.several(1, 4, () -> expressions.value("t"));
        List<String> keys = new ArrayList<>();
        for (int position = 1; position <= values.size(); position++) {
            // The engines differ on where NULLs go by default.
            keys.add(position + expressions.oneOf("", " DESC") + expressions.oneOf(" NULLS FIRST", " NULLS LAST"));
        }
        Collections.shuffle(keys, random);
        return "SELECT " + String.join(", ", values) + " FROM " + table() + " t" + where("t")
                + " ORDER BY " + String.join(", ", keys)
                + expressions.oneOf("", "", "", " LIMIT 0", " LIMIT 1", " LIMIT 10", " LIMIT 100", " LIMIT 2500")
                + expressions.oneOf("", "", "", "", " OFFSET 1", " OFFSET 17", " OFFSET 2100");
    }

    String equiJoin() {
        List<String> tables = expressions.pick(List.of(
                List.of("big", "mid"),
                List.of("mid", "big"),
                List.of("mid", "mid"),
                List.of("big", "few"),
                List.of(table(), "few")));
        return joined(join(tables.get(0), tables.get(1), selectiveCondition("l", "r")));
    }

    /** Any condition at all, so the tables are small. */
    String looseJoin() {
        String other = expressions.oneOf("mid", "mid", "mid", "few", "nil");
        if (random.nextInt(10) == 0) {
            return joined(other + " l CROSS JOIN few r");
        }
        String condition = looseCondition("l", "r");
        return joined(random.nextBoolean() ? join(other, "few", condition) : join("few", other, condition));
    }

    String threeWayJoin() {
        String from = join("mid", expressions.oneOf("big", "mid"), selectiveCondition("l", "r")) + joinKind()
                + input(expressions.oneOf("mid", "few")) + " x ON "
                + selectiveCondition(expressions.oneOf("l", "r"), "x");
        return "SELECT l.id, r.id, x.id, " + values("x", 2) + " FROM " + from + where(expressions.oneOf("l", "r", "x"));
    }

    /** Semi, anti and mark joins, and correlated aggregates. */
    String subquery() {
        boolean small = random.nextInt(3) == 0;
        String outer = small ? "mid" : expressions.oneOf("big", "mid");
        String inner = " FROM " + input(small ? expressions.oneOf("few", "few", "nil") : "mid") + " r";
        String correlated = inner + " WHERE " + (small ? looseCondition("l", "r") : selectiveCondition("l", "r"));
        RandomColumn column = expressions.column();
        String in = "l." + column.name() + expressions.oneOf(" IN", " NOT IN") + " (SELECT r."
                + expressions.partner(column).name();
        String test = switch (random.nextInt(6)) {
            case 0, 1 -> expressions.oneOf("", "NOT ") + "EXISTS (SELECT 1" + correlated + ")";
            case 2, 3 -> in + inner + where("r") + ")";
            case 4 -> in + correlated + ")";
            default ->
                "(SELECT " + expressions.oneOf("count(*)", "max(r.dense)", "sum(r.price)") + correlated + ") "
                        + expressions.comparison() + " " + expressions.oneOf("0", "1", "l.dense");
        };
        return switch (random.nextInt(4)) {
            case 0 -> "SELECT l.id, " + test + " FROM " + outer + " l";
            case 1 -> "SELECT l.id FROM " + outer + " l WHERE " + test + " OR " + expressions.predicate("l", 0);
            default -> "SELECT l.id, " + values("l", 1) + " FROM " + outer + " l WHERE " + test;
        };
    }

    private String joined(String join) {
        String from = join + where(expressions.oneOf("l", "r"));
        return random.nextInt(3) == 0
                ? grouped("l", "r", from, random.nextInt(4) == 0)
                : "SELECT l.id, r.id, " + values("l", 2) + ", " + values("r", 2) + " FROM " + from;
    }

    private String join(String left, String right, String condition) {
        return input(left) + " l" + joinKind() + input(right) + " r ON " + condition;
    }

    private String joinKind() {
        return expressions.oneOf(" JOIN ", " LEFT JOIN ", " RIGHT JOIN ", " FULL JOIN ");
    }

    private String selectiveCondition(String left, String right) {
        String key = expressions.column(RandomColumn::selective).name();
        String equality = random.nextInt(5) == 0
                ? left + expressions.oneOf(".id = ", ".dense = ") + right + ".id"
                : left + "." + key + " = " + right + "." + key;
        return equality + residual(left, right);
    }

    private String looseCondition(String left, String right) {
        return switch (random.nextInt(4)) {
            case 0 -> pair(left, "=", right) + residual(left, right);
            case 1 -> pair(left, "IS NOT DISTINCT FROM", right) + residual(left, right);
            case 2 -> pair(left, expressions.comparison(), right) + residual(left, right);
            default -> "(" + pair(left, "=", right) + " OR " + pair(left, "=", right) + ")";
        };
    }

    private String residual(String left, String right) {
        return String.join(
                "",
                expressions.several(
                        0,
                        2,
                        () -> " AND "
                                + switch (random.nextInt(4)) {
                                    case 0 -> {
                                        String key = expressions
                                                .column(column -> !column.selective())
                                                .name();
                                        yield "(" + left + "." + key
                                                + expressions.oneOf(" = ", " IS NOT DISTINCT FROM ") + right + "." + key
                                                + ")";
                                    }
                                    case 1 -> pair(left, expressions.oneOf("<", ">=", "<>"), right);
                                    case 2 -> expressions.predicate(expressions.oneOf(left, right), 0);
                                    default ->
                                        "(" + expressions.predicate(left, 0) + " OR " + expressions.predicate(right, 0)
                                                + ")";
                                }));
    }

    private String pair(String left, String operator, String right) {
        RandomColumn column = expressions.column();
        return "(" + left + "." + column.name() + " " + operator + " " + right + "."
                + expressions.partner(column).name() + ")";
    }

    /** The keys come first, so that sorting rows for comparison never depends on an inexact average. */
    private String grouped(String keyTable, String valueTable, String from, boolean distinct) {
        List<String> keys = expressions.several(0, 3, () -> expressions.value(keyTable));
        List<String> items = new ArrayList<>(keys);
        items.addAll(expressions.several(1, 4, () -> expressions.aggregate(valueTable, distinct)));
        String positions = IntStream.rangeClosed(1, keys.size())
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(", "));
        return "SELECT " + String.join(", ", items) + " FROM " + from + (keys.isEmpty() ? "" : " GROUP BY " + positions)
                + expressions.oneOf("", "", "", " HAVING count(*) > 1", " HAVING min(" + valueTable + ".dense) < 100");
    }

    private String table() {
        return random.nextInt(15) == 0 ? "nil" : expressions.oneOf("big", "big", "big", "mid", "few");
    }

    private String input(String table) {
        return random.nextInt(4) == 0
                ? "(SELECT * FROM " + table + " s WHERE " + expressions.predicate("s", 1) + ")"
                : table;
    }

    private String values(String table, int most) {
        return String.join(", ", expressions.several(1, most, () -> expressions.value(table)));
    }

    private String where(String table) {
        return random.nextInt(3) == 0 ? " WHERE " + expressions.predicate(table, 1) : "";
    }
}
