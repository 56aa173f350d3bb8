package io.sheafdb.types.internal.type;

import java.time.LocalDate;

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

    private Types() {}

    public static SqlType decimal(int precision, int scale) {
        return SqlType.decimal("DECIMAL", precision, scale);
    }

    public static SqlType varchar(int length) {
        return SqlType.of("VARCHAR", Kind.TEXT, length);
    }
}
