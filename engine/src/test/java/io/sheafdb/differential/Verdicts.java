package io.sheafdb.differential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Counts how queries came out, and keeps the shortest examples of each verdict but agreement. Any thread may call. */
final class Verdicts {
    enum Verdict {
        SAME_ROWS("the same rows"),
        BOTH_EMPTY("no rows from either"),
        BOTH_RAISE("an error from both"),
        ONLY_SHEAF_RAISES("a bad value that only Sheaf reached"),
        ONLY_JUDGE_RAISES("a bad value that only the judge reached"),
        DUCKDB_OPTIMIZER("the same once DuckDB's optimizer is off"),
        DUCKDB_REFUSES("refused by DuckDB, and the same as the unoptimized plan"),
        DUCKDB_FAULT("a listed fault of DuckDB's, and the same as the unoptimized plan"),
        FAILED("FAILED");

        private final String description;

        Verdict(String description) {
            this.description = description;
        }
    }

    private record Example(int length, String text) {}

    private static final int EXAMPLES = 40;

    private final Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
    private final Map<Verdict, List<Example>> examples = new EnumMap<>(Verdict.class);

    synchronized void add(Verdict verdict, String sql, Supplier<String> details) {
        counts.merge(verdict, 1, Integer::sum);
        if (verdict.compareTo(Verdict.BOTH_RAISE) >= 0) {
            List<Example> kept = examples.computeIfAbsent(verdict, unused -> new ArrayList<>());
            kept.add(new Example(sql.length(), sql + "\n" + details.get()));
            kept.sort(Comparator.comparingInt(Example::length));
            kept.subList(Math.min(EXAMPLES, kept.size()), kept.size()).clear();
        }
    }

    synchronized int count(Verdict... verdicts) {
        return Arrays.stream(verdicts)
                .mapToInt(verdict -> counts.getOrDefault(verdict, 0))
                .sum();
    }

    synchronized List<String> examples(Verdict verdict) {
        return examples.getOrDefault(verdict, List.of()).stream()
                .map(Example::text)
                .toList();
    }

    synchronized String summary() {
        return counts.entrySet().stream()
                .map(count -> String.format(Locale.ROOT, "%,10d  %s%n", count.getValue(), count.getKey().description))
                .collect(Collectors.joining());
    }

    synchronized String report() {
        return examples.keySet().stream()
                .flatMap(verdict -> examples(verdict).stream().map(example -> "== " + verdict + "\n" + example + "\n"))
                .collect(Collectors.joining());
    }
}
