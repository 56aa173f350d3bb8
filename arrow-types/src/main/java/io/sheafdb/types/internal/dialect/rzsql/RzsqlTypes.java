package io.sheafdb.types.internal.dialect.rzsql;

import io.sheafdb.types.internal.dialect.TypeClass;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The types, their hierarchy, and what other systems call them. */
final class RzsqlTypes {
    static final SqlType DECIMAL = Types.decimal(38, 19);
    static final SqlType DATETIME = Types.TIMESTAMP_NS;
    static final SqlType DATETIMEOFFSET = SqlType.of("datetimeoffset", Kind.ZONED, 0);

    static final TypeClass ANY = new TypeClass("any", null, Types.NULL, false);
    static final TypeClass SCALAR = new TypeClass("scalar", ANY, Types.NULL, false);
    static final TypeClass NUMERIC = new TypeClass("numeric", SCALAR, DECIMAL, false);
    static final TypeClass INTEGRAL = new TypeClass("integral", NUMERIC, Types.INTEGER, false);
    static final TypeClass FRACTIONAL = new TypeClass("fractional", NUMERIC, DECIMAL, false);
    private static final TypeClass STRINGISH = new TypeClass("stringish", SCALAR, Types.NULL, false);
    private static final TypeClass DATETIMEISH = new TypeClass("datetimeish", SCALAR, DATETIMEOFFSET, false);
    private static final TypeClass INT16 = definite("int16", INTEGRAL, Types.SMALLINT);
    private static final TypeClass INT32 = definite("int32", INT16, Types.INTEGER);
    private static final TypeClass FLOAT32 = definite("float32", FRACTIONAL, Types.REAL);

    /** In {@code tsql}, {@code %s} stands for the length. */
    private record Entry(
            TypeClass typeClass, String dotNet, @Nullable String sqlite, String tsql) {}

    /** In T-SQL's order of precedence, lowest first. */
    private static final List<Entry> ENTRIES = List.of(
            new Entry(definite("binary", STRINGISH, Types.BLOB), "System.Byte[]", "blob", "varbinary(%s)"),
            new Entry(definite("string", STRINGISH, Types.VARCHAR), "System.String", "varchar", "nvarchar(%s)"),
            new Entry(definite("guid", SCALAR, Types.UUID), "System.Guid", "blob", "uniqueidentifier"),
            new Entry(definite("bool", SCALAR, Types.BOOLEAN), "System.Boolean", "integer", "bit"),
            new Entry(INT16, "System.Int16", "integer", "smallint"),
            new Entry(INT32, "System.Int32", "integer", "int"),
            new Entry(definite("int64", INT32, Types.BIGINT), "System.Int64", "integer", "bigint"),
            new Entry(definite("decimal", FRACTIONAL, DECIMAL), "System.Decimal", null, "numeric(38, 19)"),
            new Entry(FLOAT32, "System.Single", "float", "float(24)"),
            new Entry(definite("float64", FLOAT32, Types.DOUBLE), "System.Double", "float", "float(53)"),
            new Entry(definite("datetime", DATETIMEISH, DATETIME), "System.DateTime", null, "datetime2"),
            new Entry(
                    definite("datetimeoffset", DATETIMEISH, DATETIMEOFFSET),
                    "System.DateTimeOffset",
                    null,
                    "datetimeoffset"));

    static final List<SqlType> ALL =
            ENTRIES.stream().map(entry -> entry.typeClass().reported()).toList();

    private static final Map<String, String> ALIASES = Map.of("int", "int32", "float", "float64");

    private RzsqlTypes() {}

    private static TypeClass definite(String name, TypeClass parent, SqlType type) {
        return new TypeClass(name, parent, type, true);
    }

    /** A type or constraint, by its name in lower case. */
    static @Nullable TypeClass typeClass(String name) {
        for (Entry entry : ENTRIES) {
            for (TypeClass found = entry.typeClass(); found != null; found = found.parent()) {
                if (found.name().equals(name)) {
                    return found;
                }
            }
        }
        return null;
    }

    static SqlType named(String written, List<Integer> arguments) {
        String name = written.toLowerCase(Locale.ROOT);
        TypeClass found = typeClass(ALIASES.getOrDefault(name, name));
        if (found == null || !found.definite()) {
            List<String> names = ALL.stream().map(RzsqlTypes::name).toList();
            throw SqlState.UNDEFINED_OBJECT.error((found == null
                            ? "The type " + Messages.name(name) + " does not exist." + Messages.suggestion(name, names)
                            : Messages.name(name) + " is a constraint of the type checker, and cannot be written.")
                    + " The types are " + String.join(", ", names) + ".");
        }
        SqlType type = found.reported();
        if (arguments.isEmpty()) {
            return type;
        }
        if (!isStringish(type) || arguments.size() > 1 || arguments.get(0) < 1) {
            throw SqlState.INVALID_PARAMETER_VALUE.error("The type " + name
                    + (isStringish(type) ? " takes one length, of at least 1." : " takes no arguments. Remove them."));
        }
        return SqlType.of(type.name(), type.kind(), arguments.get(0));
    }

    static boolean isStringish(SqlType type) {
        return type.kind() == Kind.TEXT || type.kind() == Kind.BINARY;
    }

    static SqlType withoutLength(SqlType type) {
        return isStringish(type) ? SqlType.of(type.name(), type.kind(), 0) : type;
    }

    /** The higher of two types is the one that they are computed in. It is -1 for NULL and foreign types. */
    static int precedence(SqlType type) {
        return ALL.indexOf(withoutLength(type));
    }

    static boolean owns(SqlType type) {
        return type.equals(Types.NULL) || precedence(type) >= 0;
    }

    static TypeClass classOf(SqlType type) {
        return precedence(type) < 0 ? SCALAR : ENTRIES.get(precedence(type)).typeClass();
    }

    /** Without a length, which is no part of a type here. */
    static String name(SqlType type) {
        if (type.kind() == Kind.ARRAY) {
            return name(type.member(0)) + "[]";
        }
        return type.kind() == Kind.NULL
                ? ANY.name()
                : owns(type) ? classOf(type).name() : type.toString();
    }

    static String nameWithLength(SqlType type) {
        return name(type) + (isStringish(type) && type.precision() > 0 ? "(" + type.precision() + ")" : "");
    }

    /** What another system calls the type; null if it has none for it. */
    static @Nullable String nameIn(String system, SqlType type) {
        Entry entry = ENTRIES.get(precedence(type));
        return switch (system.toLowerCase(Locale.ROOT)) {
            case ".net" -> entry.dotNet();
            case "sqlite" -> entry.sqlite();
            case "tsql", "t-sql" ->
                entry.tsql().replace("%s", type.precision() == 0 ? "max" : String.valueOf(type.precision()));
            default ->
                throw SqlState.INVALID_PARAMETER_VALUE.error("There is no mapping of types to " + Messages.value(system)
                        + ". Choose from '.net', 'sqlite' and 'tsql'.");
        };
    }
}
