package io.sheafdb.bench.internal;

import org.openjdk.jmh.annotations.Param;

/** Window functions over many small partitions, a few large ones, and one. */
public class WindowBenchmark extends EventsBenchmark {
    public enum Query {
        RANK("rank() OVER (PARTITION BY shop ORDER BY amount DESC)"),
        ROW_NUMBER_SMALL_PARTITIONS("row_number() OVER (PARTITION BY customer ORDER BY moment)"),
        RUNNING_SUM("sum(amount) OVER (PARTITION BY shop ORDER BY moment)"),
        SLIDING_AVERAGE("avg(amount) OVER (PARTITION BY shop ORDER BY moment ROWS 99 PRECEDING)"),
        SLIDING_MINIMUM(
                "min(amount) OVER (PARTITION BY region ORDER BY moment ROWS BETWEEN 500 PRECEDING AND 500 FOLLOWING)"),
        RANGE_COUNT("count(*) OVER (PARTITION BY shop ORDER BY amount RANGE BETWEEN 10 PRECEDING AND 10 FOLLOWING)"),
        LAG("lag(amount) OVER (PARTITION BY customer ORDER BY moment)"),
        PARTITION_TOTAL("sum(amount) OVER (PARTITION BY shop)"),
        ONE_PARTITION("sum(amount) OVER (ORDER BY moment)");

        private final String call;

        Query(String call) {
            this.call = call;
        }
    }

    @Param
    public Query query = Query.RANK;

    /** The weight ties each result to its row, so that the right values on the wrong rows are a wrong answer. */
    @Override
    String sql() {
        return "SELECT count(w), sum(w * period), max(w) FROM (SELECT period, " + query.call + " AS w FROM events) e";
    }
}
