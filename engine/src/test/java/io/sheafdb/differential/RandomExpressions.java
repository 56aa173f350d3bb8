package io.sheafdb.differential;

import io.sheafdb.differential.RandomColumn.Family;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Expressions that cannot fail and mean the same in PostgreSQL and DuckDB. {@code table} is always an alias. */
final class RandomExpressions {
    private static final List<String> ARITHMETIC = List.of(
            "@.dense + @.small",
            "@.dense * @.tiny",
            "@.dense % 7",
            "@.id - @.dense",
            "@.sparse % 1000",
            "-@.price",
            "@.price * (1 - @.price)",
            "@.price + @.dense",
            "@.wide - @.amount",
            "@.wide * 3",
            "@.fraction * 2 + @.dense");

    private final Random random;
    private final List<RandomColumn> columns;

    RandomExpressions(Random random, List<RandomColumn> columns) {
        this.random = random;
        this.columns = columns;
    }

    String oneOf(String... choices) {
        return pick(List.of(choices));
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    List<String> several(int least, int most, Supplier<String> item) {
        return Stream.generate(item).limit(random.nextInt(least, most + 1)).toList();
    }

    RandomColumn column() {
        return pick(columns);
    }

    RandomColumn column(Predicate<RandomColumn> condition) {
        return pick(columns.stream().filter(condition).toList());
    }

    /** Mostly the column itself, else another that it can be compared with. */
    RandomColumn partner(RandomColumn column) {
        return random.nextInt(4) > 0 ? column : column(other -> other.family() == column.family());
    }

    String comparison() {
        return oneOf("=", "<>", "<", "<=", ">", ">=");
    }

    String value(String table) {
        return switch (random.nextInt(10)) {
            case 0 -> arithmetic(table);
            case 1 -> "(" + predicate(table, 1) + ")";
            default -> value(table, column());
        };
    }

    /** An expression of the column's family. */
    String value(String table, RandomColumn column) {
        String name = table + "." + column.name();
        return switch (random.nextInt(12)) {
            case 0 -> "CASE WHEN " + predicate(table, 1) + " THEN " + name + " END";
            case 1 ->
                "CASE WHEN " + predicate(table, 0) + " THEN " + literal(column) + " WHEN " + predicate(table, 0)
                        + " THEN NULL ELSE " + name + " END";
            case 2 -> "COALESCE(" + name + ", " + literal(column) + ")";
            case 3 -> "NULLIF(" + name + ", " + literal(column) + ")";
            default -> name;
        };
    }

    String predicate(String table, int depth) {
        if (depth > 0 && random.nextInt(4) > 0) {
            String both = predicate(table, depth - 1) + oneOf(" AND ", " OR ") + predicate(table, depth - 1);
            return oneOf("(%s)", "(%s)", "(%s)", "(NOT (%s))", "((%s) IS NOT TRUE)")
                    .formatted(both);
        }
        RandomColumn column = column();
        String name = table + "." + column.name();
        String not = oneOf("", " NOT");
        return switch (random.nextInt(11)) {
            case 0 -> name + " IS" + not + " NULL";
            case 1 -> name + not + " BETWEEN " + literal(column) + " AND " + literal(column);
            case 2 ->
                name + not + " IN (" + String.join(", ", several(1, 12, () -> literal(column)))
                        + oneOf(")", ")", ", NULL)");
            case 3 -> "(" + name + " IS" + not + " DISTINCT FROM " + literal(column) + ")";
            case 4 ->
                table + "." + column(text -> text.family() == Family.TEXT).name() + not + " LIKE "
                        + oneOf(
                                "'a%'",
                                "'%b'", "'%é%'", "'_'", "'_a%'", "'%a%b%'", "'twelve bytes%'", "'%日_'", "'%'", "'ab'");
            case 5 ->
                name + " " + comparison() + " " + table + "."
                        + column(other -> other.family() == column.family()).name();
            case 6 -> arithmetic(table) + " " + comparison() + " " + random.nextInt(-5, 50);
            case 7 -> table + ".id " + comparison() + " " + random.nextInt(3000 >> random.nextInt(8));
            default -> name + " " + comparison() + " " + literal(partner(column));
        };
    }

    String aggregate(String table, boolean distinct) {
        String quantifier = distinct && random.nextInt(4) > 0 ? "DISTINCT " : "";
        return switch (random.nextInt(8)) {
            case 0 -> "count(*)";
            case 1, 2 -> "count(" + quantifier + value(table) + ")";
            case 3, 4 ->
                oneOf("sum(", "sum(", "avg(") + quantifier + value(table, column(RandomColumn::summable)) + ")";
            case 5 -> "sum(" + quantifier + arithmetic(table) + ")";
            default -> oneOf("min(", "max(") + value(table, column(column -> column.family() != Family.BOOLEAN)) + ")";
        };
    }

    private String arithmetic(String table) {
        return "(" + pick(ARITHMETIC).replace("@", table) + ")";
    }

    private String literal(RandomColumn column) {
        return pick(column.literals());
    }
}
