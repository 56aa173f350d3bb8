package io.sheafdb.types.internal.dialect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.memory.Allocators;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.nested.Formula;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.arrow.memory.BufferAllocator;

/** Runs a dialect's cast over a column, apart from any folding of constants. */
public record CastProbe(Dialect dialect) {
    /** Stands for a value that the cast refuses when it meets it. */
    public static final String BAD = "bad value";

    public SqlType type(String name) {
        return dialect.type(name.toUpperCase(Locale.ROOT), List.of());
    }

    /** The value's result, or {@link #BAD}, and then that of a NULL in the same batch. */
    public List<Object> withNull(Object value, SqlType source, SqlType target) {
        Expr cast = dialect.cast(new ColumnRef(0, source, true), target, Coercion.EXPLICIT);
        try (BufferAllocator allocator = Allocators.newRoot(Long.MAX_VALUE);
                Workspace workspace = new Workspace(allocator, 2)) {
            Vector in = new Vector(workspace);
            in.reset(source.layout());
            JavaValues.set(in, 0, source, value);
            in.setNull(1);
            Vector out = new Formula(cast, workspace).evaluate(in, 2);
            return Arrays.asList(JavaValues.get(out, 0, target), JavaValues.get(out, 1, target));
        } catch (SheafException e) {
            assertThat(e.sqlState()).startsWith("22");
            return List.of(BAD);
        }
    }

    public Object cast(Object value, SqlType source, SqlType target) {
        return withNull(value, source, target).get(0);
    }

    public void assertRefused(SqlType source, SqlType target) {
        assertThat(dialect.canCast(source, target, Coercion.EXPLICIT)).isFalse();
        assertThatThrownBy(() -> dialect.cast(new ColumnRef(0, source, true), target, Coercion.EXPLICIT))
                .isInstanceOfSatisfying(
                        SheafException.class, e -> assertThat(e.sqlState()).isEqualTo("42846"))
                .hasMessageContaining("from " + dialect.typeName(source) + " to " + dialect.typeName(target));
    }
}
