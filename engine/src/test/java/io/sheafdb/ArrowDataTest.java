package io.sheafdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.arrow.ArrowFields;
import io.sheafdb.types.internal.arrow.ArrowTypes;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.TimeStampMilliVector;
import org.apache.arrow.vector.VarBinaryVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorLoader;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.VectorUnloader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.types.pojo.Field;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ArrowDataTest {
    private final BufferAllocator allocator = new RootAllocator();
    private final Database db = Database.builder().option("batch_rows", "3").open();

    @AfterEach
    void closeWithoutLeaks() {
        db.close();
        allocator.close();
    }

    private List<String> rows(String sql) {
        List<String> rows = new ArrayList<>();
        try (Result result = db.query(sql)) {
            result.forEach(row -> rows.add(row.toString()));
        }
        return rows;
    }

    private VarCharVector texts(String name, String... values) {
        VarCharVector vector = new VarCharVector(name, allocator);
        for (int i = 0; i < values.length; i++) {
            if (values[i] != null) {
                vector.setSafe(i, values[i].getBytes(UTF_8));
            }
        }
        vector.setValueCount(values.length);
        return vector;
    }

    @Test
    void registeredDataIsReadInPlaceAndOutlivesItsVectors() {
        try (VarCharVector names = texts("name", "a text longer than twelve bytes", null, "é", "", "z")) {
            long held = allocator.getAllocatedMemory();
            db.register("mine", VectorSchemaRoot.of(names));
            assertThat(db.memoryUsed()).isZero();
            assertThat(allocator.getAllocatedMemory()).isEqualTo(held);
        }
        assertThat(rows("SELECT name FROM mine"))
                .containsExactly(
                        "{name=a text longer than twelve bytes}", "{name=NULL}", "{name=é}", "{name=}", "{name=z}");
        db.execute("DROP TABLE mine");
        assertThat(allocator.getAllocatedMemory()).isZero();
    }

    @Test
    void anAppendMatchesByNameConvertsAndIsAtomic() {
        db.execute("CREATE TABLE t (id INTEGER, price DECIMAL(4,2))");
        try (VarCharVector good = texts("PRICE", "1.5", null);
                VarCharVector bad = texts("price", "1", "2", "3", "4", "cheap");
                VarCharVector unknown = texts("prize", "1")) {
            assertThat(db.append("t", VectorSchemaRoot.of(good))).isEqualTo(2);
            assertThatThrownBy(() -> db.append("t", VectorSchemaRoot.of(bad)))
                    .hasMessageContainingAll("cheap", "price", "row 5");
            assertThatThrownBy(() -> db.append("t", VectorSchemaRoot.of(unknown)))
                    .hasMessageContaining("Did you mean \"price\"?");
        }
        assertThat(rows("SELECT * FROM t")).containsExactly("{id=NULL, price=1.50}", "{id=NULL, price=NULL}");
    }

    @Test
    void damagedVectorsAreRefused() {
        try (VarCharVector wild = texts("s", "one", "two");
                VarCharVector broken = texts("s", "one", "two");
                TimeStampMilliVector far = new TimeStampMilliVector("at", allocator)) {
            wild.getOffsetBuffer().setInt(8, Integer.MAX_VALUE);
            broken.getDataBuffer().setByte(4, 0xFF);
            far.setSafe(0, Long.MAX_VALUE);
            far.setValueCount(1);
            assertThatThrownBy(() -> db.register("t", VectorSchemaRoot.of(wild)))
                    .hasMessageContaining("row 2 has offsets outside");
            assertThatThrownBy(() -> db.register("t", VectorSchemaRoot.of(broken)))
                    .hasMessageContaining("row 2 is not valid UTF-8");
            assertThatThrownBy(() -> db.register("t", VectorSchemaRoot.of(far)))
                    .hasMessageContaining("TIMESTAMP cannot hold");
        }
    }

    @TestFactory
    Stream<DynamicTest> bytesThatClaimATypeAreReadOrRefused() {
        return Dialects.all().stream()
                .flatMap(dialect -> dialect.sampleTypes().stream()
                        .filter(type ->
                                Set.of(Kind.VARIANT, Kind.BITMAP, Kind.OPAQUE).contains(type.kind()))
                        .map(type -> DynamicTest.dynamicTest(
                                dialect.name() + " " + type, () -> feedRandomBytes(dialect, type))));
    }

    private void feedRandomBytes(Dialect dialect, SqlType type) {
        db.execute("SET dialect = '" + dialect.name() + "'");
        Random random = new Random(1);
        int refused = 0;
        for (int attempt = 0; attempt < 300; attempt++) {
            byte[] bytes = new byte[random.nextInt(8)];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) random.nextInt(random.nextBoolean() ? 3 : 14);
            }
            try (VarBinaryVector vector =
                    new VarBinaryVector(ArrowTypes.field(new Attribute("v", type, true)), allocator)) {
                vector.setSafe(0, bytes);
                vector.setValueCount(1);
                db.register("t", VectorSchemaRoot.of(vector));
            } catch (SheafException e) {
                assertThat(e.sqlState()).as(e.getMessage()).isEqualTo("22000");
                refused++;
                continue;
            }
            assertThat(rows("SELECT v FROM t")).hasSize(1);
            db.execute("DROP TABLE t");
        }
        assertThat(refused).isPositive();
    }

    @TestFactory
    Stream<DynamicTest> everyTypeSurvivesIpc() throws IOException {
        Map<String, List<String>> values = new TreeMap<>();
        for (String line : Files.readAllLines(Path.of("src-test-data/values.tsv"))) {
            values.computeIfAbsent(line.split("\t")[0], unused -> new ArrayList<>())
                    .add(line.split("\t")[1]);
        }
        return Dialects.all().stream()
                .map(dialect ->
                        DynamicTest.dynamicTest(dialect.name(), () -> roundTrip(dialect, values.get(dialect.name()))));
    }

    private void roundTrip(Dialect dialect, List<String> values) throws IOException {
        db.execute("SET dialect = '" + dialect.name() + "'");
        Set<String> covered = new HashSet<>();
        for (String value : values) {
            String sql =
                    "SELECT a.v FROM (SELECT 1 AS k UNION ALL SELECT 2 UNION ALL SELECT 3 UNION ALL SELECT 4) s LEFT JOIN (SELECT "
                            + value + " AS v, 2 AS k) a ON s.k <> a.k ORDER BY s.k";
            Field field = db.prepare(sql).columns().get(0).field();
            covered.add(ArrowFields.attribute(field).type().name());
            List<String> read = new ArrayList<>();
            try (ArrowStreamReader reader = new ArrowStreamReader(new ByteArrayInputStream(ipc(sql)), allocator)) {
                while (reader.loadNextBatch()) {
                    db.register("back", reader.getVectorSchemaRoot());
                    assertThat(db.prepare("SELECT v FROM back").columns().get(0).field())
                            .as(value)
                            .isEqualTo(field);
                    read.addAll(rows("SELECT v FROM back"));
                    db.execute("DROP TABLE back");
                }
            }
            assertThat(read).as(value).hasSize(4).isEqualTo(rows(sql));
        }
        assertThat(covered)
                .containsAll(dialect.sampleTypes().stream().map(SqlType::name).toList());
    }

    private byte[] ipc(String sql) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Result result = db.query(sql);
                VectorSchemaRoot root = VectorSchemaRoot.create(result.schema(), allocator);
                ArrowStreamWriter writer = new ArrowStreamWriter(root, null, bytes)) {
            writer.start();
            for (VectorSchemaRoot batch = result.nextBatch(allocator);
                    batch != null;
                    batch = result.nextBatch(allocator)) {
                try (VectorSchemaRoot mine = batch;
                        ArrowRecordBatch buffers = new VectorUnloader(mine).getRecordBatch()) {
                    new VectorLoader(root).load(buffers);
                }
                writer.writeBatch();
            }
        }
        return bytes.toByteArray();
    }
}
