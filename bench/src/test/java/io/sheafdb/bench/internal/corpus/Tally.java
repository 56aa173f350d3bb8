package io.sheafdb.bench.internal.corpus;

import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The counts of some test files, and their failures by cause. */
final class Tally {
    private final Map<String, Cause> causes = new TreeMap<>();
    private long queries;
    private long failedQueries;
    private long statements;
    private long failedStatements;
    private long nanos;

    private record Cause(long count, String example) {
        Cause plus(Cause other) {
            return new Cause(count + other.count, other.example.length() < example.length() ? other.example : example);
        }
    }

    void count(Step step) {
        if (step.isQuery()) {
            queries++;
        } else {
            statements++;
        }
    }

    void fail(Step step, String cause, String example) {
        if (step.isQuery()) {
            failedQueries++;
        } else {
            failedStatements++;
        }
        causes.merge(step.header().get(0) + ": " + cause, new Cause(1, example), Cause::plus);
    }

    void addTime(long elapsed) {
        nanos += elapsed;
    }

    void add(Tally other) {
        queries += other.queries;
        failedQueries += other.failedQueries;
        statements += other.statements;
        failedStatements += other.failedStatements;
        nanos += other.nanos;
        other.causes.forEach((name, cause) -> causes.merge(name, cause, Cause::plus));
    }

    long queries() {
        return queries;
    }

    long failedQueries() {
        return failedQueries;
    }

    long failedStatements() {
        return failedStatements;
    }

    String counts() {
        return String.format(
                Locale.ROOT,
                "%,d of %,d queries pass (%.4f%%), %,d of %,d statements; %.1f s of CPU",
                queries - failedQueries,
                queries,
                queries == 0 ? 100 : 100.0 * (queries - failedQueries) / queries,
                statements - failedStatements,
                statements,
                nanos / 1e9);
    }

    /** The commonest cause first, each with its shortest example. */
    String failures() {
        return causes.entrySet().stream()
                .sorted(Comparator.comparingLong(entry -> -entry.getValue().count()))
                .map(entry -> "  " + entry.getValue().count() + " x " + entry.getKey() + "\n"
                        + entry.getValue().example().indent(6))
                .collect(Collectors.joining());
    }
}
