package io.sheafdb.types.cast;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sheafdb.types.SheafException;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VarCharVector;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CastsTest {
    private final BufferAllocator allocator = new RootAllocator();
    private final VarCharVector texts = new VarCharVector("price", allocator);

    @BeforeEach
    void fill() {
        texts.setSafe(0, "2.345".getBytes(UTF_8));
        texts.setSafe(2, "7".getBytes(UTF_8));
        texts.setValueCount(3);
    }

    @AfterEach
    void closeWithoutLeaks() {
        texts.close();
        allocator.close();
    }

    private static String shown(FieldVector vector) {
        try (vector) {
            return vector.getField().getType() + " " + vector;
        }
    }

    @Test
    void eachDialectRoundsItsOwnWay() {
        assertThat(shown(Casts.cast(texts, "databend", "DECIMAL(6, 2)", allocator)))
                .isEqualTo("Decimal(6, 2, 128) [2.35, null, 7.00]");
        assertThat(shown(Casts.cast(texts, "yql", "Decimal(6,2)?", allocator))).endsWith("[2.34, null, 7.00]");
    }

    @Test
    void aBadValueIsNamedOrBecomesNull() {
        texts.setSafe(3, "x".getBytes(UTF_8));
        texts.setValueCount(5);
        assertThatThrownBy(() -> Casts.cast(texts, "standard", "double precision", allocator))
                .isInstanceOf(SheafException.class)
                .hasMessageContainingAll("Column \"price\", row 4", "'x'");
        assertThat(shown(Casts.tryCast(texts, "databend", "TINYINT UNSIGNED", allocator)))
                .isEqualTo("Int(8, false) [null, null, 7, null, null]");
    }

    @Test
    void aForbiddenCastNamesBothTypes() {
        assertThatThrownBy(() -> Casts.cast(texts, "genji", "int8", allocator)).hasMessageContainingAll("text", "int8");
    }

    @Test
    void anEmptyVectorGetsTheNewType() {
        texts.setValueCount(0);
        assertThat(shown(Casts.cast(texts, "standard", "BIGINT", allocator))).isEqualTo("Int(64, true) []");
    }
}
