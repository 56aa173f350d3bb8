package io.sheafdb.bench.internal;

import org.openjdk.jmh.annotations.Benchmark;

/** Queries over the TPC-H tables that each spend their time in one operator and return few rows. */
public class OperatorBenchmark extends EngineBenchmark {
    @Override
    void setUp(TpchData data) {
        data.load(engine());
    }

    @Benchmark
    public Answer filterNumbers() {
        return engine().query("SELECT count(*) FROM lineitem WHERE l_quantity < 25 AND l_partkey > l_suppkey * 10");
    }

    @Benchmark
    public Answer filterText() {
        return engine().query("SELECT count(*) FROM lineitem WHERE l_comment LIKE '%final%'");
    }

    @Benchmark
    public Answer groupByFewKeys() {
        return engine().query("SELECT l_shipmode, count(*), sum(l_extendedprice) FROM lineitem GROUP BY l_shipmode");
    }

    @Benchmark
    public Answer groupByManyKeys() {
        return engine().query(
                        "SELECT max(total) FROM (SELECT sum(l_quantity) AS total FROM lineitem GROUP BY l_partkey, l_suppkey) g");
    }

    @Benchmark
    public Answer groupByText() {
        return engine().query("SELECT max(n) FROM (SELECT count(*) AS n FROM orders GROUP BY o_comment) g");
    }

    @Benchmark
    public Answer joinSmallTable() {
        return engine().query("SELECT sum(s_acctbal + l_tax) FROM lineitem JOIN supplier ON l_suppkey = s_suppkey");
    }

    @Benchmark
    public Answer joinLargeTable() {
        return engine().query("SELECT sum(o_totalprice + l_tax) FROM lineitem JOIN orders ON l_orderkey = o_orderkey");
    }

    @Benchmark
    public Answer joinTwoKeys() {
        return engine().query(
                        "SELECT sum(ps_supplycost + l_tax) FROM lineitem JOIN partsupp ON l_partkey = ps_partkey AND l_suppkey = ps_suppkey");
    }

    @Benchmark
    public Answer topN() {
        return engine().query(
                        "SELECT l_orderkey, l_extendedprice FROM lineitem ORDER BY l_extendedprice DESC, l_orderkey LIMIT 100");
    }

    @Benchmark
    public void sortNumbers() {
        sort("SELECT o_totalprice, o_orderkey FROM orders ORDER BY o_totalprice, o_orderkey");
    }

    @Benchmark
    public void sortText() {
        sort("SELECT o_comment, o_orderkey FROM orders ORDER BY o_comment, o_orderkey");
    }

    /** Into a table, because reading a million rows as Java objects would cost more than sorting them. */
    private void sort(String query) {
        engine().execute("CREATE OR REPLACE TABLE sorted AS " + query);
    }
}
