package io.sheafdb.bench.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result read to its end, as the Java values that its engine hands out. */
public record Answer(List<String> columns, List<List<@Nullable Object>> rows) {}
