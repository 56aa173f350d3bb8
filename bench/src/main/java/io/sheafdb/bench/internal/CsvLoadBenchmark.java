package io.sheafdb.bench.internal;

import io.trino.tpch.TpchTable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;

/** COPY of TPC-H's largest file into an empty table. */
public class CsvLoadBenchmark extends EngineBenchmark {
    private String copy = "";

    @Override
    void setUp(TpchData data) {
        copy = data.copy(TpchTable.LINE_ITEM);
    }

    @Setup(Level.Invocation)
    public void emptyTable() {
        engine().execute("DROP TABLE IF EXISTS lineitem");
        engine().execute(TpchData.create(TpchTable.LINE_ITEM));
    }

    @Benchmark
    public void copy() {
        engine().execute(copy);
    }
}
