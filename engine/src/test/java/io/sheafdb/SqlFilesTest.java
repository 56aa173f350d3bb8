package io.sheafdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs every file under {@code src-test-data/sql}, or those whose path holds a part named in {@code -Dsql.files}. */
class SqlFilesTest {
    private static final Path ROOT = Path.of("src-test-data", "sql");

    @TestFactory
    Stream<DynamicTest> files() throws IOException {
        List<String> parts = List.of(System.getProperty("sql.files", "").split(","));
        List<Path> files;
        try (Stream<Path> paths = Files.walk(ROOT)) {
            files = paths.filter(path -> path.toString().endsWith(".test"))
                    .filter(path -> parts.stream().anyMatch(path.toString()::contains))
                    .sorted()
                    .toList();
        }
        assertThat(files).as("test files under %s matching %s", ROOT, parts).isNotEmpty();
        return files.stream().map(file -> dynamicTest(ROOT.relativize(file).toString(), () -> run(file)));
    }

    private static void run(Path file) throws IOException {
        List<String> failures = SqlFileRunner.failures(file.toString(), Files.readAllLines(file));
        if (!failures.isEmpty()) {
            AssertionError report = new AssertionError(failures.size() + " failed\n" + String.join("", failures));
            // The report names each place; the runner's own frames would only bury it.
            report.setStackTrace(new StackTraceElement[0]);
            throw report;
        }
    }
}
