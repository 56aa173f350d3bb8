/** Benchmarks that run Sheaf and DuckDB on the same data, with the same threads. {@code bench/run} starts them. */
@NullMarked
package io.sheafdb.bench.internal;

import org.jspecify.annotations.NullMarked;
