package io.sheafdb.bench.internal;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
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

/** What the JMH benchmarks share: an engine for each fork. Change a parameter with, say, {@code -p scale=0.1}. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 2)
@Measurement(iterations = 5, time = 1)
public abstract class EngineBenchmark {
    @Param({"sheaf", "duckdb"})
    public String engine = "";

    @Param("1")
    public double scale;

    @Param("2")
    public int threads;

    private @Nullable Engine opened;

    @Setup
    public void open() {
        opened = Engine.open(engine, threads);
        setUp(new TpchData(TpchData.defaultRoot(), scale));
    }

    @TearDown
    public void close() {
        engine().close();
    }

    abstract void setUp(TpchData data);

    final Engine engine() {
        return requireNonNull(opened);
    }
}
