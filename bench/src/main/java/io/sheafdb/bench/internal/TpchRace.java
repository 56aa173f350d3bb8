package io.sheafdb.bench.internal;

import static java.util.Objects.requireNonNull;

import io.sheafdb.types.SheafException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Times queries on loaded engines. With both engines present it checks the answer of every run, off the clock. */
final class TpchRace {
    private final Map<String, Engine> engines;
    private final List<Contender> contenders;
    private final PrintWriter out;
    private final Map<TpchQuery, Reference> references = new HashMap<>();
    private final Set<TpchQuery> failed = new LinkedHashSet<>();

    TpchRace(Map<String, Engine> engines, PrintWriter out) {
        this.engines = engines;
        this.contenders = Arrays.stream(Contender.values())
                .filter(contender -> engines.containsKey(contender.engine()))
                .toList();
        this.out = out;
    }

    /** Returns whether all went well. A query that fails is reported and dropped, and the others go on. */
    boolean run(List<TpchQuery> queries, int warmupRounds, int runs, boolean explain) {
        Engine duckDb = engines.get("duckdb");
        Engine sheaf = engines.get("sheaf");
        if (duckDb != null && sheaf != null) {
            forEach(queries, query -> references.put(query, query.reference(duckDb)));
        }
        // Rounds over all queries, so that the JIT compiles shared code for the whole mix before any of it is timed.
        for (int round = 0; round < warmupRounds; round++) {
            forEach(
                    queries,
                    query -> contenders.stream()
                            .filter(contender -> contender != Contender.DUCKDB)
                            .forEach(contender -> time(contender, query)));
        }
        TpchReport report = new TpchReport(out, contenders);
        report.printHeader();
        forEach(queries, query -> report.add(query.toString(), measure(query, runs)));
        report.printSummary();
        if (explain && sheaf != null) {
            queries.forEach(query -> explain(sheaf, query));
        }
        if (!failed.isEmpty()) {
            out.println("FAILED, and left out of the figures: " + failed);
        } else {
            out.println(
                    references.isEmpty()
                            ? "Answers not checked: that needs both engines."
                            : "All answers equal DuckDB's.");
        }
        return failed.isEmpty();
    }

    private void forEach(List<TpchQuery> queries, Consumer<TpchQuery> action) {
        for (TpchQuery query : queries) {
            try {
                if (!failed.contains(query)) {
                    action.accept(query);
                }
            } catch (SheafException | IllegalStateException e) {
                failed.add(query);
                out.println(query + " failed: " + e.getMessage());
            }
        }
    }

    /** The contenders take turns, so that a change in the machine's load falls on all of them. */
    private Map<Contender, List<Double>> measure(TpchQuery query, int runs) {
        contenders.forEach(contender -> time(contender, query));
        Map<Contender, List<Double>> samples = new EnumMap<>(Contender.class);
        for (int run = 0; run < runs; run++) {
            for (Contender contender : contenders) {
                samples.computeIfAbsent(contender, key -> new ArrayList<>()).add(time(contender, query));
            }
        }
        return samples;
    }

    private double time(Contender contender, TpchQuery query) {
        Engine engine = requireNonNull(engines.get(contender.engine()));
        TpchQuery text = contender == Contender.SHEAF_UNCACHED ? query.unseen() : query;
        long start = System.nanoTime();
        Answer answer = text.run(engine);
        double millis = (System.nanoTime() - start) / 1e6;
        Reference reference = references.get(query);
        if (reference != null) {
            reference.difference(answer).ifPresent(difference -> {
                throw new IllegalStateException("wrong answer from " + contender.title() + ": " + difference);
            });
        }
        return millis;
    }

    private void explain(Engine sheaf, TpchQuery query) {
        out.printf("%n%s%n", query);
        try {
            query.explain(sheaf).rows().forEach(row -> out.println(row.get(0)));
        } catch (SheafException e) {
            failed.add(query);
            out.println("EXPLAIN ANALYZE failed: " + e.getMessage());
        }
    }
}
