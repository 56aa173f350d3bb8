package io.sheafdb;

import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.types.SheafException;
import java.lang.ref.WeakReference;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VarCharVector;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UserFunctionTest {
    private final Database db =
            Database.builder().threads(3).option("batch_rows", "8").open();
    private long tableBytes;

    @BeforeEach
    void load() {
        db.execute("CREATE TABLE t (id BIGINT, g INTEGER, n BIGINT)");
        db.execute(IntStream.range(0, 200)
                .mapToObj(i -> "(" + i + ", " + i % 70 + ", " + (i % 5 == 0 ? "NULL" : i % 11) + ")")
                .collect(Collectors.joining(", ", "INSERT INTO t VALUES ", "")));
        tableBytes = db.memoryUsed();
        db.createFunction(UserFunction.aggregate("row_total", List.of("BIGINT"), "BIGINT", Total::new));
        db.createFunction(UserFunction.batchAggregate("batch_total", List.of("BIGINT"), "BIGINT", Total::new));
    }

    @AfterEach
    void nothingLeaks() {
        assertThat(db.memoryUsed()).isEqualTo(tableBytes);
        db.close();
    }

    private static class Total implements UserFunction.RowAccumulator<Total>, UserFunction.BatchAccumulator<Total> {
        private long sum;

        @Override
        public void add(List<Object> arguments) {
            sum = Math.addExact(sum, (Long) arguments.get(0));
        }

        @Override
        public void add(List<FieldVector> arguments, int from, int to) {
            for (int row = from; row < to; row++) {
                sum = Math.addExact(sum, ((BigIntVector) arguments.get(0)).get(row));
            }
        }

        @Override
        public void merge(Total later) {
            sum += later.sum;
        }

        @Override
        public Object result() {
            return sum;
        }
    }

    private static final class Trail implements UserFunction.RowAccumulator<Trail> {
        private final StringBuilder text = new StringBuilder();

        @Override
        public void add(List<Object> arguments) {
            text.append(arguments);
        }

        @Override
        public void merge(Trail later) {
            text.append(later.text);
        }

        @Override
        public Object result() {
            return text.toString();
        }
    }

    private List<String> column(String sql) {
        try (Result result = db.query(sql)) {
            List<String> values = new ArrayList<>();
            result.forEach(row -> values.add(String.valueOf(row.getString(0))));
            return values;
        }
    }

    private static SheafException failure(String state, Runnable action) {
        SheafException failure = org.junit.jupiter.api.Assertions.assertThrows(SheafException.class, action::run);
        assertThat(failure.sqlState()).as(failure.getMessage()).isEqualTo(state);
        return failure;
    }

    @Test
    void scalarsSeeNullsOnlyIfAsked() {
        UserFunction show = UserFunction.scalar("Show_It", "INTEGER", "VARCHAR", (Integer n) -> "<" + n + ">");
        db.createFunction(show);
        assertThat(column("SELECT SHOW_IT(n) FROM t WHERE id < 2 ORDER BY id")).containsExactly("null", "<1>");
        db.createFunction(show.calledOnNulls());
        assertThat(column("SELECT SHOW_IT(n) FROM t WHERE id < 2 ORDER BY id")).containsExactly("<null>", "<1>");
        assertThat(failure("42883", () -> column("SELECT show_it(1, 2)"))).hasMessageContaining("show_it(INTEGER)");
        failure("42883", () -> column("SELECT show_it(DATE '2020-01-01')"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "BOOLEAN|true",
                "TINYINT|-128",
                "UBIGINT|18446744073709551615",
                "REAL|1.5",
                "DECIMAL(30,2)|-1234567890123456789012.50",
                "DECIMAL(50,1)|0.5",
                "VARCHAR|a text of more than twelve bytes",
                "BLOB|abc",
                "UUID|123e4567-e89b-12d3-a456-426614174000",
                "DATE|0001-01-01",
                "TIME|23:59:59.999999",
                "TIMESTAMP|1969-12-31 23:59:59.5",
                "TIMESTAMPTZ|2020-02-29 12:00:00+00",
                "INTERVAL|1 year 2 days 03:00:00",
                "INTEGER[]|[1, NULL]"
            })
    void valuesComeBackAsTheyWent(String sample) {
        String type = sample.substring(0, sample.indexOf('|'));
        String text = sample.substring(type.length() + 1);
        String value = "CAST(" + (type.endsWith("]") ? text : "'" + text + "'") + " AS " + type + ")";
        db.createFunction(UserFunction.scalar("same", type, type, given -> given));
        db.createFunction(UserFunction.batchScalar("copied", List.of(type), type, (arguments, result) -> {
            for (int row = 0; row < result.getValueCount(); row++) {
                result.copyFromSafe(row, row, arguments.get(0));
            }
        }));
        String query = "SELECT CAST(%s(CASE WHEN n > 3 THEN " + value + " END) AS VARCHAR) FROM t ORDER BY id";
        assertThat(column(query.formatted("same"))).isEqualTo(column(query.formatted("")));
        assertThat(column(query.formatted("copied"))).isEqualTo(column(query.formatted("")));
    }

    @Test
    void resultsAreChecked() {
        assertThat(giving("DECIMAL(4,1)", new BigDecimal("1.25"))).containsExactly("1.3");
        assertThat(failure("42804", () -> giving("INTEGER", "1"))).hasMessageContainingAll("\"f\"", "java.lang.String");
        failure("42804", () -> giving("INTEGER", 1.5));
        failure("22003", () -> giving("TINYINT", 128));
        failure("22003", () -> giving("REAL", 1e300));
        failure("22003", () -> giving("DECIMAL(3,1)", new BigDecimal("99.95")));
        failure("22003", () -> giving("DECIMAL(3,1)", new BigDecimal("1E+999999999")));
        failure("22001", () -> giving("VARCHAR(2)", "abc"));
        failure("22021", () -> giving("VARCHAR", "\ud800"));
        failure("22008", () -> giving("DATE", LocalDate.MAX));
        failure("0A000", () -> giving("JSON", "{}"));
        db.createFunction(UserFunction.batchScalar(
                "broken",
                List.of(),
                "VARCHAR",
                (arguments, result) -> ((VarCharVector) result).setSafe(0, new byte[] {-1})));
        assertThat(failure("22021", () -> column("SELECT broken()"))).hasMessageContaining("\"broken\"");
    }

    private List<String> giving(String type, Object value) {
        db.createFunction(UserFunction.scalar("f", List.of(), type, arguments -> value));
        return column("SELECT f()");
    }

    @Test
    void anExceptionFailsItsQueryAlone() {
        db.createFunction(UserFunction.scalar("ratio", "BIGINT", "BIGINT", "BIGINT", (Long a, Long b) -> a / b));
        db.createFunction(UserFunction.batchScalar("refuses", List.of("BIGINT"), "VARCHAR", (arguments, result) -> {
            throw new ArithmeticException("no");
        }));
        for (String call : List.of(
                "ratio(1, n)",
                "ratio(1, 0)",
                "refuses(n)",
                "row_total(9223372036854775807)",
                "batch_total(9223372036854775807)")) {
            assertThat(failure("38000", () -> column("SELECT " + call + " FROM t")))
                    .hasMessageContaining('"' + call.substring(0, call.indexOf('(')) + '"')
                    .hasCauseInstanceOf(ArithmeticException.class);
        }
        assertThat(column("SELECT count(CASE WHEN n > 0 THEN ratio(1, n) END) = count(nullif(n, 0)) FROM t"))
                .containsExactly("true");
    }

    @Test
    void aNondeterministicFunctionRunsForEachRow() {
        AtomicLong next = new AtomicLong();
        db.createFunction(UserFunction.scalar("tick", List.of(), "BIGINT", none -> next.incrementAndGet())
                .nondeterministic());
        assertThat(column("SELECT count(DISTINCT tick()) FROM t")).containsExactly("200");
        assertThat(column("SELECT tick()")).containsExactly("201");
        assertThat(column("SELECT tick()")).containsExactly("202");
    }

    @Test
    void aReplacedFunctionLeavesNoPlanBehind() {
        assertThat(giving("INTEGER", 1)).containsExactly("1");
        db.execute("CREATE VIEW v AS SELECT f() AS x");
        assertThat(column("SELECT x FROM v")).containsExactly("1");
        assertThat(giving("INTEGER", 2)).containsExactly("2");
        assertThat(column("SELECT x FROM v")).containsExactly("2");
        try (Database other = Database.open()) {
            failure("42883", () -> other.query("SELECT f()"));
        }
        assertThat(db.dropFunction("F")).isTrue();
        assertThat(db.dropFunction("upper")).isFalse();
        failure("42883", () -> column("SELECT f()"));
    }

    @Test
    void badDefinitionsAreRefused() {
        for (String name : List.of("UPPER", "sum", "median", "coalesce", "rank", "date")) {
            failure("42723", () -> db.createFunction(UserFunction.scalar(name, "INTEGER", "INTEGER", x -> x)));
        }
        failure("42602", () -> UserFunction.scalar("a b", "INTEGER", "INTEGER", x -> x));
        failure("42704", () -> UserFunction.scalar("f", "INTEGR", "INTEGER", x -> x));
        failure("42P17", () -> db.createFunction(UserFunction.aggregate("f", List.of(), "BIGINT", Total::new)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT %s FROM t",
                "SELECT %s FROM t WHERE id < 0",
                "SELECT %s FROM t GROUP BY g ORDER BY g",
                "SELECT %s FROM t GROUP BY CUBE (g, id %% 3) ORDER BY g, id %% 3",
                "SELECT (SELECT %s FROM t WHERE g = o.id) FROM t o ORDER BY id"
            })
    void aggregatesAgreeWithSum(String query) {
        for (String call : List.of("(id)", "(n)", "(DISTINCT n)", "(n ORDER BY id) FILTER (WHERE id > 90)")) {
            agreeWithSum(query, call);
        }
    }

    @Test
    void aggregatesWorkAsWindows() {
        for (String call : List.of("(n)", "(DISTINCT n)", "(n) FILTER (WHERE id > 90)")) {
            agreeWithSum("SELECT %s FROM t ORDER BY id", call + " OVER (ORDER BY id ROWS 37 PRECEDING)");
        }
        db.createFunction(UserFunction.aggregate("trail", List.of("BIGINT", "BIGINT"), "VARCHAR", Trail::new)
                .calledOnNulls());
        assertThat(column("SELECT trail(id, n) OVER (ORDER BY id ROWS 1 PRECEDING) FROM t WHERE id < 3 ORDER BY id"))
                .containsExactly("[0, null]", "[0, null][1, 1]", "[1, 1][2, 2]");
        assertThat(column("SELECT trail(id, n ORDER BY id DESC) FILTER (WHERE id < 2) FROM t"))
                .containsExactly("[1, 1][0, null]");
    }

    private void agreeWithSum(String query, String call) {
        List<String> expected = column(query.formatted("coalesce(sum" + call + ", 0)"));
        assertThat(column(query.formatted("row_total" + call))).as(call).isEqualTo(expected);
        assertThat(column(query.formatted("batch_total" + call))).as(call).isEqualTo(expected);
    }

    @Test
    void statesAreLetGoWithTheStatement() {
        Collection<WeakReference<Total>> states = new ConcurrentLinkedQueue<>();
        db.createFunction(UserFunction.aggregate("watched", List.of("BIGINT"), "BIGINT", () -> {
            Total total = new Total();
            states.add(new WeakReference<>(total));
            return total;
        }));
        column("SELECT watched(id) FROM t GROUP BY g");
        column("SELECT watched(id) OVER (ORDER BY id) FROM t");
        failure("38000", () -> column("SELECT watched(9223372036854775807) FROM t GROUP BY g"));
        System.gc();
        assertThat(states).isNotEmpty().allMatch(state -> state.get() == null);
    }

    @ParameterizedTest
    @ValueSource(strings = {"standard", "genji", "databend", "oxibase", "yql", "rzsql"})
    void everyDialectCallsThem(String dialect) {
        db.createFunction(UserFunction.scalar("twice", "INTEGER", "INTEGER", (Integer n) -> 2 * n));
        db.execute("SET dialect = '" + dialect + "'");
        assertThat(column("SELECT twice(21)")).containsExactly("42");
        assertThat(column("SELECT row_total(twice(id)) FROM t")).containsExactly("39800");
        assertThat(column("SELECT median(id) FROM t")).containsExactly("99.5");
        assertThat(column("SELECT arg_max(g, id) FROM t")).containsExactly("59");
        assertThat(column("SELECT count_if(id > 189) FROM t")).containsExactly("10");
    }

    @Test
    void theyAreListed() {
        db.createFunction(UserFunction.scalar("same", "INT", "INT", x -> x).describedAs("Itself."));
        assertThat(column("SELECT kind || ' ' || signature || ' ' || description FROM functions()"
                        + " WHERE name IN ('same', 'row_total') ORDER BY name"))
                .containsExactly("aggregate row_total(BIGINT) -> BIGINT ", "scalar same(INTEGER) -> INTEGER Itself.");
    }
}
