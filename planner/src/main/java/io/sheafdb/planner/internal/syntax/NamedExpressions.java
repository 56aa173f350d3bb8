package io.sheafdb.planner.internal.syntax;

import io.sheafdb.types.internal.dialect.Dialect;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the statements {@code $name = value} of one session have named. Each dialect sees only its own. Immutable. */
public final class NamedExpressions {
    public static final NamedExpressions NONE = new NamedExpressions(Map.of());

    private record Key(String dialect, String name) {
        static Key of(Dialect dialect, String name) {
            return new Key(dialect.name(), dialect.syntax().ignoresCase() ? name.toLowerCase(Locale.ROOT) : name);
        }
    }

    private final Map<Key, Expression> values;

    private NamedExpressions(Map<Key, Expression> values) {
        this.values = values;
    }

    public NamedExpressions with(Dialect dialect, SqlStatement.NameExpression statement) {
        Map<Key, Expression> more = new HashMap<>(values);
        more.put(Key.of(dialect, statement.name()), statement.value());
        return new NamedExpressions(more);
    }

    @Nullable
    Expression find(Dialect dialect, String name) {
        return values.get(Key.of(dialect, name));
    }
}
