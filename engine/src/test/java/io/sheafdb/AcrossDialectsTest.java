package io.sheafdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Assignments;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.SqlType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** What must hold between any two dialects on the class path. */
class AcrossDialectsTest {
    /** These are read as bytes and as an interval, from which the standard dialect has no cast back. */
    private static final Set<String> READ_ONLY = Set.of("BITMAP in genji", "BITMAP in rzsql", "TIME in yql");

    @TestFactory
    Stream<DynamicTest> everyTypeOfEveryDialectCanBeReadAndWrittenBack() {
        return Dialects.all().stream()
                .map(maker -> dynamicTest(maker.name(), () -> {
                    List<String> failures = new ArrayList<>();
                    for (SqlType type : maker.sampleTypes()) {
                        for (Dialect reader : Dialects.all()) {
                            try {
                                Expr read = Dialects.adopt(new ColumnRef(0, type, true), reader);
                                assertThat(reader.owns(read.type()))
                                        .as("%s in %s", type, reader.name())
                                        .isTrue();
                                if (!READ_ONLY.contains(type + " in " + reader.name())) {
                                    assertThat(Assignments.assign(read, type, reader)
                                                    .type())
                                            .isEqualTo(type);
                                }
                            } catch (SheafException e) {
                                failures.add(type + " in " + reader.name() + ": " + e.getMessage());
                            }
                        }
                    }
                    assertThat(failures).isEmpty();
                }));
    }

    @TestFactory
    Stream<DynamicTest> standardRowsSurviveEachDialect(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("rows.csv"), "n,x,d,b,s\n7,1.5,2024-02-29,false,elm\n8,,,,\n");
        return Dialects.all().stream()
                .map(dialect -> dynamicTest(dialect.name(), () -> {
                    // The file's x is a float, which RZSQL never unifies with a decimal.
                    String x = dialect.name().equals("rzsql") ? "CAST(x AS decimal)" : "x";
                    try (Database db = Database.open()) {
                        db.execute("CREATE TABLE t (n SMALLINT, x DECIMAL(4, 1), d DATE, b BOOLEAN, s VARCHAR);"
                                + "CREATE VIEW v AS SELECT * FROM t;"
                                + "SET dialect = '" + dialect.name() + "';"
                                + "COPY t FROM '" + file + "';"
                                + "INSERT INTO t SELECT * FROM v;"
                                + "INSERT INTO t SELECT n, " + x + ", d, b, s FROM '" + file + "';"
                                + "SET dialect = 'standard'");
                        List<String> rows = new ArrayList<>();
                        try (Result result = db.query("SELECT *, count(*) AS copies FROM t GROUP BY ALL ORDER BY n")) {
                            result.forEach(row -> rows.add(row.toString()));
                        }
                        assertThat(rows).hasSize(2);
                        assertThat(rows.get(0)).contains("n=7, x=1.5, d=2024-02-29, b=false, s=elm, copies=3");
                        assertThat(rows.get(1)).contains("n=8, x=NULL, d=NULL, b=NULL, s=NULL, copies=3");
                    }
                }));
    }
}
