package io.sheafdb.planner.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import org.junit.jupiter.api.Test;

class ScriptTest {
    private static final Dialect STANDARD = Dialects.named(Dialects.DEFAULT);

    @Test
    void splitsAtSemicolonsOutsideQuotesAndComments() {
        Script script = new Script(";; SELECT ';' /* ; */ AS \"a;\" ; -- ;\nDROP TABLE t;");
        ParsedStatement first = script.next(STANDARD);
        assertThat(first.text()).isEqualTo("SELECT ';' /* ; */ AS \"a;\"");
        assertThat(first.returnsRows()).isTrue();
        assertThat(first.isWholeScript()).isFalse();
        ParsedStatement second = script.next(STANDARD);
        assertThat(second.returnsRows()).isFalse();
        assertThat(second.isWholeScript()).isFalse();
        assertThat(script.next(STANDARD)).isNull();
        assertThat(new Script("; SELECT 1;; -- done").next(STANDARD).isWholeScript())
                .isTrue();
    }

    @Test
    void readsEachStatementInTheSyntaxOfItsTurn() {
        Script script = new Script("SET dialect = 'other'; SELECT `a;b`");
        script.next(STANDARD);
        assertThat(script.next(Dialects.named("genji")).text()).isEqualTo("SELECT `a;b`");
    }

    @Test
    void failsOnlyWhenItReachesTheBadStatement() {
        Script script = new Script("SELECT 1; /* never closed");
        assertThat(script.next(STANDARD).isWholeScript()).isFalse();
        assertThatThrownBy(() -> script.next(STANDARD)).hasMessageContaining("column 11");
    }

    @Test
    void countsParametersPerStatement() {
        Script script = new Script("SELECT ?, '?', ?; SELECT $3, $1, $3");
        assertThat(script.next(STANDARD).parameterCount()).isEqualTo(2);
        assertThat(script.next(STANDARD).parameterCount()).isEqualTo(3);
    }

    @Test
    void putsTheCaretUnderTheToken() {
        assertThatThrownBy(() -> new Script("SELECT 1,\r\n\t'東\u001b' + )\r\nFROM t").next(STANDARD))
                .hasMessageEndingWith("At line 2, column 9:\n   '東\\x1B' + )\n              ^");
    }

    @Test
    void showsOnlyTheNearPartOfALongLine() {
        String sql = "SELECT " + "1, ".repeat(1000) + ")" + ", 2".repeat(1000);
        assertThatThrownBy(() -> new Script(sql).next(STANDARD))
                .hasMessageContaining("column 3008:\n  ..." + "1, ".repeat(20) + "), 2")
                .hasMessageEndingWith("...\n" + " ".repeat(65) + "^");
    }
}
