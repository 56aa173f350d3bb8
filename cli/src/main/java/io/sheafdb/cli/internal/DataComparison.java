package io.sheafdb.cli.internal;

import io.sheafdb.ColumnInfo;
import io.sheafdb.Result;
import io.sheafdb.Session;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.standalone.Fate;
import io.sheafdb.types.internal.standalone.TargetColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.types.pojo.Field;

/** Counts what two dialects' casts make of each column. Each distinct value is cast once. */
final class DataComparison {
    static final List<String> COLUMNS =
            List.of("column", "dialect", "type", "kept", "changed", "to_null", "refused", "examples");

    private static final int EXAMPLES = 3;

    private final List<TargetColumn> first;
    private final List<TargetColumn> second;
    private final List<String> differences = new ArrayList<>();

    DataComparison(List<TargetColumn> first, List<TargetColumn> second) {
        if (!names(first).equals(names(second))) {
            throw CompareCommand.usage("The two schemas must name the same columns, in the same order.");
        }
        this.first = first;
        this.second = second;
    }

    private static List<String> names(List<TargetColumn> columns) {
        return columns.stream()
                .map(column -> column.name().toLowerCase(Locale.ROOT))
                .toList();
    }

    static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    /** A sentence for each column in which the dialects disagree. */
    List<String> differences() {
        return differences;
    }

    List<List<Object>> ofFile(Session session, String path) {
        String file = "read_csv('" + path.replace("'", "''") + "'";
        String columns = first.stream().map(column -> quoted(column.name())).collect(Collectors.joining(", "));
        List<ColumnInfo> inferred;
        try {
            inferred =
                    session.prepare("SELECT " + columns + " FROM " + file + ")").columns();
        } catch (SheafException notInferable) {
            // Text needs no inference. If the file itself is at fault, reading it below says so.
            inferred = List.of();
        }
        return compare(session, file + ", all_varchar = true)", inferred);
    }

    List<List<Object>> ofTable(Session session, String table) {
        return compare(session, quoted(table), List.of());
    }

    private List<List<Object>> compare(Session session, String source, List<ColumnInfo> inferred) {
        List<List<Object>> lines = new ArrayList<>();
        for (int column = 0; column < first.size(); column++) {
            Tally a = new Tally(first.get(column));
            Tally b = new Tally(second.get(column));
            String name = quoted(a.target.name());
            Field spelled = inferred.isEmpty() ? null : inferred.get(column).field();
            long differing = 0;
            String example = "";
            try (Result result = session.query("SELECT " + name + ", count(*), CAST(" + name + " AS VARCHAR) FROM "
                    + source + " GROUP BY 1 ORDER BY 2 DESC, 1")) {
                for (VectorSchemaRoot batch = result.nextBatch(); batch != null; batch = result.nextBatch()) {
                    List<Fate> fatesA = a.target.fates(batch.getVector(0), spelled);
                    List<Fate> fatesB = b.target.fates(batch.getVector(0), spelled);
                    for (int row = 0; row < batch.getRowCount(); row++) {
                        long count = ((BigIntVector) batch.getVector(1)).get(row);
                        Object text = batch.getVector(2).getObject(row);
                        String value = text == null ? "NULL" : Messages.value(text.toString());
                        a.add(fatesA.get(row), count, value);
                        b.add(fatesB.get(row), count, value);
                        if (!fatesA.get(row).agreesWith(fatesB.get(row))) {
                            example = differing > 0
                                    ? example
                                    : value + " " + a.tell(fatesA.get(row)) + ", but " + b.tell(fatesB.get(row));
                            differing += count;
                        }
                    }
                }
            }
            lines.add(a.line());
            lines.add(b.line());
            if (differing > 0) {
                differences.add("Column " + name + " differs in " + differing + (differing == 1 ? " row: " : " rows: ")
                        + example + ".");
            }
        }
        return lines;
    }

    private static final class Tally {
        private final TargetColumn target;
        private final long[] counts = new long[Fate.Verdict.values().length];
        private final Map<Fate.Verdict, List<String>> examples = new EnumMap<>(Fate.Verdict.class);

        Tally(TargetColumn target) {
            this.target = target;
        }

        void add(Fate fate, long count, String value) {
            counts[fate.verdict().ordinal()] += count;
            List<String> known = examples.computeIfAbsent(fate.verdict(), unused -> new ArrayList<>());
            if (fate.verdict() != Fate.Verdict.KEPT && known.size() < EXAMPLES) {
                known.add(value + (fate.verdict() == Fate.Verdict.REFUSED ? " refused" : " -> " + fate.shown()));
            }
        }

        String tell(Fate fate) {
            return fate.verdict() == Fate.Verdict.REFUSED
                    ? "is refused by " + target.dialect()
                    : "gives " + fate.shown() + " in " + target.dialect();
        }

        List<Object> line() {
            List<Object> line = new ArrayList<>(List.of(target.name(), target.dialect(), target.typeName()));
            Arrays.stream(counts).forEach(line::add);
            line.add(examples.values().stream().flatMap(List::stream).collect(Collectors.joining("; ")));
            return line;
        }
    }
}
