package io.sheafdb.types.internal.type;

import java.time.LocalDate;
import java.util.List;

/** The types of the standard dialect, which are also what files and plain Arrow data are read as. */
public final class Types {
    private static final long MICROS_PER_DAY = 86_400_000_000L;
    private static final long FIRST_DAY = LocalDate.of(1, 1, 1).toEpochDay();
    private static final long LAST_DAY = LocalDate.of(9999, 12, 31).toEpochDay();

    public static final SqlType NULL = SqlType.ranged("NULL", Kind.NULL, 0, 0);
    public static final SqlType BOOLEAN = SqlType.ranged("BOOLEAN", Kind.BOOLEAN, 0, 1);
    public static final SqlType TINYINT = SqlType.signed("TINYINT", 8);
    public static final SqlType SMALLINT = SqlType.signed("SMALLINT", 16);
    public static final SqlType INTEGER = SqlType.signed("INTEGER", 32);
    public static final SqlType BIGINT = SqlType.signed("BIGINT", 64);
    public static final SqlType REAL = SqlType.of("REAL", Kind.FLOAT, 32);
    public static final SqlType DOUBLE = SqlType.of("DOUBLE", Kind.FLOAT, 64);
    public static final SqlType VARCHAR = varchar(0);
    public static final SqlType DATE = SqlType.ranged("DATE", Kind.DATE, FIRST_DAY, LAST_DAY);
    public static final SqlType TIMESTAMP = SqlType.ranged(
            "TIMESTAMP", Kind.TIMESTAMP, FIRST_DAY * MICROS_PER_DAY, (LAST_DAY + 1) * MICROS_PER_DAY - 1);
    public static final SqlType INTERVAL = SqlType.of("INTERVAL", Kind.INTERVAL, 0);

    public static final SqlType UTINYINT = SqlType.unsigned("UTINYINT", 8);
    public static final SqlType USMALLINT = SqlType.unsigned("USMALLINT", 16);
    public static final SqlType UINTEGER = SqlType.unsigned("UINTEGER", 32);
    public static final SqlType UBIGINT = SqlType.unsigned("UBIGINT", 64);
    public static final SqlType BLOB = SqlType.of("BLOB", Kind.BINARY, 0);
    public static final SqlType UUID = SqlType.of("UUID", Kind.UUID, 0);
    public static final SqlType JSON = SqlType.of("JSON", Kind.JSON, 0);
    public static final SqlType VARIANT = SqlType.of("VARIANT", Kind.VARIANT, 0);
    public static final SqlType BITMAP = SqlType.of("BITMAP", Kind.BITMAP, 0);
    public static final SqlType TIME = SqlType.ranged("TIME", Kind.TIME, 0, MICROS_PER_DAY - 1);
    public static final SqlType TIMESTAMPTZ =
            SqlType.ranged("TIMESTAMPTZ", Kind.INSTANT, TIMESTAMP.min(), TIMESTAMP.max());

    /** The years 1 to 9999, to the nanosecond. */
    public static final SqlType TIMESTAMP_NS = SqlType.of("TIMESTAMP_NS", Kind.NANO_TIMESTAMP, 0);

    private Types() {}

    public static SqlType array(SqlType element, boolean nullable) {
        return SqlType.nested(Kind.ARRAY, List.of(new Attribute("item", element, nullable)));
    }

    public static SqlType map(SqlType key, SqlType value, boolean nullable) {
        return SqlType.nested(
                Kind.MAP, List.of(new Attribute("key", key, false), new Attribute("value", value, nullable)));
    }

    /** The fields have distinct names. Those of a tuple are "1", "2" and so on. */
    public static SqlType struct(List<Attribute> fields) {
        return SqlType.nested(Kind.STRUCT, fields);
    }

    public static SqlType decimal(int precision, int scale) {
        return SqlType.decimal("DECIMAL", precision, scale);
    }

    public static SqlType varchar(int length) {
        return SqlType.of("VARCHAR", Kind.TEXT, length);
    }
}
