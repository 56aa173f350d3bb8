package io.sheafdb.types.internal.dialect.databend;

import io.sheafdb.types.internal.bitmap.Bitmaps;
import io.sheafdb.types.internal.dialect.Dialect.DeclaredColumn;
import io.sheafdb.types.internal.dialect.Dialect.Listing;
import io.sheafdb.types.internal.nested.NestedValues;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.variant.Variants;
import io.sheafdb.types.internal.vector.JavaValues;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.arrow.vector.PeriodDuration;
import org.jspecify.annotations.Nullable;

/** What a NOT NULL column gets when an INSERT leaves it out, and DESC, which shows that. */
final class ColumnDefaults {
    private ColumnDefaults() {}

    static Object of(SqlType type) {
        return switch (type.kind()) {
            case FLOAT -> 0.0;
            case BIG_DECIMAL -> BigDecimal.valueOf(0, type.scale());
            case TEXT -> "";
            case BITMAP -> Bitmaps.EMPTY;
            case VARIANT -> Objects.requireNonNull(Variants.JSON_NULL.value());
            case INTERVAL -> new PeriodDuration(Period.ZERO, Duration.ZERO);
            case ARRAY, MAP -> NestedValues.of(type, List.of());
            case STRUCT -> {
                List<@Nullable Object> fields = new ArrayList<>();
                type.members().forEach(field -> fields.add(field.nullable() ? null : of(field.type())));
                yield NestedValues.of(type, fields);
            }
            default -> Objects.requireNonNull(JavaValues.fromLong(0, type));
        };
    }

    static Listing describe(List<DeclaredColumn> columns, DatabendText text) {
        List<List<String>> rows = new ArrayList<>();
        for (DeclaredColumn column : columns) {
            Attribute attribute = column.attribute();
            String fallback = column.defaultText();
            if (fallback == null) {
                fallback = attribute.nullable() ? "NULL" : text.quoted(attribute.type(), of(attribute.type()));
            }
            rows.add(List.of(
                    attribute.name(),
                    DatabendTypes.name(attribute.type()),
                    attribute.nullable() ? "YES" : "NO",
                    fallback,
                    ""));
        }
        return new Listing(List.of("Field", "Type", "Null", "Default", "Extra"), rows);
    }
}
