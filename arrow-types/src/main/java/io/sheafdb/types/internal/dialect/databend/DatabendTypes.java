package io.sheafdb.types.internal.dialect.databend;

import io.sheafdb.types.internal.compare.ExactNumbers;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The types and their names. */
final class DatabendTypes {
    /** The only type whose values differ from a standard one's: it starts in the year 1000. */
    static final SqlType DATE =
            SqlType.ranged("DATABEND_DATE", Kind.DATE, LocalDate.of(1000, 1, 1).toEpochDay(), Types.DATE.max());

    private static final List<SqlType> SIGNED = List.of(Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT);
    private static final List<SqlType> UNSIGNED =
            List.of(Types.UTINYINT, Types.USMALLINT, Types.UINTEGER, Types.UBIGINT);

    /** Each type's SQL name, its name inside a nested type, and its other names. */
    private static final Map<SqlType, List<String>> NAMES = names();

    private DatabendTypes() {}

    private static Map<SqlType, List<String>> names() {
        Map<SqlType, List<String>> names = new LinkedHashMap<>();
        names.put(Types.BOOLEAN, List.of("BOOLEAN", "BOOLEAN", "BOOL"));
        names.put(Types.TINYINT, List.of("TINYINT", "INT8"));
        names.put(Types.SMALLINT, List.of("SMALLINT", "INT16"));
        names.put(Types.INTEGER, List.of("INT", "INT32", "INTEGER"));
        names.put(Types.BIGINT, List.of("BIGINT", "INT64", "SIGNED", "SIGNED INTEGER"));
        names.put(Types.UTINYINT, List.of("TINYINT UNSIGNED", "UINT8", "INT8 UNSIGNED"));
        names.put(Types.USMALLINT, List.of("SMALLINT UNSIGNED", "UINT16", "INT16 UNSIGNED"));
        names.put(Types.UINTEGER, List.of("INT UNSIGNED", "UINT32", "INT32 UNSIGNED", "INTEGER UNSIGNED"));
        names.put(
                Types.UBIGINT, List.of("BIGINT UNSIGNED", "UINT64", "INT64 UNSIGNED", "UNSIGNED", "UNSIGNED INTEGER"));
        names.put(Types.REAL, List.of("FLOAT", "FLOAT32"));
        names.put(Types.DOUBLE, List.of("DOUBLE", "FLOAT64", "DOUBLE PRECISION"));
        names.put(DATE, List.of("DATE", "DATE"));
        names.put(Types.TIMESTAMP, List.of("TIMESTAMP", "TIMESTAMP", "DATETIME"));
        names.put(Types.VARCHAR, List.of("VARCHAR", "STRING", "CHAR", "CHARACTER", "TEXT", "BINARY", "VARBINARY"));
        names.put(Types.VARIANT, List.of("VARIANT", "VARIANT", "JSON"));
        names.put(Types.BITMAP, List.of("BITMAP", "BITMAP"));
        names.put(Types.INTERVAL, List.of("INTERVAL", "INTERVAL"));
        return Collections.unmodifiableMap(names);
    }

    static List<SqlType> samples() {
        List<SqlType> types = new ArrayList<>(NAMES.keySet());
        types.remove(Types.INTERVAL);
        types.add(types.indexOf(DATE), Types.decimal(10, 2));
        types.addAll(
                types.indexOf(Types.VARIANT),
                List.of(
                        Types.array(Types.INTEGER, false),
                        tuple(List.of(
                                new Attribute("", Types.INTEGER, false), new Attribute("", Types.VARCHAR, false))),
                        Types.map(Types.VARCHAR, Types.INTEGER, false)));
        return List.copyOf(types);
    }

    static SqlType named(String name, List<Integer> arguments) {
        if (name.equals("DECIMAL")) {
            return decimal(arguments);
        }
        for (Map.Entry<SqlType, List<String>> entry : NAMES.entrySet()) {
            if (entry.getValue().contains(name)) {
                Kind kind = entry.getKey().kind();
                boolean sized = kind == Kind.INTEGER || kind == Kind.TEXT || kind == Kind.TIMESTAMP;
                if (arguments.size() > (sized ? 1 : 0)) {
                    throw SqlState.INVALID_PARAMETER_VALUE.error("The type " + name + " takes "
                            + (sized ? "at most one number" : "no numbers") + " in parentheses. Leave them out.");
                }
                return entry.getKey();
            }
        }
        if (List.of("ARRAY", "TUPLE", "MAP").contains(name)) {
            return nested(name, List.of());
        }
        List<String> known =
                NAMES.values().stream().flatMap(List::stream).collect(Collectors.toCollection(ArrayList::new));
        known.add("DECIMAL");
        throw SqlState.UNDEFINED_OBJECT.error("The type " + Messages.name(name)
                + " does not exist in the databend dialect." + Messages.suggestion(name, known));
    }

    private static SqlType decimal(List<Integer> arguments) {
        int precision = arguments.isEmpty() ? 0 : arguments.get(0);
        int scale = arguments.size() > 1 ? arguments.get(1) : 0;
        if (arguments.size() > 2
                || precision < 1
                || precision > SqlType.INT256_DIGITS
                || scale < 0
                || scale > precision) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    "DECIMAL needs a precision from 1 to 76, and a scale from 0 to the precision. Write it as in DECIMAL(10, 2).");
        }
        return Types.decimal(precision, scale);
    }

    static SqlType nested(String name, List<Attribute> members) {
        long unnamed =
                members.stream().filter(member -> member.name().isEmpty()).count();
        boolean plain = unnamed == members.size();
        if (name.equals("ARRAY") && plain && members.size() == 1) {
            return Nested.checkDepth(
                    Types.array(members.get(0).type(), members.get(0).nullable()));
        }
        if (name.equals("MAP") && plain && members.size() == 2) {
            if (members.get(0).nullable()) {
                throw SqlState.TYPE_MISMATCH.error("The keys of a MAP cannot be nullable. Leave out NULL.");
            }
            return Nested.checkDepth(map(
                    members.get(0).type(), members.get(1).type(), members.get(1).nullable()));
        }
        if (name.equals("TUPLE") && !members.isEmpty() && (plain || unnamed == 0)) {
            return Nested.checkDepth(plain ? tuple(members) : namedTuple(members));
        }
        throw SqlState.UNDEFINED_OBJECT.error("There is no type " + Messages.name(name)
                + " with such members. Write ARRAY(T), MAP(K, V)," + " TUPLE(T, ..) or TUPLE(name T, ..).");
    }

    private static SqlType namedTuple(List<Attribute> fields) {
        Set<String> seen = new HashSet<>();
        for (Attribute field : fields) {
            if (!seen.add(field.name().toLowerCase(Locale.ROOT))) {
                throw SqlState.DUPLICATE_COLUMN.error(
                        "The TUPLE has two fields named " + Messages.name(field.name()) + ". Rename one.");
            }
        }
        return Types.struct(fields);
    }

    /** A tuple whose fields have no names but their positions. */
    static SqlType tuple(List<Attribute> fields) {
        return Types.struct(IntStream.range(0, fields.size())
                .mapToObj(i -> new Attribute(
                        Integer.toString(i + 1),
                        fields.get(i).type(),
                        fields.get(i).nullable()))
                .toList());
    }

    static SqlType map(SqlType key, SqlType value, boolean nullable) {
        if (key.layout() == Layout.TREE || key.kind() == Kind.BITMAP || key.kind() == Kind.INTERVAL) {
            throw SqlState.TYPE_MISMATCH.error(
                    "The key of a MAP cannot be " + shown(key) + ". Use a boolean, number, string, date or timestamp.");
        }
        return Types.map(key, value, nullable);
    }

    /** The integer type of that many bits, or of 64 if they are more. */
    static SqlType integer(int bits, boolean signed) {
        return (signed ? SIGNED : UNSIGNED).get(Integer.numberOfTrailingZeros(Math.min(bits, Long.SIZE) / Byte.SIZE));
    }

    static boolean isNumber(SqlType type) {
        return type.isNumber() || type.kind() == Kind.BIG_DECIMAL;
    }

    static boolean isMoment(SqlType type) {
        return type.kind() == Kind.DATE || type.kind() == Kind.TIMESTAMP;
    }

    static boolean owns(SqlType type) {
        if (Nested.isNested(type)) {
            return type.name().equals(type.kind().name())
                    && type.members().stream().allMatch(member -> owns(member.type()));
        }
        return type.equals(Types.NULL)
                || NAMES.containsKey(type)
                || (ExactNumbers.isDecimal(type) && type.equals(Types.decimal(type.precision(), type.scale())));
    }

    static SqlType settle(SqlType type) {
        if (!Nested.isNested(type)) {
            return type.kind() == Kind.NULL ? Types.VARCHAR : type;
        }
        return SqlType.nested(
                type.kind(),
                type.members().stream()
                        .map(member -> new Attribute(member.name(), settle(member.type()), member.nullable()))
                        .toList());
    }

    static String name(SqlType type) {
        return spell(type, 0);
    }

    /** The name, for a message. */
    static String shown(SqlType type) {
        return Messages.printable(name(type));
    }

    static String name(SqlType type, boolean nullable) {
        return name(type) + (nullable && type.kind() != Kind.NULL ? " NULL" : "");
    }

    private static String spell(SqlType type, int form) {
        if (ExactNumbers.isDecimal(type)) {
            return "DECIMAL(" + type.precision() + ", " + type.scale() + ")";
        }
        if (!Nested.isNested(type)) {
            List<String> names = NAMES.get(type);
            return names == null ? type.toString() : names.get(form);
        }
        boolean struct = type.kind() == Kind.STRUCT;
        boolean named = struct && !type.equals(tuple(type.members()));
        StringJoiner text = new StringJoiner(", ", struct ? "TUPLE(" : type.name() + "(", ")");
        for (Attribute member : type.members()) {
            String name = member.type().kind() == Kind.NULL
                    ? (member.nullable() ? "NULL" : "NOTHING")
                    : spell(member.type(), 1) + (member.nullable() ? " NULL" : "");
            text.add(named ? member.name() + " " + name : name);
        }
        return text.toString();
    }
}
