package io.sheafdb.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The statements that create and fill the tables {@code big}, {@code mid}, {@code few} and {@code nil}. */
final class RandomTables {
    private static final double[] NULL_SHARES = {0, 0, 0.05, 0.2, 0.2, 0.5};

    private RandomTables() {}

    static List<String> statements(Random random, List<RandomColumn> columns) {
        List<String> statements = new ArrayList<>();
        statements.addAll(table(random, columns, "big", 2200, 1, 500, 63, 300));
        statements.addAll(table(random, columns, "mid", 350, 2, 200));
        statements.addAll(table(random, columns, "few", 20, 9));
        statements.addAll(table(random, columns, "nil"));
        return statements;
    }

    private static List<String> table(Random random, List<RandomColumn> columns, String name, int... inserts) {
        List<String> statements = new ArrayList<>();
        statements.add(columns.stream()
                .map(column -> column.name() + " " + column.type())
                .collect(Collectors.joining(", ", "CREATE TABLE " + name + " (id INTEGER NOT NULL, ", ")")));
        int id = 0;
        for (int rows : inserts) {
            boolean first = id == 0;
            List<Supplier<String>> sources = columns.stream()
                    .map(column -> source(random, column, first))
                    .toList();
            StringJoiner values = new StringJoiner(",\n", "INSERT INTO " + name + " VALUES ", "");
            for (int row = 0; row < rows; row++) {
                values.add(
                        sources.stream().map(Supplier::get).collect(Collectors.joining(", ", "(" + id++ + ", ", ")")));
            }
            statements.add(values.toString());
        }
        return statements;
    }

    /** Each INSERT has its own share of NULLs and its own range, so that segments differ in encoding and bounds. */
    private static Supplier<String> source(Random random, RandomColumn column, boolean wholeRange) {
        double nulls = !wholeRange && random.nextInt(8) == 0 ? 1 : NULL_SHARES[random.nextInt(NULL_SHARES.length)];
        int size = column.literals().size();
        int from = wholeRange ? 0 : random.nextInt(size);
        int to = wholeRange ? size : Math.min(size, from + 1 + size / 3);
        return () -> random.nextDouble() < nulls ? "NULL" : column.literals().get(random.nextInt(from, to));
    }
}
