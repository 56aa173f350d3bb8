package io.sheafdb.types.internal.arrow;

import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Trees;
import io.sheafdb.types.internal.vector.Utf8;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.arrow.vector.types.IntervalUnit;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.jspecify.annotations.Nullable;

/** Finds the logical type of a caller's Arrow field: the one in its metadata, or else the nearest standard one. */
public final class ArrowFields {
    /** Wider than any dialect's dates, and within what the calendar arithmetic takes. */
    private static final long MOST_DAYS = 100_000_000;

    private ArrowFields() {}

    public static Attribute attribute(Field field) {
        return attribute(field, 0);
    }

    private static Attribute attribute(Field field, int depth) {
        String name = Objects.requireNonNullElse(field.getName(), "");
        if (depth > Trees.MOST_DEPTH) {
            throw SqlState.TOO_COMPLEX.error("The Arrow field " + Messages.name(name) + " is nested over "
                    + Trees.MOST_DEPTH + " deep. Flatten it.");
        }
        SqlType type = field.getDictionary() == null ? type(field, depth) : null;
        if (type == null) {
            throw SqlState.NOT_SUPPORTED.error("Column " + Messages.name(name) + " has the Arrow type "
                    + (field.getDictionary() == null
                            ? Messages.printable(field.getType().toString())
                            : "Dictionary")
                    + ", which is not supported. Convert or decode it, or leave it out.");
        }
        return new Attribute(name, type, field.isNullable() || type.kind() == Kind.NULL);
    }

    static ArrowType storageType(Field field) {
        return field.getType() instanceof ArrowType.ExtensionType extension ? extension.storageType() : field.getType();
    }

    private static @Nullable SqlType type(Field field, int depth) {
        String exact = field.getMetadata().get(ArrowTypes.EXACT_TYPE);
        if (exact != null) {
            return exactType(field, exact);
        }
        ArrowType type = storageType(field);
        List<Attribute> members = field.getChildren().stream()
                .map(child -> attribute(child, depth + 1))
                .toList();
        return switch (type.getTypeID()) {
            case List, LargeList, FixedSizeList ->
                members.size() == 1
                        ? Types.array(members.get(0).type(), members.get(0).nullable())
                        : null;
            case Struct -> {
                long names = members.stream().map(Attribute::name).distinct().count();
                yield names > 0 && names == members.size() ? Types.struct(members) : null;
            }
            case Map -> {
                List<Attribute> entry =
                        members.size() == 1 ? members.get(0).type().members() : List.of();
                yield entry.size() == 2
                        ? Types.map(
                                entry.get(0).type(),
                                entry.get(1).type(),
                                entry.get(1).nullable())
                        : null;
            }
            default ->
                plainType(
                        type,
                        field.getType() instanceof ArrowType.ExtensionType extension
                                ? Map.of(ArrowTypes.EXTENSION, extension.extensionName())
                                : field.getMetadata());
        };
    }

    /** The standard type of an Arrow type without children. */
    static @Nullable SqlType plainType(ArrowType type, Map<String, String> metadata) {
        String extension = metadata.get(ArrowTypes.EXTENSION);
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
            case Utf8, LargeUtf8 -> "arrow.json".equals(extension) ? Types.JSON : Types.VARCHAR;
            case Binary, LargeBinary -> Types.BLOB;
            case FixedSizeBinary ->
                "arrow.uuid".equals(extension)
                                && ((ArrowType.FixedSizeBinary) type).getByteWidth() == ArrowTypes.UUID_BYTES
                        ? Types.UUID
                        : Types.BLOB;
            case Date -> Types.DATE;
            case Time -> Types.TIME;
            case Timestamp -> timestamp((ArrowType.Timestamp) type);
            case Duration -> Types.INTERVAL;
            case Interval ->
                ((ArrowType.Interval) type).getUnit() == IntervalUnit.MONTH_DAY_NANO ? Types.INTERVAL : null;
            default -> null;
        };
    }

    private static SqlType integer(ArrowType.Int type) {
        return switch (type.getBitWidth()) {
            case 8 -> type.getIsSigned() ? Types.TINYINT : Types.UTINYINT;
            case 16 -> type.getIsSigned() ? Types.SMALLINT : Types.USMALLINT;
            case 32 -> type.getIsSigned() ? Types.INTEGER : Types.UINTEGER;
            default -> type.getIsSigned() ? Types.BIGINT : Types.UBIGINT;
        };
    }

    private static @Nullable SqlType decimal(ArrowType.Decimal type) {
        int most = type.getBitWidth() == 128
                ? SqlType.INT128_DIGITS
                : type.getBitWidth() == 256 ? SqlType.INT256_DIGITS : 0;
        boolean fits = type.getScale() >= 0
                && type.getPrecision() >= Math.max(1, type.getScale())
                && type.getPrecision() <= most;
        return fits ? Types.decimal(type.getPrecision(), type.getScale()) : null;
    }

    private static SqlType timestamp(ArrowType.Timestamp type) {
        if (type.getTimezone() != null) {
            return Types.TIMESTAMPTZ;
        }
        return type.getUnit() == TimeUnit.NANOSECOND ? Types.TIMESTAMP_NS : Types.TIMESTAMP;
    }

    private static SqlType exactType(Field field, String text) {
        SqlType type = parse(text);
        List<ArrowType> children =
                field.getChildren().stream().map(Field::getType).toList();
        if (type == null
                || !isSound(type)
                || !ArrowTypes.arrowType(type).equals(storageType(field))
                || !children.equals(ArrowTypes.parts(type).stream()
                        .map(part -> ArrowTypes.arrowType(part.type()))
                        .toList())) {
            throw SqlState.DATA_EXCEPTION.error("Column " + Messages.name(String.valueOf(field.getName()))
                    + " has the metadata " + ArrowTypes.EXACT_TYPE + " = " + Messages.value(text)
                    + ", which does not fit its Arrow type. Remove that metadata to read it as plain Arrow data.");
        }
        Dialects.ownerOf(type);
        return type;
    }

    private static @Nullable SqlType parse(String text) {
        String[] parts = text.split(";", 6);
        try {
            return parts.length < 6
                    ? null
                    : new SqlType(
                            parts[5],
                            Kind.valueOf(parts[0]),
                            Integer.parseInt(parts[1]),
                            Integer.parseInt(parts[2]),
                            Long.parseLong(parts[3]),
                            Long.parseLong(parts[4]));
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    /** Kernels trust a type's range and digits, so metadata may not make them up. */
    private static boolean isSound(SqlType type) {
        int precision = type.precision();
        int scale = type.scale();
        if (precision < 0 || scale < 0 || type.min() > type.max()) {
            return false;
        }
        return switch (type.kind()) {
            case BOOLEAN -> type.min() == 0 && type.max() == 1;
            case INTEGER ->
                List.of(8, 16, 32, 64).contains(precision)
                        && (type.equals(SqlType.signed(type.name(), precision))
                                || type.equals(SqlType.unsigned(type.name(), precision)));
            case DECIMAL, BIG_DECIMAL ->
                precision >= Math.max(1, scale)
                        && precision <= SqlType.INT256_DIGITS
                        && type.equals(SqlType.decimal(type.name(), precision, scale));
            case EXTENDED_DECIMAL -> precision >= Math.max(1, scale) && precision < 36;
            case DATE -> type.min() >= -MOST_DAYS && type.max() <= MOST_DAYS;
            case TIME -> type.min() >= 0 && type.max() <= Types.TIME.max();
            case DURATION -> scale % 3 == 0 && scale <= 9;
            case ARRAY, STRUCT, MAP -> false;
            default -> true;
        };
    }
}
