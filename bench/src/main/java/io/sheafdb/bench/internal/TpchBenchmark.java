package io.sheafdb.bench.internal;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Each TPC-H query from its text. {@code -p planCache=false} makes Sheaf plan every run anew, as DuckDB does. */
public class TpchBenchmark extends EngineBenchmark {
    @Param({
        "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13", "14", "15", "16", "17", "18", "19", "20",
        "21", "22"
    })
    public int query;

    @Param("true")
    public boolean planCache;

    private @Nullable TpchQuery text;

    @Override
    void setUp(TpchData data) {
        text = TpchQuery.read(query);
        data.load(engine());
    }

    @Benchmark
    public Answer run() {
        TpchQuery shipped = requireNonNull(text);
        return (planCache ? shipped : shipped.unseen()).run(engine());
    }
}
