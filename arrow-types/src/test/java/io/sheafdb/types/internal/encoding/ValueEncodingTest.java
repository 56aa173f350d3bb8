package io.sheafdb.types.internal.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sheafdb.types.internal.memory.Allocators;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.arrow.memory.BufferAllocator;
import org.junit.jupiter.api.Test;

class ValueEncodingTest {
    private static final Map<SqlType, List<Object>> SAMPLES = Map.of(
            Types.BIGINT, Arrays.asList(Long.MIN_VALUE, null, 42L),
            Types.DOUBLE, Arrays.asList(-0.0, null, Double.NaN),
            Types.VARCHAR, Arrays.asList("", null, "日本語, and more than twelve bytes"),
            Types.BOOLEAN, Arrays.asList(true, null, false),
            Types.TIMESTAMP_NS,
                    Arrays.asList(LocalDateTime.of(1, 1, 1, 0, 0, 0, 1), null, LocalDateTime.of(2024, 1, 15, 10, 30)),
            Types.JSON, Arrays.asList("{\"key\": \"value\"}", null, "1"));

    @Test
    void writesThePagesExamples() {
        assertThat(encode(Types.BIGINT, Arrays.asList(42L, null))).hasToString("012A0000000000000000");
        assertThat(encode(Types.VARCHAR, List.of("hello"))).hasToString("030500000068656C6C6F");
        assertThat(encode(Types.BOOLEAN, List.of(true))).hasToString("0401");
    }

    @Test
    void readsBackABatchAndRefusesEveryPartOfIt() {
        SAMPLES.forEach((type, values) -> {
            byte[] bytes = encode(type, values).toArray();
            assertThat(decode(type, bytes, values.size())).isEqualTo(values);
            for (int length = 0; length < bytes.length; length++) {
                byte[] part = Arrays.copyOf(bytes, length);
                assertThatThrownBy(() -> decode(type, part, values.size())).hasMessageContaining("Cannot decode");
            }
        });
    }

    @Test
    void refusesPayloadsThatAreNoValue() {
        assertDamaged(Types.BOOLEAN, "0402", "out of range");
        assertDamaged(Types.BOOLEAN, "7F", "unknown tag 7F");
        assertDamaged(Types.VARCHAR, "03FFFFFFFF61", "it needs 4294967300 bytes");
        assertDamaged(Types.VARCHAR, "0301000000FF", "UTF-8");
        assertDamaged(Types.JSON, "06010000007B", "not valid JSON");
        assertDamaged(Types.TIMESTAMP_NS, "05000000000000000000CA9A3B", "nanoseconds");
        assertDamaged(Types.TIMESTAMP_NS, "05FFFFFFFFFFFFFF7F00000000", "outside the years");
    }

    private static void assertDamaged(SqlType type, String digits, String reason) {
        assertThatThrownBy(() -> decode(type, HexFormat.of().parseHex(digits), 1))
                .hasMessageContaining(reason);
    }

    private static Bytes encode(SqlType type, List<Object> values) {
        try (BufferAllocator allocator = Allocators.newRoot(Long.MAX_VALUE);
                Workspace workspace = new Workspace(allocator, values.size())) {
            Vector in = new Vector(workspace);
            in.reset(type.layout());
            for (int row = 0; row < values.size(); row++) {
                JavaValues.set(in, row, type, values.get(row));
            }
            ValueEncoder encoder = new ValueEncoder(type);
            long size = encoder.size(in, 0, values.size());
            long address = in.arena().allocate(size);
            assertThat(encoder.encode(in, 0, values.size(), address)).isEqualTo(address + size);
            return Bytes.at(address, (int) size);
        }
    }

    private static List<Object> decode(SqlType type, byte[] bytes, int rows) {
        try (BufferAllocator allocator = Allocators.newRoot(Long.MAX_VALUE);
                Workspace workspace = new Workspace(allocator, rows)) {
            Vector out = new Vector(workspace);
            out.reset(type.layout());
            long address = out.arena().allocate(bytes.length);
            Bytes.copyOf(bytes).copyTo(address);
            assertThat(new ValueDecoder(type).decode(address, bytes.length, 0, rows, out))
                    .isEqualTo(bytes.length);
            List<Object> values = new ArrayList<>();
            for (int row = 0; row < rows; row++) {
                values.add(JavaValues.get(out, row, type));
            }
            return values;
        }
    }
}
