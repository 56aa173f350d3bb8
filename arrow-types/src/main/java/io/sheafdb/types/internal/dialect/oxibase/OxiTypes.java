package io.sheafdb.types.internal.dialect.oxibase;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The types and their names. */
final class OxiTypes {
    static final SqlType INTEGER = Types.BIGINT;
    static final SqlType FLOAT = Types.DOUBLE;
    static final SqlType TEXT = Types.VARCHAR;
    static final SqlType BOOLEAN = Types.BOOLEAN;
    static final SqlType TIMESTAMP = Types.TIMESTAMP_NS;
    static final SqlType JSON = Types.JSON;

    /** An expression whose type only the row tells, such as JSON_EXTRACT. {@link Dynamic} describes its values. */
    static final SqlType DYNAMIC = SqlType.of("DYNAMIC", Kind.VARIANT, 0);

    static final List<SqlType> ALL = List.of(INTEGER, FLOAT, TEXT, BOOLEAN, TIMESTAMP, JSON);

    /** For each of {@link #ALL}, its name and then its other spellings. */
    private static final List<List<String>> NAMES = List.of(
            List.of("INTEGER", "INT", "BIGINT", "SMALLINT", "TINYINT"),
            List.of("FLOAT", "DOUBLE", "REAL", "DECIMAL", "NUMERIC"),
            List.of("TEXT", "VARCHAR", "CHAR", "STRING", "CLOB", "BLOB", "BINARY", "VARBINARY"),
            List.of("BOOLEAN", "BOOL"),
            List.of("TIMESTAMP", "DATETIME", "DATE", "TIME"),
            List.of("JSON", "JSONB"));

    private OxiTypes() {}

    static boolean owns(SqlType type) {
        return type.kind() == Kind.NULL || type.equals(DYNAMIC) || ALL.contains(type);
    }

    static String name(SqlType type) {
        return ALL.contains(type) ? NAMES.get(ALL.indexOf(type)).get(0) : type.toString();
    }

    static SqlType named(String name) {
        for (int i = 0; i < ALL.size(); i++) {
            if (NAMES.get(i).contains(name)) {
                return ALL.get(i);
            }
        }
        throw SqlState.UNDEFINED_OBJECT.error("The dialect oxibase has no type " + Messages.name(name) + "."
                + Messages.suggestion(name, NAMES.stream().flatMap(List::stream).toList())
                + " Choose from: INTEGER, FLOAT, TEXT, BOOLEAN, TIMESTAMP, JSON.");
    }

    /** A BOOLEAN counts as a number beside one. */
    static boolean isNumeric(SqlType type) {
        return type.isNumber() || type.equals(BOOLEAN);
    }

    static SqlType common(List<Expr> values, String construct) {
        Set<SqlType> types = new LinkedHashSet<>();
        values.forEach(value -> types.add(value.type()));
        types.remove(Types.NULL);
        if (types.size() <= 1) {
            return types.stream().findFirst().orElse(Types.NULL);
        }
        if (types.stream().allMatch(OxiTypes::isNumeric)) {
            return types.contains(FLOAT) ? FLOAT : INTEGER;
        }
        if (!types.contains(TIMESTAMP)) {
            return types.equals(Set.of(TEXT, JSON)) ? JSON : DYNAMIC;
        }
        for (SqlType type : types) {
            if (!OxiCasts.MATRIX.allows(type, TIMESTAMP, Coercion.IMPLICIT)) {
                throw SqlState.TYPE_MISMATCH.error(
                        construct + " cannot mix TIMESTAMP and " + name(type) + ". Cast both to TEXT.");
            }
        }
        return TIMESTAMP;
    }
}
