package io.sheafdb.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.Database;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Runs one random series of changes in both engines, and compares each count and the table after each. */
class ChangesAgainstDuckDbTest {
    private static final long SEED = Long.getLong("differential.seed", 1);
    private static final int STATEMENTS = Integer.getInteger("differential.statements", 120);

    private final Random random = new Random(SEED);
    private final List<RandomColumn> all = RandomColumn.all(random);
    private final List<RandomColumn> columns = new ArrayList<>(all);
    private int nextId = 10_000;

    @Test
    void leavesTheSameRowsInTheSameOrder() throws SQLException {
        try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = duckDb.createStatement();
                Database database =
                        Database.builder().threads(3).option("batch_rows", "5").open()) {
            statement.execute("SET threads = 1");
            for (String sql : RandomTables.statements(random, all)) {
                statement.execute(sql);
                database.execute(sql);
            }
            for (int i = 0; i < STATEMENTS; i++) {
                String sql = next();
                statement.execute(sql);
                assertThat(database.execute(sql)).as(sql).isEqualTo(Math.max(0, statement.getUpdateCount()));
                // The ids ascend in the order of insertion. The second query relies on the segments' bounds.
                for (String query : List.of("SELECT * FROM mid", "SELECT id FROM mid WHERE " + comparison())) {
                    assertThat(Answers.difference(
                                    Answers.read(duckDb, query + " ORDER BY id"), Answers.read(database, query)))
                            .as("%s after %s", query, sql)
                            .isEmpty();
                }
            }
        }
    }

    private String next() {
        RandomColumn column = pick(columns);
        String name = column.name();
        return switch (random.nextInt(12)) {
            case 0, 1, 2 -> "UPDATE mid SET " + assignments() + " WHERE " + condition();
            case 3 ->
                "UPDATE mid SET " + name + " = b." + name + " FROM big b WHERE b.id = mid.id % 997 + "
                        + random.nextInt(1000) + " AND " + condition();
            case 4 ->
                "UPDATE mid SET " + name + " = (SELECT b." + name + " FROM big b WHERE b.id = mid.id * "
                        + random.nextInt(5) + ")";
            case 5 -> "UPDATE mid SET " + name + " = " + value(column) + " FROM few f WHERE f.id % 5 = mid.id % 11";
            case 6 -> "DELETE FROM mid WHERE " + condition() + " AND " + condition();
            case 7 -> "DELETE FROM mid USING few f WHERE f.id % 2 = mid.id % " + random.nextInt(5, 40);
            case 8 ->
                "DELETE FROM mid WHERE id IN (SELECT id FROM mid WHERE " + condition() + " ORDER BY id DESC LIMIT "
                        + random.nextInt(200) + ")";
            case 9, 10 -> insert();
            default -> alter(column);
        };
    }

    private String insert() {
        nextId += 10_000;
        int first = random.nextInt(2000);
        return "INSERT INTO mid SELECT id + " + nextId + ", "
                + columns.stream().map(RandomColumn::name).collect(Collectors.joining(", "))
                + " FROM big WHERE id BETWEEN " + first + " AND " + (first + random.nextInt(200)) + " ORDER BY id";
    }

    private String alter(RandomColumn column) {
        List<RandomColumn> dropped =
                all.stream().filter(other -> !columns.contains(other)).toList();
        if (dropped.size() <= random.nextInt(3)) {
            columns.remove(column);
            return "ALTER TABLE mid DROP COLUMN " + column.name();
        }
        RandomColumn added = pick(dropped);
        columns.add(added);
        return "ALTER TABLE mid ADD COLUMN " + added.name() + " " + added.type() + " DEFAULT (" + value(added) + ")";
    }

    private String assignments() {
        List<RandomColumn> shuffled = new ArrayList<>(columns);
        Collections.shuffle(shuffled, random);
        return shuffled.stream()
                .limit(random.nextInt(1, 5))
                .map(column -> column.name() + " = "
                        + switch (random.nextInt(5)) {
                            case 0 -> "DEFAULT";
                            case 1 -> "coalesce(" + column.name() + ", " + value(column) + ")";
                            case 2 -> "CASE WHEN id % 3 = 0 THEN " + value(column) + " ELSE " + column.name() + " END";
                            default -> value(column);
                        })
                .collect(Collectors.joining(", "));
    }

    private String condition() {
        int first = random.nextInt(600);
        return switch (random.nextInt(4)) {
            case 0 -> "mid.id % " + random.nextInt(1, 9) + " = 0";
            case 1 -> "mid.id % 600 BETWEEN " + first + " AND " + (first + random.nextInt(200));
            case 2 -> "mid." + pick(columns).name() + " IS NULL";
            default -> comparison();
        };
    }

    private String comparison() {
        RandomColumn column = pick(columns);
        return "mid." + column.name() + pick(List.of(" < ", " = ", " >= ")) + value(column);
    }

    private String value(RandomColumn column) {
        return "CAST(" + (random.nextInt(8) == 0 ? "NULL" : pick(column.literals())) + " AS " + column.type() + ")";
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
