package io.sheafdb.differential;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Tables small enough to join by nested loops, with NULLs, repeated values and extreme ones. */
final class SmallTables {
    static final List<String> USUAL = List.of("r", "s", "t", "dense");
    static final List<String> ODD = List.of("one", "nil");
    /** It spans several batches, and a query reads it at most once. */
    static final String LONGER = "many";

    private SmallTables() {}

    /** The statements that make each table. In {@code dense} no column is nullable. */
    static Map<String, List<String>> statements(Vocabulary vocabulary, Dice dice) {
        Map<String, List<String>> tables = new LinkedHashMap<>();
        USUAL.forEach(name -> tables.put(name, table(name, 4 + dice.below(6), vocabulary, dice)));
        tables.put("one", table("one", 1, vocabulary, dice));
        tables.put("nil", table("nil", 0, vocabulary, dice));
        tables.put(LONGER, table(LONGER, 20 + dice.below(60), vocabulary, dice));
        return tables;
    }

    private static List<String> table(String name, int rows, Vocabulary vocabulary, Dice dice) {
        boolean dense = name.equals("dense");
        StringJoiner create = new StringJoiner(", ", "CREATE TABLE " + name + " (", ")");
        create.add("id " + vocabulary.counterType() + " NOT NULL");
        List<Supplier<String>> sources = new ArrayList<>();
        for (Vocabulary.Column column : vocabulary.columns()) {
            String type = dense ? column.type().replaceFirst(" NULL$", "") + " NOT NULL" : column.type();
            // A field of type "-" is not declared.
            if (!column.type().equals("-")) {
                create.add(column.name() + " " + type);
            }
            int nullsInTen = dense ? 0 : dice.oneIn(40) ? 10 : dice.oneOf(0, 1, 1, 2, 2, 4);
            List<String> values =
                    dice.oneIn(5) ? dice.several(1, 4, () -> dice.pick(column.values())) : column.values();
            sources.add(() -> dice.below(10) < nullsInTen ? "NULL" : dice.pick(values));
        }
        List<String> statements = new ArrayList<>(List.of(create.toString()));
        String insert = vocabulary.columns().stream()
                .map(Vocabulary.Column::name)
                .collect(Collectors.joining(", ", "INSERT INTO " + name + " (id, ", ") VALUES "));
        List<String> pending = new ArrayList<>();
        String row = "";
        for (int id = 0; id < rows; id++) {
            if (id == 0 || !dice.oneIn(6)) {
                row = sources.stream().map(Supplier::get).collect(Collectors.joining(", "));
            }
            pending.add("(" + id + ", " + row + ")");
            if (id == rows - 1 || dice.oneIn(15)) {
                statements.add(insert + String.join(", ", pending));
                pending.clear();
            }
        }
        return statements;
    }
}
