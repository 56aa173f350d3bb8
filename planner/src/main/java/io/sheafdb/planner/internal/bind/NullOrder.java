package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.syntax.Query;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Where NULL sorts when an ORDER BY does not say. */
public enum NullOrder {
    DIALECT,
    NULLS_FIRST,
    NULLS_LAST,
    NULLS_FIRST_ON_ASC_LAST_ON_DESC,
    NULLS_LAST_ON_ASC_FIRST_ON_DESC;

    public static NullOrder named(String name) {
        List<String> names = Arrays.stream(values())
                .map(order -> order.name().toLowerCase(Locale.ROOT))
                .toList();
        int index = names.indexOf(name.strip().toLowerCase(Locale.ROOT).replace(' ', '_'));
        if (index < 0) {
            throw SqlState.INVALID_PARAMETER_VALUE.error("default_null_order cannot be " + Messages.value(name)
                    + ". Choose from: " + String.join(", ", names) + ".");
        }
        return values()[index];
    }

    boolean nullsFirst(Query.OrderKey key, Dialect dialect) {
        Boolean written = key.nullsFirst();
        if (written != null) {
            return written;
        }
        return switch (this) {
            case DIALECT -> dialect.nullsFirst(key.descending());
            case NULLS_FIRST -> true;
            case NULLS_LAST -> false;
            case NULLS_FIRST_ON_ASC_LAST_ON_DESC -> !key.descending();
            case NULLS_LAST_ON_ASC_FIRST_ON_DESC -> key.descending();
        };
    }
}
