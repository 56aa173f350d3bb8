package io.sheafdb.bench.internal;

import io.sheafdb.Database;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

/** Very large statements over tiny tables, so that nearly all the time goes to parsing, binding and optimizing. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 5)
@Fork(1)
public class PlanningBenchmark {
    private static final int TABLES = 64;

    @Param({"join", "in", "insert", "union", "conjuncts"})
    public String statement = "join";

    private final Database database = Database.open();
    private String sql = "";
    private int runs;

    @Setup
    public void prepare() {
        for (int table = 0; table < TABLES; table++) {
            database.execute("CREATE TABLE t" + table + " (a INTEGER, b INTEGER, c VARCHAR)");
            database.execute("INSERT INTO t" + table + " VALUES (1, 2, 'x'), (2, 3, 'y'), (3, 1, 'z')");
        }
        sql = switch (statement) {
            case "join" ->
                "SELECT * FROM " + repeat(TABLES, ", ", i -> "t" + i) + " WHERE "
                        + repeat(TABLES - 1, " AND ", i -> "t" + i + ".b = t" + (i + 1) + ".a");
            case "in" ->
                "SELECT * FROM t0 JOIN t1 ON t0.a = t1.b WHERE t0.b IN (" + repeat(100_000, ", ", i -> "" + 3 * i)
                        + ")";
            case "insert" ->
                "INSERT INTO t0 VALUES " + repeat(100_000, ", ", i -> "(" + i + ", -" + i + ", 'row " + i + "')");
            case "union" ->
                "SELECT * FROM ("
                        + repeat(
                                1_000,
                                " UNION ALL ",
                                i -> "SELECT a + " + i + " AS n, c FROM t" + i % TABLES + " WHERE b <> " + i)
                        + ") AS branches WHERE c <> 'x'";
            case "conjuncts" ->
                "SELECT * FROM t0 JOIN t1 ON t0.a = t1.b WHERE "
                        + repeat(5_000, " AND ", i -> "t" + i % 2 + (i % 3 == 0 ? ".a + 1" : ".b") + " <> " + (i + 10));
            default -> throw new IllegalArgumentException("There is no statement " + statement);
        };
    }

    private static String repeat(int count, String separator, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
    }

    @Benchmark
    public long run() {
        // A new text each time, which the plan cache has not seen.
        return database.execute(sql.replaceFirst(" ", " /* " + runs++ + " */ "));
    }

    @TearDown
    public void close() {
        database.close();
    }
}
