package io.sheafdb.bench.internal;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Prints a table of median times, a line per query, with each of Sheaf's times as a multiple of DuckDB's. */
final class TpchReport {
    private final PrintWriter out;
    private final List<Contender> contenders;
    private final List<Line> lines = new ArrayList<>();

    private record Line(String label, Map<Contender, Double> millis) {
        double time(Contender contender) {
            return requireNonNull(millis.get(contender));
        }

        double ratio(Contender contender) {
            return time(contender) / time(Contender.DUCKDB);
        }
    }

    TpchReport(PrintWriter out, List<Contender> contenders) {
        this.out = out;
        this.contenders = contenders;
    }

    void printHeader() {
        out.printf("%n%-8s", "query");
        for (Contender contender : contenders) {
            out.printf("%19s%s", contender.title() + " ms", hasRatio(contender) ? "   ratio" : "");
        }
        out.println();
    }

    void add(String query, Map<Contender, List<Double>> samples) {
        Map<Contender, Double> medians = new EnumMap<>(Contender.class);
        samples.forEach((contender, millis) -> medians.put(contender, median(millis)));
        Line line = new Line(query, medians);
        lines.add(line);
        print(line);
    }

    void printSummary() {
        if (lines.isEmpty()) {
            return;
        }
        Map<Contender, Double> means = new EnumMap<>(Contender.class);
        for (Contender contender : contenders) {
            double logarithms = lines.stream()
                    .mapToDouble(line -> Math.log(line.time(contender)))
                    .sum();
            means.put(contender, Math.exp(logarithms / lines.size()));
        }
        print(new Line("geomean", means));
        for (Contender contender : contenders) {
            if (hasRatio(contender)) {
                Line worst = Collections.max(lines, Comparator.comparingDouble(line -> line.ratio(contender)));
                out.printf(
                        Locale.ROOT,
                        "Worst ratio, %s: %.2f (%s)%n",
                        contender.title(),
                        worst.ratio(contender),
                        worst.label());
            }
        }
    }

    private void print(Line line) {
        StringBuilder text = new StringBuilder(String.format("%-8s", line.label()));
        for (Contender contender : contenders) {
            text.append(String.format(Locale.ROOT, "%19.1f", line.time(contender)));
            if (hasRatio(contender)) {
                text.append(String.format(Locale.ROOT, "%8.2f", line.ratio(contender)));
            }
        }
        out.println(text);
    }

    private boolean hasRatio(Contender contender) {
        return contender != Contender.DUCKDB && contenders.contains(Contender.DUCKDB);
    }

    private static double median(List<Double> samples) {
        List<Double> sorted = samples.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
}
