package io.sheafdb.bench.internal;

import io.sheafdb.Database;

/** An in-memory database under measurement. */
interface Engine extends AutoCloseable {
    static Engine open(String name, int threads) {
        return switch (name) {
            case "sheaf" -> new SheafEngine(Database.builder().threads(threads).open());
            case "duckdb" -> new DuckDbEngine(threads);
            default -> throw new IllegalArgumentException("Unknown engine \"" + name + "\". Use sheaf or duckdb.");
        };
    }

    void execute(String sql);

    /** Plans and runs a query from its text, and reads every value of every row. */
    Answer query(String sql);

    /** The bytes that the engine says it holds. */
    long memoryUsed();

    @Override
    void close();
}
