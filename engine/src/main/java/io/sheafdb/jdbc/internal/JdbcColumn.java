package io.sheafdb.jdbc.internal;

import io.sheafdb.ColumnInfo;
import java.util.List;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;

/** A column or parameter: of a query, or of the metadata that the driver makes itself. */
record JdbcColumn(String name, String typeName, boolean nullable, ArrowType arrowType) {
    static List<JdbcColumn> of(List<ColumnInfo> columns) {
        return columns.stream()
                .map(column ->
                        new JdbcColumn(column.name(), column.typeName(), column.nullable(), clientType(column.field())))
                .toList();
    }

    /** The Arrow type that stands for the Java objects of a field whose metadata gives its storage another meaning. */
    private static ArrowType clientType(Field field) {
        String exact = field.getMetadata().getOrDefault("sheaf:type", "");
        return switch (exact.substring(0, Math.max(0, exact.indexOf(';')))) {
            case "NANO_TIMESTAMP" -> new ArrowType.Timestamp(org.apache.arrow.vector.types.TimeUnit.NANOSECOND, null);
            case "VARIANT", "OPAQUE", "EXTENDED_DECIMAL", "ZONED" -> ArrowType.Struct.INSTANCE;
            default -> field.getType();
        };
    }
}
