package io.sheafdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rows that errors give for files and batches. Those of tables are tested in SQL files. */
class FailedCastsTest {
    @Test
    void countsRowsOverAWholeFile(@TempDir Path directory) throws IOException {
        StringBuilder text = new StringBuilder("n,s\n");
        for (int row = 1; row <= 50_000; row++) {
            text.append(row).append(row == 10 ? ",\"two\nlines\"\n" : row == 45_678 ? ",oops\n" : ",1\n");
        }
        Path file = Files.writeString(directory.resolve("rows.csv"), text);
        try (Database db =
                Database.builder().threads(4).option("batch_rows", "64").open()) {
            assertThatThrownBy(() -> db.execute("SELECT CAST(s AS INTEGER) FROM '" + file + "' WHERE n > 10"))
                    .hasMessageStartingWith("Column \"s\", row 45678: Cannot cast 'oops' to INTEGER");
        }
    }

    @Test
    void countsRowsOverAWholeBatch() {
        try (BufferAllocator allocator = new RootAllocator();
                BigIntVector numbers = new BigIntVector("n", allocator);
                Database db = Database.builder().option("batch_rows", "16").open()) {
            for (int row = 0; row < 200; row++) {
                numbers.setSafe(row, row);
            }
            numbers.setValueCount(200);
            db.execute("CREATE TABLE narrow (n TINYINT); CREATE TABLE wide (n INTEGER, s VARCHAR DEFAULT 'none')");
            assertThatThrownBy(() -> db.append("narrow", VectorSchemaRoot.of(numbers)))
                    .hasMessageStartingWith("Column \"n\", row 129: Cannot cast 128 to TINYINT");
            db.append("wide", VectorSchemaRoot.of(numbers));
            try (Result result = db.query("SELECT count(*) FROM wide WHERE s = 'none'")) {
                assertThat(result.iterator().next().getString(0)).isEqualTo("200");
            }
        }
    }
}
