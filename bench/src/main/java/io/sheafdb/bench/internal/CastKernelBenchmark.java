package io.sheafdb.bench.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.sheafdb.types.cast.Casts;
import io.sheafdb.types.internal.memory.Allocators;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VarCharVector;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Each family of cast kernels on one thread, from an Arrow vector to a new one, in nanoseconds per value. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class CastKernelBenchmark {
    private static final int ROWS = 8192;

    /** The dialect, the shape of the values, the source type and the target type. */
    @Param({
        "standard:whole:BIGINT:INTEGER",
        "standard:whole:BIGINT:DOUBLE",
        "standard:price:DOUBLE:BIGINT",
        "standard:price:DECIMAL(15,2):DECIMAL(15,1)",
        "standard:price:DECIMAL(15,2):DECIMAL(60,30)",
        "standard:whole:VARCHAR:BIGINT",
        "standard:price:VARCHAR:DOUBLE",
        "standard:price:VARCHAR:DECIMAL(15,2)",
        "standard:moment:VARCHAR:TIMESTAMP",
        "standard:uuid:VARCHAR:UUID",
        "standard:whole:BIGINT:VARCHAR",
        "standard:price:DOUBLE:VARCHAR",
        "standard:moment:TIMESTAMP:VARCHAR",
        "standard:moment:TIMESTAMP:DATE",
        "databend:whole:BIGINT:VARIANT",
        "databend:whole:VARCHAR:BITMAP",
        "oxibase:moment:TEXT:TIMESTAMP",
        "yql:price:Utf8:Decimal(15,2)",
        "yql:price:Utf8:DyNumber",
        "yql:zoned:Utf8:TzDatetime",
        "yql:json:String:Json",
        "yql:json:String:JsonDocument",
        "yql:yson:String:Yson"
    })
    public String cast = "";

    private @Nullable BufferAllocator allocator;
    private @Nullable FieldVector source;
    private String dialect = "";
    private String target = "";

    @Setup
    public void open() {
        String[] parts = cast.split(":", 4);
        dialect = parts[0];
        target = parts[3];
        allocator = Allocators.newRoot(Long.MAX_VALUE);
        SplittableRandom random = new SplittableRandom(1);
        try (VarCharVector texts = new VarCharVector("v", allocator)) {
            for (int row = 0; row < ROWS; row++) {
                texts.setSafe(row, value(parts[1], random).getBytes(UTF_8));
            }
            texts.setValueCount(ROWS);
            source = Casts.cast(texts, dialect, parts[2], allocator);
        }
        try (FieldVector result = Casts.cast(source, dialect, target, allocator)) {
            if (result.getNullCount() > 0) {
                throw new IllegalStateException(cast + " gives NULLs, so it would measure the wrong path");
            }
        }
    }

    private static String value(String shape, SplittableRandom random) {
        int number = random.nextInt(10_000_000);
        String moment = LocalDateTime.of(2020, 1, 1, 0, 0)
                .plusMinutes(number)
                .plusSeconds(1 + number % 59)
                .toString();
        return switch (shape) {
            case "whole" -> Integer.toString(number);
            case "price" -> BigDecimal.valueOf(number, 2).toPlainString();
            case "moment" -> moment.replace('T', ' ');
            case "zoned" -> moment + ",Asia/Tokyo";
            case "uuid" -> new UUID(random.nextLong(), random.nextLong()).toString();
            case "json" -> "{\"id\": " + number + ", \"tags\": [\"new\", \"sale\"], \"at\": \"" + moment + "\"}";
            case "yson" -> "{id=" + number + ";tags=[new;sale];at=\"" + moment + "\"}";
            default -> throw new IllegalArgumentException("Unknown shape " + shape);
        };
    }

    @Benchmark
    @OperationsPerInvocation(ROWS)
    public int run() {
        try (FieldVector result = Casts.cast(requireNonNull(source), dialect, target, requireNonNull(allocator))) {
            return result.getValueCount();
        }
    }

    @TearDown
    public void close() {
        requireNonNull(source).close();
        requireNonNull(allocator).close();
    }
}
