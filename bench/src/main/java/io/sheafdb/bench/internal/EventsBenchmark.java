package io.sheafdb.bench.internal;

import java.util.Locale;

/** A query over the table {@code events}, which has ten million generated rows at scale 1. */
public abstract class EventsBenchmark extends GeneratedBenchmark {
    private static final double ROWS = 10_000_000;

    /** The moduli are distinct primes, so that columns are independent; {@code moment} is unique and scattered. */
    @Override
    final String create() {
        return String.format(Locale.ROOT, """
            CREATE OR REPLACE TABLE events AS SELECT
                i * 1103515245 %% 2147483647 AS moment,
                CAST(i * 48271 %% 1000003 %% 100000 AS INTEGER) AS customer,
                CAST(i * 16807 %% 999983 %% 1000 AS INTEGER) AS shop,
                CAST(i * 69621 %% 999979 %% 50 AS INTEGER) AS product,
                CAST(i * 40692 %% 999961 %% 12 AS INTEGER) AS period,
                'region ' || CAST(i * 39373 %% 999959 %% 8 AS VARCHAR) AS region,
                CAST(i * 40014 %% 999953 %% 10000 AS INTEGER) AS amount
            FROM generate_series(1, %d) AS numbers (i)""", Math.round(ROWS * scale));
    }
}
