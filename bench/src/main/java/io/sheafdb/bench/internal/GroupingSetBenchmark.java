package io.sheafdb.bench.internal;

import org.openjdk.jmh.annotations.Param;

/** ROLLUP, CUBE and sets that share no key, each with few groups and with many. */
public class GroupingSetBenchmark extends EventsBenchmark {
    public enum Query {
        ROLLUP_FEW("region, period, product", "ROLLUP (region, period, product)"),
        ROLLUP_MANY("region, period, customer", "ROLLUP (region, period, customer)"),
        CUBE_FEW("region, period, product", "CUBE (region, period, product)"),
        CUBE_MANY("shop, period, product", "CUBE (shop, period, product)"),
        DISJOINT_FEW("region, period, product", "GROUPING SETS ((region), (period), (product))"),
        DISJOINT_MANY("customer, shop, product", "GROUPING SETS ((customer), (shop, product))");

        private final String keys;
        private final String sets;

        Query(String keys, String sets) {
            this.keys = keys;
            this.sets = sets;
        }
    }

    @Param
    public Query query = Query.ROLLUP_FEW;

    @Override
    String sql() {
        return "SELECT count(*), sum(total * (level + 1)), sum(n), sum(largest) FROM (SELECT grouping(" + query.keys
                + ") AS level, sum(amount) AS total, count(*) AS n, max(amount) AS largest FROM events GROUP BY "
                + query.sets + ") e";
    }
}
