package io.sheafdb.types.internal.dialect.standard;

import static io.sheafdb.types.internal.dialect.standard.Interpreter.DIALECT;
import static io.sheafdb.types.internal.dialect.standard.Interpreter.column;
import static io.sheafdb.types.internal.dialect.standard.Interpreter.evaluate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.standard.Interpreter.Failure;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every pair of types, against the table in the manual. */
class CastCellsTest {
    /** A row for each source and a letter for each target, in one order: implicit, assignment, explicit or none. */
    private static final String CELLS = """
            BOOLEAN      ieeeeeeee....a........aa.... false;true
            TINYINT      eiiiiaaaaiiiia........aa.... -128;127
            SMALLINT     eaiiiaaaaiiiia........aa.... -32768;32767
            INTEGER      eaaiiaaaaiiiia........aa.... -2147483648;2147483647
            BIGINT       eaaaiaaaaiiiia........aa.... -9223372036854775808;9223372036854775807
            UTINYINT     eaiiiiiiiiiiia........aa.... 0;255
            USMALLINT    eaaiiaiiiiiiia........aa.... 0;65535
            UINTEGER     eaaaiaaiiiiiia........aa.... 0;4294967295
            UBIGINT      eaaaaaaaiiiiia........aa.... 0;18446744073709551615
            REAL         .aaaaaaaaiiaaa........aa.... -3.4028235e+38;NaN
            DOUBLE       .aaaaaaaaaiaaa........aa.... 5e-324;Infinity
            DECIMAL      .aaaaaaaaiiiia........aa.... -999999999999999.999;0.001
            DECIMAL      .aaaaaaaaiiaia........aa.... -1234567890123456789012345678901234567890.0000000001;1.0000000000
            VARCHAR      aaaaaaaaaaaaaiaaaaaaaaaaaaaa 1;[é]
            BLOB         .............aie......aa.... \\x00\\xFF;sixteen-bytes-ok
            UUID         .............aei......aa.... ffffffff-ffff-ffff-ffff-ffffffffffff
            DATE         .............a..i.iii.aa.... 0001-01-01;9999-12-31
            TIME         .............a...i....aa.... 00:00:00;23:59:59.999999
            TIMESTAMP    .............a..aaiii.aa.... 0001-01-01 00:00:00;9999-12-31 23:59:59.999999
            TIMESTAMPTZ  .............a..aaaii.aa.... 0001-01-01 00:00:00+00;9999-12-31 23:59:59.999999+00
            TIMESTAMP_NS .............a..aaaai.aa.... 0001-01-01 00:00:00;9999-12-31 23:59:59.999999999
            INTERVAL     .............a.......iaa.... 1 mon 2 days 03:00:00
            JSON         eeeeeeeeeeeeeieeeeeeeeiaeeee null;1;"x";[1];{"a":1}
            VARIANT      eeeeeeeeeeeeeaeeeeeeeeaieeee 1;x
            BITMAP       .............a........aai... 0,18446744073709551615
            ARRAY        .............a........aa.i.. [];[1, NULL]
            STRUCT       .............a........aa..i. {'a': NULL};{'a': 1}
            MAP          .............a........aa...i {};{k=1, ''=NULL}
            """;

    @Test
    void everyCell() {
        List<SqlType> types = DIALECT.sampleTypes();
        List<String> rows = CELLS.lines().toList();
        assertThat(rows).hasSameSizeAs(types);
        for (int i = 0; i < rows.size(); i++) {
            String[] parts = rows.get(i).split(" +", 3);
            SqlType source = types.get(i);
            assertThat(source.name()).isEqualTo(parts[0]);
            assertThat(types.stream().map(target -> letter(source, target)).collect(Collectors.joining()))
                    .as(parts[0])
                    .isEqualTo(parts[1]);
            for (String text : parts[2].split(";", -1)) {
                Object value = Interpreter.cast(text, Types.VARCHAR, source);
                assertThat(Interpreter.cast(value, source, Types.VARCHAR)).isEqualTo(text);
                types.forEach(target -> checkCell(source, target, value));
            }
        }
    }

    private static String letter(SqlType source, SqlType target) {
        return Stream.of(Coercion.values())
                .filter(coercion -> DIALECT.canCast(source, target, coercion))
                .map(coercion -> coercion.name().substring(0, 1).toLowerCase(Locale.ROOT))
                .findFirst()
                .orElse(".");
    }

    /** A forbidden cast fails at planning. Otherwise TRY_CAST gives what CAST does, and never fails. */
    private static void checkCell(SqlType source, SqlType target, Object value) {
        if (letter(source, target).equals(".")) {
            assertThatThrownBy(() -> DIALECT.cast(column(0, source), target, Coercion.EXPLICIT))
                    .hasMessageContaining("from " + source + " to " + target);
            return;
        }
        Expr cast = DIALECT.cast(column(0, source), target, Coercion.EXPLICIT);
        Object strict = evaluate(cast, value);
        Object lenient = evaluate(DIALECT.cast(column(0, source), target, Coercion.TRY), value);
        String cell = source + " to " + target;
        assertThat(DIALECT.cast(new Literal(source, null), target, Coercion.EXPLICIT))
                .isEqualTo(new Literal(target, null));
        if (strict instanceof Failure failure) {
            assertThat(failure.sqlState()).as(cell).startsWith("22");
            assertThat(lenient == null || (Nested.isNested(target) && lenient instanceof Bytes))
                    .as(cell)
                    .isTrue();
        } else {
            assertThat(lenient).as(cell).isEqualTo(strict);
        }
    }
}
