package io.sheafdb;

import io.sheafdb.types.internal.arrow.ArrowTypes;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.type.Attribute;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.vector.types.pojo.Field;

/** A column of a result, or a parameter. */
public final class ColumnInfo {
    private final Attribute attribute;
    private final Attribute delivered;
    private final Dialect dialect;

    private ColumnInfo(Attribute attribute, Attribute delivered, Dialect dialect) {
        this.delivered = delivered;
        this.attribute = attribute;
        this.dialect = dialect;
    }

    static List<ColumnInfo> of(List<Attribute> attributes, Dialect dialect) {
        return of(attributes, attributes, dialect);
    }

    static List<ColumnInfo> of(List<Attribute> reported, List<Attribute> delivered, Dialect dialect) {
        return IntStream.range(0, reported.size())
                .mapToObj(i -> new ColumnInfo(reported.get(i), delivered.get(i), dialect))
                .toList();
    }

    public String name() {
        return attribute.name();
    }

    /** The SQL type with its arguments, as the statement's dialect spells it, such as {@code DECIMAL(15,2)}. */
    public String typeName() {
        return dialect.typeName(attribute.type());
    }

    /**
     * False only if no value can be NULL. The exception is {@link Prepared#columns} in a dialect that infers
     * nullability, where this is that dialect's advice and only {@link #field} is certain.
     */
    public boolean nullable() {
        return attribute.nullable();
    }

    /** The column as it appears in Arrow batches. */
    public Field field() {
        return ArrowTypes.field(delivered);
    }

    @Override
    public String toString() {
        return name() + " " + typeName() + (nullable() ? "" : " NOT NULL");
    }
}
