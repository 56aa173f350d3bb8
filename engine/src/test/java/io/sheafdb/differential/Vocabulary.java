package io.sheafdb.differential;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What random queries may say in one dialect, from files in {@code src-test-data/fuzz}. A <em>sort</em> is a set of
 * types that mix freely. Each line is {@code head: choice ; choice ...}, with one of these heads:
 *
 * <ul>
 *   <li>{@code column NAME SORT TYPE}: the values of a column that every table has, and literals of its sort
 *   <li>{@code SORT}: templates of expressions, where {@code $sort} is any expression, {@code #sort} a literal, and
 *       {@code @sort} a column read straight from a table. Only the last may show what equality ignores, such as a
 *       zone's label, since any of several equal values may stand for a group
 *   <li>{@code aggregate SORT}: likewise, where {@code ~} marks the place of FILTER and OVER if that is not the end,
 *       and {@code $order} is a total order
 *   <li>{@code offset SORT}: the offsets of a RANGE frame over a key of the sort
 *   <li>{@code partner SORT}: other sorts that it can be compared with
 *   <li>{@code source SORT}: table functions of one column
 *   <li>{@code varying}: sorts whose computed values may have a type that only the row tells
 *   <li>{@code asof refuses}: sorts whose comparisons are not those of a sort order
 *   <li>{@code counter}: the type of the column {@code id}
 * </ul>
 *
 * The sort {@code inexact} may differ in its last digits, so it is only ever shown. In {@code any} templates, {@code _}
 * names the sort at hand.
 */
final class Vocabulary {
    static final String INEXACT = "inexact";

    record Column(String name, String sort, String type, List<String> values) {}

    private final List<Column> columns = new ArrayList<>();
    private final Map<String, List<String>> choices = new HashMap<>();

    Vocabulary(String... files) {
        for (String file : files) {
            try {
                Files.readAllLines(Path.of("src-test-data", "fuzz", file + ".txt")).stream()
                        .filter(line -> !line.isBlank() && !line.startsWith("# "))
                        .forEach(this::add);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void add(String line) {
        String[] parts = line.split(": ", 2);
        List<String> listed =
                Arrays.stream(parts[1].split(";", -1)).map(String::strip).toList();
        String head = parts[0];
        if (head.startsWith("column ")) {
            String[] words = head.split(" ", 4);
            columns.add(new Column(words[1], words[2], words[3], listed));
            head = "literal " + words[2];
        }
        choices.computeIfAbsent(head, unused -> new ArrayList<>()).addAll(listed);
    }

    List<Column> columns() {
        return columns;
    }

    /** Empty if no line has this head. */
    List<String> choices(String head) {
        return choices.getOrDefault(head, List.of());
    }

    String counterType() {
        return choices("counter").get(0);
    }
}
