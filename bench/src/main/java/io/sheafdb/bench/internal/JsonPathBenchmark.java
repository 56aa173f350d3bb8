package io.sheafdb.bench.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** YQL's path queries over the same orders, of about 450 bytes each, as Json text and as JsonDocument. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class JsonPathBenchmark {
    private static final int ROWS = 20_000;
    private static final int ROWS_PER_INSERT = 1000;
    private static final List<String> CITIES = List.of("Lisbon", "Oslo", "Kraków", "Nairobi", "Osaka");

    /** A table of the orders, on one thread. */
    @State(Scope.Benchmark)
    public static class Table {
        @Param({"Json", "JsonDocument"})
        public String type = "";

        private @Nullable Engine engine;

        @Setup
        public void load() {
            engine = Engine.open("sheaf", 1);
            engine.execute("SET dialect = 'yql'");
            engine.execute("CREATE TABLE texts (body String)");
            List<String> orders = orders();
            for (int from = 0; from < ROWS; from += ROWS_PER_INSERT) {
                engine.execute("INSERT INTO texts VALUES (@@"
                        + String.join("@@), (@@", orders.subList(from, from + ROWS_PER_INSERT)) + "@@)");
            }
            engine.execute("CREATE TABLE orders AS SELECT CAST(body AS " + type + ") AS body FROM texts");
        }

        @TearDown
        public void close() {
            requireNonNull(engine).close();
        }

        Answer query(String sql) {
            return requireNonNull(engine).query(sql);
        }
    }

    /** The same orders on the heap. */
    @State(Scope.Benchmark)
    public static class Heap {
        private final ObjectMapper mapper = new ObjectMapper();
        private final List<byte[]> orders =
                orders().stream().map(order -> order.getBytes(UTF_8)).toList();
    }

    @Benchmark
    public Answer topLevelNumber(Table table) {
        return table.query("SELECT sum(JSON_VALUE(body, '$.total' RETURNING Double)) FROM orders");
    }

    @Benchmark
    public Answer nestedString(Table table) {
        return table.query("SELECT count(*) FROM orders WHERE JSON_VALUE(body, '$.customer.address.city') = 'Oslo'");
    }

    @Benchmark
    public Answer arrayElement(Table table) {
        return table.query("SELECT sum(JSON_VALUE(body, '$.items[1].quantity' RETURNING Int64)) FROM orders");
    }

    @Benchmark
    public Answer filter(Table table) {
        return table.query("SELECT count(*) FROM orders WHERE JSON_EXISTS(body, '$.items[*] ? (@.price > 90)')");
    }

    /** The work of {@link #topLevelNumber} on text, by the quickest way that Jackson has, and with no engine around it. */
    @Benchmark
    public double topLevelNumberByJackson(Heap heap) throws IOException {
        double sum = 0;
        for (byte[] order : heap.orders) {
            try (JsonParser parser = heap.mapper.createParser(order)) {
                parser.nextToken();
                for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                    if (parser.nextToken() == JsonToken.VALUE_NUMBER_FLOAT && key.equals("total")) {
                        sum += parser.getDoubleValue();
                    }
                    parser.skipChildren();
                }
            }
        }
        return sum;
    }

    private static List<String> orders() {
        Random random = new Random(1);
        return IntStream.range(0, ROWS).mapToObj(id -> order(id, random)).toList();
    }

    private static String order(int id, Random random) {
        StringJoiner items = new StringJoiner(",");
        for (int i = 1 + random.nextInt(5); i > 0; i--) {
            items.add(String.format(
                    Locale.ROOT,
                    "{\"sku\":\"SKU-%05d\",\"quantity\":%d,\"price\":%.2f,\"gift\":%b}",
                    random.nextInt(100_000),
                    1 + random.nextInt(9),
                    random.nextDouble(100),
                    random.nextBoolean()));
        }
        int customer = random.nextInt(50_000);
        return String.format(
                Locale.ROOT,
                "{\"id\":%d,\"placed\":\"2024-%02d-%02dT10:15:00Z\",\"status\":\"shipped\",\"customer\":{\"name\":\"Customer %d\","
                        + "\"email\":\"customer%d@example.com\",\"address\":{\"street\":\"%d Harbour Road\",\"city\":\"%s\","
                        + "\"zip\":\"%05d\"}},\"items\":[%s],\"total\":%.2f,\"tags\":[\"web\",\"returning\"],\"note\":null}",
                id,
                1 + random.nextInt(12),
                1 + random.nextInt(28),
                customer,
                customer,
                random.nextInt(200),
                CITIES.get(random.nextInt(CITIES.size())),
                random.nextInt(100_000),
                items,
                random.nextDouble(500));
    }
}
