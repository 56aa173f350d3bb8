package io.sheafdb;

import io.sheafdb.types.internal.arrow.ArrowTypes;
import io.sheafdb.types.internal.type.Attribute;
import java.util.List;
import org.apache.arrow.vector.types.pojo.Field;

/** A column of a result, or a parameter. */
public final class ColumnInfo {
    private final Attribute attribute;

    private ColumnInfo(Attribute attribute) {
        this.attribute = attribute;
    }

    static List<ColumnInfo> of(List<Attribute> attributes) {
        return attributes.stream().map(ColumnInfo::new).toList();
    }

    public String name() {
        return attribute.name();
    }

    /** The SQL type with its arguments, such as {@code DECIMAL(15,2)}. */
    public String typeName() {
        return attribute.type().toString();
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
