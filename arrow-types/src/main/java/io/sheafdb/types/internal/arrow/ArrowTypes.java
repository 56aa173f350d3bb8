package io.sheafdb.types.internal.arrow;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Utf8;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.IntervalUnit;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;
import org.jspecify.annotations.Nullable;

/** Maps logical types to Arrow fields and back. */
public final class ArrowTypes {
    /** The field metadata that holds what the Arrow type cannot say. */
    private static final String MAX_LENGTH = "sheaf:max_length";

    private static final int UINT64_DIGITS = 20;

    private ArrowTypes() {}

    public static Schema schema(List<Attribute> columns) {
        return new Schema(columns.stream().map(ArrowTypes::field).toList());
    }

    public static Field field(Attribute column) {
        SqlType type = column.type();
        Map<String, String> metadata = type.kind() == Kind.TEXT && type.precision() > 0
                ? Map.of(MAX_LENGTH, Integer.toString(type.precision()))
                : Map.of();
        boolean nullable = column.nullable() || type.kind() == Kind.NULL;
        return new Field(column.name(), new FieldType(nullable, arrowType(type), null, metadata), List.of());
    }

    private static ArrowType arrowType(SqlType type) {
        return switch (type.kind()) {
            case NULL -> ArrowType.Null.INSTANCE;
            case BOOLEAN -> ArrowType.Bool.INSTANCE;
            case INTEGER -> new ArrowType.Int(type.precision(), true);
            case FLOAT ->
                new ArrowType.FloatingPoint(
                        type.precision() == Float.SIZE ? FloatingPointPrecision.SINGLE : FloatingPointPrecision.DOUBLE);
            case DECIMAL -> new ArrowType.Decimal(type.precision(), type.scale(), 128);
            case TEXT -> ArrowType.Utf8.INSTANCE;
            case DATE -> new ArrowType.Date(DateUnit.DAY);
            case TIMESTAMP -> new ArrowType.Timestamp(TimeUnit.MICROSECOND, null);
            case INTERVAL -> new ArrowType.Interval(IntervalUnit.MONTH_DAY_NANO);
 default -> ArrowType.Binary.INSTANCE;
        };
    }

    /** The column that a caller's field is read as. */
    public static Attribute attribute(Field field) {
        SqlType type = field.getDictionary() == null ? sqlType(field.getType()) : null;
        String name = Objects.requireNonNullElse(field.getName(), "");
        if (type == null) {
            throw SqlState.NOT_SUPPORTED.error("Column " + Messages.name(name) + " has the Arrow type "
                    + (field.getDictionary() == null ? Messages.printable(field.getType().toString()) : "Dictionary")
                    + ", which is not supported. Convert it to a boolean, integer, float, Decimal128, Utf8, date,"
                    + " timestamp without a zone or month-day-nano interval, or leave it out.");
        }
        return new Attribute(name, type, field.isNullable() || type.kind() == Kind.NULL);
    }

    private static @Nullable SqlType sqlType(ArrowType type) {
        return switch (type.getTypeID()) {
            case Null -> Types.NULL;
            case Bool -> Types.BOOLEAN;
            case Int -> integer((ArrowType.Int) type);
            case FloatingPoint ->
                switch (((ArrowType.FloatingPoint) type).getPrecision()) {
                    case HALF -> null;
                    case SINGLE -> Types.REAL;
                    case DOUBLE -> Types.DOUBLE;
                };
            case Decimal -> decimal((ArrowType.Decimal) type);
            case Utf8, LargeUtf8 -> Types.VARCHAR;
            case Date -> Types.DATE;
            case Timestamp -> ((ArrowType.Timestamp) type).getTimezone() == null ? Types.TIMESTAMP : null;
            case Interval ->
                ((ArrowType.Interval) type).getUnit() == IntervalUnit.MONTH_DAY_NANO ? Types.INTERVAL : null;
            default -> null;
        };
    }

    private static SqlType integer(ArrowType.Int type) {
        return switch (type.getIsSigned() ? type.getBitWidth() : 2 * type.getBitWidth()) {
            case 8 -> Types.TINYINT;
            case 16 -> Types.SMALLINT;
            case 32 -> Types.INTEGER;
            case 64 -> Types.BIGINT;
            default -> Types.decimal(UINT64_DIGITS, 0);
        };
    }

    private static @Nullable SqlType decimal(ArrowType.Decimal type) {
        boolean fits = type.getBitWidth() == 128
                && type.getPrecision() >= Math.max(1, type.getScale())
                && type.getPrecision() <= SqlType.INT128_DIGITS
                && type.getScale() >= 0;
        return fits ? Types.decimal(type.getPrecision(), type.getScale()) : null;
    }
}
