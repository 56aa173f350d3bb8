package io.sheafdb.types.internal.dialect.standard;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.number.Powers;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The names of types, and the type in which several values meet. */
final class StandardTypes {
    /** The type of a quoted string or a String parameter, until it meets another type. */
    static final SqlType UNTYPED = SqlType.of("UNKNOWN", Kind.TEXT, 0);

    private static final SqlType DEFAULT_DECIMAL = Types.decimal(18, 3);
    private static final int FLOAT_BITS = 24;
    private static final int DOUBLE_BITS = 53;
    private static final int TIMESTAMP_DIGITS = 6;
    private static final Map<String, SqlType> BY_NAME = new TreeMap<>();
    private static final Set<String> UNSUPPORTED = Set.of(
            "BIT",
            "BINARY",
            "BLOB",
            "BYTEA",
            "VARBINARY",
            "UUID",
            "JSON",
            "JSONB",
            "TIME",
            "TIMETZ",
            "TIMESTAMPTZ",
            "TIME WITH TIME ZONE",
            "TIME WITHOUT TIME ZONE",
            "TIMESTAMP WITH TIME ZONE",
            "HUGEINT",
            "UHUGEINT",
            "UTINYINT",
            "USMALLINT",
            "UINTEGER",
            "UBIGINT",
            "SERIAL",
            "BIGSERIAL",
            "SMALLSERIAL",
            "MONEY");

    static {
        name(Types.BOOLEAN, "BOOLEAN", "BOOL", "LOGICAL");
        name(Types.TINYINT, "TINYINT", "INT1");
        name(Types.SMALLINT, "SMALLINT", "INT2", "INT16", "SHORT");
        name(Types.INTEGER, "INTEGER", "INT", "INT4", "INT32", "SIGNED");
        name(Types.BIGINT, "BIGINT", "INT8", "INT64", "LONG");
        name(Types.REAL, "REAL", "FLOAT4");
        name(Types.DOUBLE, "DOUBLE", "DOUBLE PRECISION", "FLOAT8", "FLOAT");
        name(DEFAULT_DECIMAL, "DECIMAL", "NUMERIC", "DEC");
        name(Types.VARCHAR, "VARCHAR", "CHARACTER VARYING", "CHAR VARYING", "NVARCHAR", "TEXT", "STRING");
        name(Types.VARCHAR, "CHAR", "CHARACTER", "BPCHAR");
        name(Types.DATE, "DATE");
        name(Types.TIMESTAMP, "TIMESTAMP", "TIMESTAMP WITHOUT TIME ZONE", "DATETIME", "TIMESTAMP_US");
        name(Types.INTERVAL, "INTERVAL");
    }

    private StandardTypes() {}

    private static void name(SqlType type, String... names) {
        for (String name : names) {
            BY_NAME.put(name, type);
        }
    }

    static SqlType named(String name, List<Integer> arguments) {
        SqlType type = BY_NAME.get(name);
        if (type == null) {
            throw unknown(name);
        }
        if (arguments.isEmpty()) {
            return type;
        }
        int first = arguments.get(0);
        if (type.kind() == Kind.DECIMAL) {
            int scale = arguments.size() > 1 ? arguments.get(1) : 0;
            if (arguments.size() > 2 || first < 1 || first > SqlType.INT128_DIGITS || scale < 0 || scale > first) {
                throw badArguments(name, "takes a precision from 1 to 38, and a scale from 0 to the precision");
            }
            return Types.decimal(first, scale);
        }
        if (type.kind() == Kind.TEXT) {
            if (arguments.size() > 1 || first < 1) {
                throw badArguments(name, "takes one length, of at least 1");
            }
            return Types.varchar(first);
        }
        if (name.equals("FLOAT")) {
            if (arguments.size() > 1 || first < 1 || first > DOUBLE_BITS) {
                throw badArguments(name, "takes one precision, from 1 to 53 bits");
            }
            return first <= FLOAT_BITS ? Types.REAL : Types.DOUBLE;
        }
        if (type.kind() == Kind.TIMESTAMP) {
            if (!arguments.equals(List.of(TIMESTAMP_DIGITS))) {
                throw SqlState.NOT_SUPPORTED.error(
                        "A timestamp always has 6 fraction digits. Write " + name + " with no precision.");
            }
            return type;
        }
        throw badArguments(name, "takes no arguments");
    }

    private static SheafException unknown(String name) {
        String types = " The types are BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, REAL, DOUBLE, DECIMAL, VARCHAR,"
                + " DATE, TIMESTAMP and INTERVAL.";
        if (UNSUPPORTED.contains(name)) {
            return SqlState.NOT_SUPPORTED.error("The type " + name + " is not supported." + types);
        }
        String suggestion = Messages.suggestion(name, BY_NAME.keySet());
        return SqlState.UNDEFINED_OBJECT.error(
                "There is no type " + Messages.name(name) + "." + (suggestion.isEmpty() ? types : suggestion));
    }

    private static SheafException badArguments(String name, String rule) {
        return SqlState.INVALID_PARAMETER_VALUE.error("The type " + name + " " + rule + ".");
    }

    /** Whether the value takes its type from what it meets. */
    static boolean isOpen(SqlType type) {
        return type.kind() == Kind.NULL || type.equals(UNTYPED);
    }

    static SqlType settle(SqlType type) {
        return isOpen(type) ? Types.VARCHAR : type;
    }

    static boolean isMoment(SqlType type) {
        return type.kind() == Kind.DATE || type.kind() == Kind.TIMESTAMP;
    }

    static int wholeDigits(SqlType decimal) {
        return decimal.precision() - decimal.scale();
    }

    /** A decimal with this scale, and as many of the whole digits as 38 in all allow. */
    static SqlType decimal(int wholeDigits, int scale) {
        return Types.decimal(Math.max(1, Math.min(SqlType.INT128_DIGITS, wholeDigits + scale)), scale);
    }

    /** The narrowest decimal that holds an exact operand. An integer literal needs only its own digits. */
    static SqlType asDecimal(Expr value) {
        if (value instanceof Literal literal && literal.value() instanceof Long integer) {
            return decimal(BigDecimal.valueOf(integer).precision(), 0);
        }
        return value.type().kind() == Kind.DECIMAL
                ? value.type()
                : decimal(Powers.digits(value.type().max()), 0);
    }

    static SqlType common(List<Expr> values, String construct) {
        SqlType common = Types.NULL;
        for (Expr value : values) {
            SqlType type = value.type();
            if (isOpen(type)) {
                continue;
            }
            if (common.kind() != Kind.NULL && !meet(common, type)) {
                throw SqlState.TYPE_MISMATCH.error(construct + " cannot mix " + common + " and " + type
                        + ". Use CAST to give the values one type.");
            }
            common = common.kind() == Kind.NULL ? type : wider(common, type);
        }
        if (common.kind() == Kind.DECIMAL) {
            return commonDecimal(values, common);
        }
        boolean anyUntyped = values.stream().anyMatch(value -> value.type().equals(UNTYPED));
        return anyUntyped && (common.kind() == Kind.NULL || common.kind() == Kind.TEXT) ? Types.VARCHAR : common;
    }

    static boolean meet(SqlType a, SqlType b) {
        return a.kind() == b.kind() || (a.isNumber() && b.isNumber()) || (isMoment(a) && isMoment(b));
    }

    private static SqlType wider(SqlType a, SqlType b) {
        if (a.kind() == b.kind()) {
            boolean unlimited = a.kind() == Kind.TEXT && (a.precision() == 0 || b.precision() == 0);
            return unlimited ? Types.VARCHAR : a.precision() >= b.precision() ? a : b;
        }
        boolean first = a.kind() == Kind.FLOAT || a.kind() == Kind.TIMESTAMP || b.kind() == Kind.INTEGER;
        return first ? a : b;
    }

    private static SqlType commonDecimal(List<Expr> values, SqlType some) {
        int wholeDigits = 0;
        int scale = 0;
        for (Expr value : values) {
            SqlType type = asDecimal(
                    value.type().kind() == Kind.NULL ? new Literal(some, null) : StandardCasts.adapt(value, some));
            wholeDigits = Math.max(wholeDigits, wholeDigits(type));
            scale = Math.max(scale, type.scale());
        }
        return decimal(wholeDigits, scale);
    }
}
