package io.sheafdb.engine.internal.function;

import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.Database;
import io.sheafdb.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Generates docs/functions.md from the registry. With {@code -Ddocs.update} it rewrites the page. */
class FunctionsPageTest {
    private static final Path PAGE = Path.of("docs", "functions.md");
    private static final String INTRODUCTION = """
            # Functions

            <!-- Generated from the function registry: mvn test -pl engine -am -Dtest=FunctionsPageTest -Ddocs.update -->

            A scalar function gives NULL if an argument is NULL, unless its entry says otherwise. An argument of another type is
            converted if the dialect does that implicitly. `BIGINT` takes any integer, and `DOUBLE` any number. Square
            brackets mark what may be left out.
            """;

    @Test
    void pageIsCurrent() throws IOException {
        StringBuilder page = new StringBuilder(INTRODUCTION);
        for (Functions.Topic topic : Functions.topics()) {
            page.append("\n## " + topic.title() + "\n\n" + topic.introduction() + "\n\n");
            page.append("| Function | Result | Description | Example |\n|---|---|---|---|\n");
            topic.definitions().forEach(definition -> page.append(row(definition)));
        }
        if (System.getProperty("docs.update") != null) {
            Files.writeString(PAGE, page);
        }
        assertThat(Files.readString(PAGE))
                .as("Run this test with -Ddocs.update")
                .isEqualTo(page.toString());
    }

    private static String row(Definition definition) {
        List<String> names = definition.names();
        List<Signature> signatures = definition.overloads().stream()
                .map(Definition.Overload::signature)
                .toList();
        String calls = signatures.stream()
                .map(signature -> code(signature.describe(names.get(0))))
                .collect(Collectors.joining("<br>"));
        String results = signatures.stream()
                .map(signature -> code(signature.result().name()))
                .collect(Collectors.joining("<br>"));
        String aliases = names.size() == 1
                ? ""
                : names.stream()
                        .skip(1)
                        .map(FunctionsPageTest::code)
                        .collect(Collectors.joining(", ", " Also named ", "."));
        return "| " + calls + " | " + results + " | " + definition.description() + aliases + " | "
                + code(definition.example()) + " → " + code(definition.exampleResult()) + " |\n";
    }

    private static String code(String text) {
        return "`" + text.replace("|", "\\|") + "`";
    }

    @TestFactory
    Stream<DynamicTest> examplesGiveTheirResults() {
        return Functions.topics().stream()
                .flatMap(topic -> topic.definitions().stream())
                .map(definition -> DynamicTest.dynamicTest(definition.names().get(0), () -> {
                    try (Database database = Database.open();
                            Result result = database.query("SELECT CAST((" + definition.example() + ") AS VARCHAR)"
                                    + (definition.isAggregate() ? " FROM " + StatisticalFunctions.ROWS : ""))) {
                        assertThat(result.iterator().next().getString(0))
                                .as(definition.example())
                                .isEqualTo(definition.exampleResult());
                    }
                }));
    }
}
