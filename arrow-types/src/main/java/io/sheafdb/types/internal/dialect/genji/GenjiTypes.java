package io.sheafdb.types.internal.dialect.genji;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The types and their names. */
final class GenjiTypes {
    static final SqlType DURATION = SqlType.of("duration", Kind.DURATION, 0, 9);
    static final SqlType ARRAY = SqlType.of("array", Kind.VARIANT, 0);
    static final SqlType DOCUMENT = SqlType.of("document", Kind.VARIANT, 0);

    /** A value that carries its own type. Genji's NULL is SQL's here, and a tree's only inside a container. */
    static final SqlType ANY = SqlType.of("any", Kind.VARIANT, 0);

    private static final List<SqlType> INTEGERS = List.of(Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT);
    private static final Map<SqlType, String> NAMES = names();
    private static final Map<String, SqlType> ALIASES = Map.of(
            "int", Types.BIGINT,
            "integer", Types.BIGINT,
            "numeric", Types.DOUBLE,
            "string", Types.VARCHAR,
            "bytes", Types.BLOB);

    private GenjiTypes() {}

    private static Map<SqlType, String> names() {
        Map<SqlType, String> names = new LinkedHashMap<>();
        INTEGERS.forEach(type -> names.put(type, "int" + type.precision()));
        names.put(Types.DOUBLE, "float64");
        names.put(Types.BOOLEAN, "bool");
        names.put(DURATION, DURATION.name());
        names.put(Types.BLOB, "blob");
        names.put(Types.VARCHAR, "text");
        List.of(ARRAY, DOCUMENT, ANY).forEach(type -> names.put(type, type.name()));
        return names;
    }

    static List<SqlType> all() {
        return List.copyOf(NAMES.keySet());
    }

    static boolean owns(SqlType type) {
        return type.kind() == Kind.NULL || NAMES.containsKey(type);
    }

    static String name(SqlType type) {
        return type.kind() == Kind.NULL ? "null" : NAMES.getOrDefault(type, type.toString());
    }

    static SqlType named(String name, List<Integer> arguments) {
        String lower = name.toLowerCase(Locale.ROOT);
        SqlType type = NAMES.keySet().stream()
                .filter(candidate -> name(candidate).equals(lower))
                .findFirst()
                .orElse(ALIASES.get(lower));
        if (type == null) {
            throw SqlState.UNDEFINED_OBJECT.error("The dialect genji has no type " + Messages.name(lower) + "."
                    + Messages.suggestion(lower, NAMES.values()) + " Choose from: "
                    + String.join(", ", NAMES.values()) + ".");
        }
        if (!arguments.isEmpty()) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    "The type " + lower + " takes no length or precision. Leave out the parentheses.");
        }
        return type;
    }

    /** The bits of the shortest two's complement form. */
    static int bits(long value) {
        return Long.SIZE + 1 - Long.numberOfLeadingZeros(value ^ (value >> 63));
    }

    /** The narrowest integer type of at least so many bits, up to 64. */
    static SqlType integer(int bits) {
        return INTEGERS.get(bits <= 8 ? 0 : bits <= 16 ? 1 : bits <= 32 ? 2 : 3);
    }

    /** Values of different types meet as untyped ones, so that each keeps its own. */
    static SqlType common(List<Expr> values) {
        SqlType common = Types.NULL;
        for (Expr value : values) {
            SqlType type = value.type();
            if (common.kind() == Kind.NULL) {
                common = type;
            } else if (common.kind() == Kind.INTEGER && type.kind() == Kind.INTEGER) {
                common = integer(Math.max(common.precision(), type.precision()));
            } else if (type.kind() != Kind.NULL && !type.equals(common)) {
                return ANY;
            }
        }
        return common;
    }

    static Literal zero(SqlType type) {
        return new Literal(
                type,
                switch (type.kind()) {
                    case BOOLEAN -> false;
                    case INTEGER -> 0L;
                    case FLOAT -> 0.0;
                    case DURATION -> Duration.ZERO;
                    case TEXT -> "";
                    case BINARY -> Bytes.EMPTY;
                    default ->
                        type.equals(ARRAY) || type.equals(DOCUMENT)
                                ? new TreeBuilder().open(tag(type)).close().finish()
                                : null;
                });
    }

    /** The tag of the type's zero value. */
    static Tag tag(SqlType type) {
        return switch (type.kind()) {
            case BOOLEAN -> Tag.FALSE;
            case INTEGER -> Tag.INTEGER;
            case FLOAT -> Tag.DOUBLE;
            case DURATION -> Tag.DURATION;
            case TEXT -> Tag.TEXT;
            case BINARY -> Tag.BINARY;
            default -> type.equals(ARRAY) ? Tag.ARRAY : type.equals(DOCUMENT) ? Tag.OBJECT : Tag.NULL;
        };
    }
}
