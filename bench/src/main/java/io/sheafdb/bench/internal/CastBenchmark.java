package io.sheafdb.bench.internal;

import org.openjdk.jmh.annotations.Param;

/** Casts through SQL, over six million values at scale 1. */
public class CastBenchmark extends GeneratedBenchmark {
    private static final double ROWS = 6_000_000;
    private static final String INTEGER = "i * 1103515245 % 2147483647";
    private static final String PRICE = "CAST(i * 48271 % 10000019 AS DECIMAL(12,0)) * 0.01";
    private static final String DOUBLE = "CAST(" + INTEGER + " AS DOUBLE) / 7001 + CAST(0.0625 AS DOUBLE)";
    private static final String MOMENT = "TIMESTAMP '1990-01-01 00:00:00' + INTERVAL '1' SECOND * (" + INTEGER + ")";

    public enum Query {
        TEXT_TO_INTEGER(text(INTEGER), "BIGINT"),
        TEXT_TO_DOUBLE(text(DOUBLE), "DOUBLE"),
        TEXT_TO_DECIMAL(text(PRICE), "DECIMAL(15,2)"),
        TEXT_TO_TIMESTAMP(text(MOMENT), "TIMESTAMP"),
        INTEGER_TO_TEXT(INTEGER, "VARCHAR"),
        DOUBLE_TO_TEXT(DOUBLE, "VARCHAR");

        private final String value;
        private final String target;

        Query(String value, String target) {
            this.value = value;
            this.target = target;
        }
    }

    @Param
    public Query query = Query.TEXT_TO_INTEGER;

    private static String text(String value) {
        return "CAST(" + value + " AS VARCHAR)";
    }

    @Override
    String create() {
        return "CREATE OR REPLACE TABLE source AS SELECT " + query.value + " AS v FROM generate_series(1, "
                + Math.round(ROWS * scale) + ") AS numbers (i)";
    }

    @Override
    String sql() {
        return "SELECT max(CAST(v AS " + query.target + ")) FROM source";
    }
}
