package io.sheafdb;

import io.sheafdb.types.internal.arrow.ArrowTypes;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.type.Attribute;
import java.util.List;
import org.apache.arrow.vector.types.pojo.Field;

/** A column of a result, or a parameter. */
public final class ColumnInfo {
    private final Attribute attribute;
    private final Dialect dialect;

    private ColumnInfo(Attribute attribute, Dialect dialect) {
        this.attribute = attribute;
        this.dialect = dialect;
    }

    static List<ColumnInfo> of(List<Attribute> attributes, Dialect dialect) {
        return attributes.stream()
                .map(attribute -> new ColumnInfo(attribute, dialect))
                .toList();
    }

    public String name() {
        return attribute.name();
    }

    /** The SQL type with its arguments, as the statement's dialect spells it, such as {@code DECIMAL(15,2)}. */
    public String typeName() {
        return dialect.typeName(attribute.type());
    }

    /** False only if no value can be NULL. */
    public boolean nullable() {
        return attribute.nullable();
    }

    /** The column as it appears in Arrow batches. */
    public Field field() {
        return ArrowTypes.field(attribute);
    }

    @Override
    public String toString() {
        return name() + " " + typeName() + (nullable() ? "" : " NOT NULL");
    }
}
