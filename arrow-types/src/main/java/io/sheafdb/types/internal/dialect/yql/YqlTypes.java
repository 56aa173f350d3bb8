package io.sheafdb.types.internal.dialect.yql;

import io.sheafdb.types.internal.dialect.yql.document.Documents;
import io.sheafdb.types.internal.dialect.yql.number.Decimals;
import io.sheafdb.types.internal.dialect.yql.number.DyNumbers;
import io.sheafdb.types.internal.dialect.yql.number.Integers;
import io.sheafdb.types.internal.dialect.yql.text.Strings;
import io.sheafdb.types.internal.dialect.yql.time.TimeFunctions;
import io.sheafdb.types.internal.dialect.yql.time.TimeType;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The names of YQL's types, and the types in which values meet. */
final class YqlTypes {
    /** What TypeOf gives: a type, held as its name. */
    static final SqlType TYPE = SqlType.of("Type", Kind.TEXT, 0);

    private static final SqlType SAMPLE_DECIMAL = Decimals.type(22, 9);
    private static final Map<SqlType, String> NAMES = names();
    private static final Map<String, SqlType> BY_NAME = index();

    private YqlTypes() {}

    private static Map<SqlType, String> names() {
        Map<SqlType, String> names = new LinkedHashMap<>();
        names.put(Types.BOOLEAN, "Bool");
        for (String family : List.of("Int", "Uint")) {
            for (int bits = Byte.SIZE; bits <= Long.SIZE; bits *= 2) {
                names.put(Integers.type(bits, family.equals("Uint")), family + bits);
            }
        }
        names.put(Types.REAL, "Float");
        names.put(Types.DOUBLE, "Double");
        names.put(SAMPLE_DECIMAL, SAMPLE_DECIMAL.toString());
        names.put(DyNumbers.TYPE, "DyNumber");
        names.put(Types.BLOB, "String");
        names.put(Types.VARCHAR, "Utf8");
        names.put(Documents.JSON, "Json");
        names.put(Documents.JSON_DOCUMENT, "JsonDocument");
        names.put(Documents.YSON, "Yson");
        names.put(Types.UUID, "Uuid");
        TimeType.ALL.forEach(time -> names.put(time.type(), time.type().name()));
        return names;
    }

    private static Map<String, SqlType> index() {
        Map<String, SqlType> types = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        NAMES.forEach((type, name) -> types.put(Decimals.isDecimal(type) ? type.name() : name, type));
        types.putAll(Map.of(
                "tinyint", Types.TINYINT,
                "smallint", Types.SMALLINT,
                "int", Types.INTEGER,
                "integer", Types.INTEGER,
                "bigint", Types.BIGINT,
                "varchar", Types.BLOB,
                "bytes", Types.BLOB,
                "text", Types.VARCHAR));
        return types;
    }

    static List<SqlType> samples() {
        return List.copyOf(NAMES.keySet());
    }

    /** The names and aliases, in any case. */
    static Set<String> spellings() {
        return BY_NAME.keySet();
    }

    static SqlType named(String name, List<Integer> arguments) {
        SqlType type = BY_NAME.get(name);
        if (type == null) {
            throw SqlState.UNDEFINED_OBJECT.error("The type " + Messages.name(name) + " does not exist in yql."
                    + Messages.suggestion(name, spellings()));
        }
        if (Decimals.isDecimal(type)) {
            if (arguments.size() != 2) {
                throw SqlState.INVALID_PARAMETER_VALUE.error(
                        "Decimal needs a precision and a scale. Write them as in Decimal(22, 9).");
            }
            return Decimals.type(arguments.get(0), arguments.get(1));
        }
        if (!arguments.isEmpty()) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(name(type) + " takes no arguments. Leave them out.");
        }
        return type;
    }

    static String name(SqlType type) {
        return type.kind() == Kind.NULL ? "Null" : NAMES.getOrDefault(type, type.toString());
    }

    static boolean owns(SqlType type) {
        return NAMES.containsKey(type)
                || type.kind() == Kind.NULL
                || Decimals.isDecimal(type)
                || TimeType.isFields(type)
                || type.equals(TimeFunctions.CALLABLE)
                || type.equals(TYPE);
    }

    /** Whether it is an integer or a float. */
    static boolean isPrimitiveNumber(SqlType type) {
        return type.kind() == Kind.INTEGER || type.kind() == Kind.FLOAT;
    }

    /** Whether it is an integer or a Decimal. */
    static boolean isExact(SqlType type) {
        return type.kind() == Kind.INTEGER || Decimals.isDecimal(type);
    }

    static boolean isDocument(SqlType type) {
        return type.equals(Documents.JSON) || type.equals(Documents.JSON_DOCUMENT) || type.equals(Documents.YSON);
    }

    static SqlType settle(SqlType type) {
        return type.kind() == Kind.NULL ? Types.INTEGER : type;
    }

    static void checkKey(SqlType type, String construct) {
        if (isDocument(type) || TimeType.isFields(type)) {
            String advice = isDocument(type)
                    ? "Use a value from inside it, or its text."
                    : "Make a moment of it, with DateTime::MakeTimestamp for example.";
            throw SqlState.UNDEFINED_FUNCTION.error(
                    construct + " cannot take " + name(type) + ", whose values have no equality or order. " + advice);
        }
    }

    static SqlType common(List<Expr> values, String construct) {
        SqlType common = Types.NULL;
        for (Expr value : values) {
            SqlType next = common(common, value.type());
            if (next == null) {
                throw SqlState.TYPE_MISMATCH.error(construct + " cannot mix " + name(common) + " and "
                        + name(value.type()) + ". Use CAST to give the values one type.");
            }
            common = next;
        }
        return common.kind() == Kind.INTEGER ? keepingValues(values, common) : common;
    }

    /** In COALESCE(x, 0) over a Uint64, the zero must not make the large values of x negative. */
    private static SqlType keepingValues(List<Expr> values, SqlType common) {
        SqlType unsigned = Integers.type(common.precision(), true);
        return !holdsAll(common, values) && holdsAll(unsigned, values) ? unsigned : common;
    }

    private static boolean holdsAll(SqlType type, List<Expr> values) {
        return values.stream().allMatch(value -> {
            BigInteger constant = Integers.valueOf(value);
            return constant != null
                    ? Integers.holds(type, constant)
                    : value.type().kind() == Kind.NULL || Integers.holds(type, value.type());
        });
    }

    /** The type in which two others meet, or null if there is none. */
    static @Nullable SqlType common(SqlType a, SqlType b) {
        if (a.equals(b) || a.kind() == Kind.NULL || b.kind() == Kind.NULL) {
            return a.kind() == Kind.NULL ? b : a;
        }
        if (a.kind() == Kind.INTEGER && b.kind() == Kind.INTEGER) {
            return Integers.common(a, b);
        }
        if (isPrimitiveNumber(a) && isPrimitiveNumber(b)) {
            return a.equals(Types.DOUBLE) || b.equals(Types.DOUBLE) ? Types.DOUBLE : Types.REAL;
        }
        if (isExact(a) && isExact(b)) {
            int scale = Math.max(a.scale(), b.scale());
            int precision = Math.max(Decimals.wholeDigits(a), Decimals.wholeDigits(b)) + scale;
            return precision <= Decimals.MOST_DIGITS ? Decimals.type(precision, scale) : null;
        }
        if (Strings.isString(a) && Strings.isString(b)) {
            return Types.BLOB;
        }
        boolean alike = TimeType.isTime(a) && TimeType.isTime(b) && TimeType.isMoment(a) == TimeType.isMoment(b);
        return alike ? TimeType.common(a, b) : null;
    }
}
