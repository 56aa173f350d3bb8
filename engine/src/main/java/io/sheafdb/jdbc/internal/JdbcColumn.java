package io.sheafdb.jdbc.internal;

import io.sheafdb.ColumnInfo;
import java.util.List;
import org.apache.arrow.vector.types.pojo.ArrowType;

/** A column or parameter: of a query, or of the metadata that the driver makes itself. */
record JdbcColumn(String name, String typeName, boolean nullable, ArrowType arrowType) {
    static List<JdbcColumn> of(List<ColumnInfo> columns) {
        return columns.stream()
                .map(column -> new JdbcColumn(
                        column.name(),
                        column.typeName(),
                        column.nullable(),
                        column.field().getType()))
                .toList();
    }
}
