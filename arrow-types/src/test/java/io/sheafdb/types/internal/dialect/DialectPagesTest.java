package io.sheafdb.types.internal.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.types.internal.arrow.ArrowTypes;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.JavaValues;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.pojo.Field;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Keeps the tables of the dialects' pages equal to the code. {@code -Ddocs.update} rewrites them. */
class DialectPagesTest {
    @TestFactory
    Stream<DynamicTest> tablesAreCurrent() {
        return Dialects.all().stream().map(dialect -> DynamicTest.dynamicTest(dialect.name(), () -> check(dialect)));
    }

    private static void check(Dialect dialect) throws IOException {
        Path page = Path.of(
                dialect.name().equals(Dialects.DEFAULT) ? "docs/types.md" : "docs/dialects/" + dialect.name() + ".md");
        String text = Files.readString(page);
        String current =
                fill(fill(fill(text, "types", types(dialect)), "casts", casts(dialect)), "foreign", foreign(dialect));
        if (System.getProperty("docs.update") != null) {
            Files.writeString(page, current);
        }
        assertThat(Files.readString(page))
                .as("Run this test with -Ddocs.update")
                .isEqualTo(current);
    }

    private static String fill(String text, String name, String table) {
        String marker = "<!-- generated: " + name + " -->";
        assertThat(text).contains(marker);
        int start = text.indexOf(marker) + marker.length();
        return text.substring(0, start) + "\n" + table + text.substring(text.indexOf("<!-- end -->", start));
    }

    private static String types(Dialect dialect) {
        StringBuilder table = new StringBuilder("| Type | Range | Arrow |\n|---|---|---|\n");
        for (SqlType type : dialect.sampleTypes()) {
            Field field = ArrowTypes.field(new Attribute("", type, true));
            table.append(line(
                    code(dialect, type), range(dialect, type), field.getType().toString()));
        }
        return table.toString();
    }

    private static String range(Dialect dialect, SqlType type) {
        if (type.kind() == Kind.INTEGER) {
            return ExactRange.least(type) + " to " + ExactRange.greatest(type);
        }
        boolean counted = Set.of(Kind.DATE, Kind.TIME, Kind.TIMESTAMP, Kind.INSTANT, Kind.DURATION)
                .contains(type.kind());
        return counted
                ? dialect.display(type, JavaValues.fromLong(type.min(), type)) + " to "
                        + dialect.display(type, JavaValues.fromLong(type.max(), type))
                : "";
    }

    private static String casts(Dialect dialect) {
        StringBuilder table = new StringBuilder(
                "| From | Implicitly to | Also when stored in | Also by CAST to |\n|---|---|---|---|\n");
        for (SqlType source : dialect.sampleTypes()) {
            Map<Coercion, List<String>> targets = new EnumMap<>(Coercion.class);
            for (SqlType target : dialect.sampleTypes()) {
                Stream.of(Coercion.values())
                        .filter(coercion -> !source.equals(target) && dialect.canCast(source, target, coercion))
                        .findFirst()
                        .ifPresent(least -> targets.computeIfAbsent(least, unused -> new ArrayList<>())
                                .add(code(dialect, target)));
            }
            table.append(line(Stream.concat(
                            Stream.of(code(dialect, source)),
                            Stream.of(Coercion.IMPLICIT, Coercion.ASSIGNMENT, Coercion.EXPLICIT)
                                    .map(coercion -> String.join(", ", targets.getOrDefault(coercion, List.of()))))
                    .toArray(String[]::new)));
        }
        return table.toString();
    }

    private static String foreign(Dialect dialect) {
        Map<String, Set<String>> sources = new LinkedHashMap<>();
        for (Dialect other : Dialects.all()) {
            for (SqlType type : other.sampleTypes()) {
                if (!dialect.owns(type) && Dialects.ownerOf(type).name().equals(other.name())) {
                    SqlType adopted = Dialects.adopt(new ColumnRef(0, type, true), dialect)
                            .type();
                    assertThat(dialect.owns(adopted))
                            .as(type + " as " + adopted)
                            .isTrue();
                    sources.computeIfAbsent(code(dialect, adopted), unused -> new LinkedHashSet<>())
                            .add(other.name() + " " + code(other, type));
                }
            }
        }
        StringBuilder table = new StringBuilder("| A column of | Is read as |\n|---|---|\n");
        sources.forEach((target, from) -> table.append(line(String.join(", ", from), target)));
        return table.toString();
    }

    private static String code(Dialect dialect, SqlType type) {
        return "`" + dialect.typeName(type) + "`";
    }

    private static String line(String... cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
