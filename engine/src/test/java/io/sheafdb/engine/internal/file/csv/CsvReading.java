package io.sheafdb.engine.internal.file.csv;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.file.FileTables;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.ScannableTable;
import io.sheafdb.engine.internal.runtime.Source;
import io.sheafdb.planner.internal.catalog.FileRequest;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.memory.Allocators;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.JavaValues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.arrow.memory.BufferAllocator;

/** Reads a file through the engine's own interfaces, and fails if that leaks memory. */
final class CsvReading {
    private final Path file;
    private final Map<String, Object> options = new LinkedHashMap<>();
    private List<Attribute> target;
    private int batchRows = 64;

    record Contents(List<Attribute> attributes, List<List<Object>> rows) {
        /** The columns on one line, and then a line for each row. */
        List<String> lines() {
            List<String> lines = new ArrayList<>();
            lines.add(attributes.stream().map(a -> a.name() + " " + a.type()).collect(Collectors.joining(", ")));
            rows.forEach(row -> lines.add(row.stream().map(String::valueOf).collect(Collectors.joining("|"))));
            return lines;
        }
    }

    CsvReading(Path file) {
        this.file = file;
    }

    CsvReading with(String option, Object value) {
        options.put(option, value);
        return this;
    }

    CsvReading into(Attribute... columns) {
        target = List.of(columns);
        return this;
    }

    CsvReading batchRows(int rows) {
        batchRows = rows;
        return this;
    }

    ScannableTable open() {
        FileRequest request = new FileRequest(file.toString(), null, options, target, Dialects.named(Dialects.DEFAULT));
        return execute(execution -> FileTables.open(request, execution));
    }

    List<String> lines() {
        return read().lines();
    }

    Contents read() {
        return scan(open(), false);
    }

    Contents scan(ScannableTable table, boolean backwards) {
        List<Attribute> attributes = table.attributes();
        List<Integer> columns = IntStream.range(0, attributes.size()).boxed().toList();
        return execute(execution -> {
            Source source = table.scan(columns, new Literal(Types.BOOLEAN, true), execution);
            int count = source.morselCount();
            Map<Integer, List<List<Object>>> morsels = Collections.synchronizedMap(new TreeMap<>());
            execution.parallel(count, workspace -> {
                Source.Reader reader = source.reader(workspace);
                return task -> {
                    int morsel = backwards ? count - 1 - task : task;
                    reader.start(morsel);
                    morsels.put(morsel, rows(reader, attributes));
                };
            });
            return new Contents(
                    attributes, morsels.values().stream().flatMap(List::stream).toList());
        });
    }

    private static List<List<Object>> rows(Source.Reader reader, List<Attribute> attributes) {
        List<List<Object>> rows = new ArrayList<>();
        for (Batch batch = reader.next(); batch != null; batch = reader.next()) {
            for (int row = 0; row < batch.rows(); row++) {
                List<Object> values = new ArrayList<>();
                for (int i = 0; i < attributes.size(); i++) {
                    values.add(JavaValues.get(
                            batch.vector(i), row, attributes.get(i).type()));
                }
                rows.add(values);
            }
        }
        return rows;
    }

    private <T> T execute(Function<Execution, T> work) {
        try (BufferAllocator allocator = Allocators.newRoot(1 << 28);
                Execution execution = new Execution(allocator, task -> new Thread(task).start(), 3, batchRows)) {
            return work.apply(execution);
        }
    }
}
