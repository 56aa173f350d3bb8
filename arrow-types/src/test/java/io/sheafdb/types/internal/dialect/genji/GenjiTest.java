package io.sheafdb.types.internal.dialect.genji;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.CastProbe;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.nested.Formula;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Trees;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GenjiTest {
    private static final Dialect GENJI = Dialects.named("genji");
    private static final CastProbe PROBE = new CastProbe(GENJI);
    private static final List<String> TARGETS = List.of(
            "int8", "int16", "int32", "int64", "float64", "bool", "duration", "text", "blob", "array", "document");
    private static final List<String> ZEROS = List.of("0", "0", "0", "0", "0", "false", "0s", "", "", "[]", "{}");

    @Test
    void convertsEveryPairAsThePageSays() {
        // A cell is the result's text; ! is a value that does not convert, and - a pair that is refused.
        check("int8", -128L, "-128|-128|-128|-128|-128|true|-128ns|-|-|-|-");
        check("int8", 0L, "0|0|0|0|0|false|0s|-|-|-|-");
        check("int16", 127L, "127|127|127|127|127|true|127ns|-|-|-|-");
        check("int16", 128L, "!|128|128|128|128|true|128ns|-|-|-|-");
        check("int16", -129L, "!|-129|-129|-129|-129|true|-129ns|-|-|-|-");
        check("int32", 32768L, "!|!|32768|32768|32768|true|32.768µs|-|-|-|-");
        check("int32", -32768L, "!|-32768|-32768|-32768|-32768|true|-32.768µs|-|-|-|-");
        check("int64", -2147483649L, "!|!|!|-2147483649|-2147483649|true|-2.147483649s|-|-|-|-");
        check(
                "int64",
                Long.MAX_VALUE,
                "!|!|!|9223372036854775807|9.223372036854776e+18|true|2562047h47m16.854775807s|-|-|-|-");
        check("float64", 127.0, "127|127|127|127|127|true|127ns|-|-|-|-");
        check("float64", 0.5, "!|!|!|!|0.5|true|!|-|-|-|-");
        check("float64", 0.0, "0|0|0|0|0|false|0s|-|-|-|-");
        check("float64", 0x1p63, "!|!|!|!|9.223372036854776e+18|true|!|-|-|-|-");
        check(
                "float64",
                -0x1p63,
                "!|!|!|-9223372036854775808|-9.223372036854776e+18|true|-2562047h47m16.854775808s|-|-|-|-");
        check("bool", true, "1|1|1|1|1|true|1ns|-|-|-|-");
        check("bool", false, "0|0|0|0|0|false|0s|-|-|-|-");
        check("duration", Duration.ofNanos(200), "!|200|200|200|200|true|200ns|-|-|-|-");
        check("duration", Duration.ZERO, "0|0|0|0|0|false|0s|-|-|-|-");
        check("text", "1.5h", "-|-|-|-|-|true|1h30m0s|1.5h|1.5h|-|-");
        check("text", "58", "-|-|-|-|-|true|!|58|58|-|-");
        check("text", "", "-|-|-|-|-|false|!|||-|-");
        check("blob", Bytes.copyOf("1s".getBytes(UTF_8)), "-|-|-|-|-|true|-|1s|1s|-|-");
        check("blob", Bytes.copyOf(new byte[] {-1}), "-|-|-|-|-|true|-|!|\\xFF|-|-");
        check("blob", Bytes.EMPTY, "-|-|-|-|-|false|-|||-|-");
        check("array", GENJI.parameterValue(List.of(1)).value(), "-|-|-|-|-|-|-|-|-|[1]|-");
        check("document", GENJI.parameterValue(Map.of("a", 1)).value(), "-|-|-|-|-|-|-|-|-|-|{\"a\":1}");
    }

    private static void check(String sourceName, Object value, String row) {
        SqlType source = PROBE.type(sourceName);
        Object untyped = PROBE.cast(value, source, GenjiTypes.ANY);
        String[] cells = row.split("\\|", -1);
        for (int i = 0; i < TARGETS.size(); i++) {
            SqlType target = PROBE.type(TARGETS.get(i));
            if (cells[i].equals("-")) {
                PROBE.assertRefused(source, target);
                assertThatThrownBy(() -> Formula.constant(
                                GENJI.cast(new Literal(GenjiTypes.ANY, untyped), target, Coercion.EXPLICIT)))
                        .hasMessageContaining("no such conversion");
                continue;
            }
            List<String> expected = cells[i].equals("!") ? List.of(CastProbe.BAD) : List.of(cells[i], ZEROS.get(i));
            for (List<Object> results :
                    List.of(PROBE.withNull(value, source, target), PROBE.withNull(untyped, GenjiTypes.ANY, target))) {
                assertThat(results.stream()
                                .map(result -> CastProbe.BAD.equals(result) ? result : GENJI.display(target, result)))
                        .as("%s %s to %s", sourceName, value, TARGETS.get(i))
                        .containsExactlyElementsOf(expected);
            }
        }
    }

    @Property(seed = "7", tries = 300)
    void durationReadsBackFromItsText(@ForAll long nanos) {
        Duration duration = Duration.ofNanos(nanos);
        assertThat(PROBE.cast(GENJI.display(GenjiTypes.DURATION, duration), Types.VARCHAR, GenjiTypes.DURATION))
                .isEqualTo(duration);
    }

    @Property(seed = "7", tries = 400)
    void integerArithmeticIsExactOrFloat(@ForAll long a, @ForAll long b) {
        BigInteger x = BigInteger.valueOf(a);
        BigInteger y = BigInteger.valueOf(b);
        assertResult("+", a, b, x.add(y), (double) a + (double) b);
        assertResult("-", a, b, x.subtract(y), (double) a - (double) b);
        assertResult("*", a, b, x.multiply(y), (double) a * (double) b);
        if (b != 0) {
            assertResult("/", a, b, x.divide(y), (double) a / (double) b);
            assertResult("%", a, b, x.remainder(y), Double.NaN);
        }
    }

    private static void assertResult(String symbol, long a, long b, BigInteger exact, double real) {
        Expr result = GENJI.operator(symbol, List.of(new Literal(Types.BIGINT, a), new Literal(Types.BIGINT, b)));
        assertThat(((Literal) result).value())
                .isEqualTo(exact.bitLength() < 64 ? (Object) exact.longValue() : (Object) real);
    }

    @Test
    void typedKeysAndFiltersStayPlainComparisons() {
        Expr key = new ColumnRef(0, Types.INTEGER, true);
        Expr other = new ColumnRef(1, Types.BIGINT, true);
        Expr five = GENJI.numberLiteral("5");
        assertThat(GENJI.condition(GENJI.compare(Compare.Op.EQUAL, key, other), "ON"))
                .isEqualTo(new Compare(Compare.Op.NOT_DISTINCT, key, other));
        assertThat(GENJI.condition(GENJI.compare(Compare.Op.LESS_OR_EQUAL, key, five), "WHERE"))
                .isEqualTo(new Compare(Compare.Op.LESS_OR_EQUAL, key, five));
    }

    @Test
    void refusesDeepNesting() {
        Expr nested = GENJI.numberLiteral("1");
        for (int depth = 0; depth < Trees.MOST_DEPTH; depth++) {
            nested = GENJI.operator("[]", List.of(nested));
        }
        List<Expr> deepest = List.of(nested);
        assertThatThrownBy(() -> GENJI.operator("[]", deepest))
                .isInstanceOfSatisfying(
                        SheafException.class, e -> assertThat(e.sqlState()).isEqualTo("54001"));
    }

    @Test
    void takesInNestedStandardValues() {
        SqlType map = Types.map(Types.DATE, Types.decimal(5, 2), true);
        SqlType struct =
                Types.struct(List.of(new Attribute("prices", map, true), new Attribute("n", Types.UBIGINT, true)));
        Bytes value = new TreeBuilder()
                .open(Tag.ARRAY)
                .open(Tag.ARRAY)
                .addLong(0)
                .addLong(150)
                .addLong(1)
                .add(Tag.ABSENT)
                .close()
                .addLong(7)
                .close()
                .finish();
        Literal adopted = Formula.constant(Dialects.adopt(new Literal(struct, value), GENJI));
        assertThat(GENJI.display(adopted.type(), adopted.value()))
                .isEqualTo("{\"prices\":[[\"1970-01-01\",1.5],[\"1970-01-02\",null]],\"n\":7}");
    }

    @Test
    void adoptsEveryTypeOfEveryDialect() {
        for (Dialect owner : Dialects.all()) {
            for (SqlType type : owner.sampleTypes()) {
                assertThat(Dialects.adopt(new ColumnRef(0, type, true), GENJI).type())
                        .matches(GENJI::owns);
            }
        }
    }
}
