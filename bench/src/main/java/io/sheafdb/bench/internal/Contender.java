package io.sheafdb.bench.internal;

/** A column of the TPC-H report. */
enum Contender {
    DUCKDB("duckdb", "DuckDB"),
    SHEAF_CACHED("sheaf", "Sheaf cached"),
    SHEAF_UNCACHED("sheaf", "Sheaf uncached");

    private final String engine;
    private final String title;

    Contender(String engine, String title) {
        this.engine = engine;
        this.title = title;
    }

    String engine() {
        return engine;
    }

    String title() {
        return title;
    }
}
