package io.sheafdb.types.internal.error;

import io.sheafdb.types.SheafException;

/** The SQLSTATEs that Sheaf raises. The codes are PostgreSQL's. */
public enum SqlState {
    WRONG_PARAMETER_COUNT("07001"),
    CONNECTION_CLOSED("08003"),
    NOT_SUPPORTED("0A000"),
    CARDINALITY_VIOLATION("21000"),
    DATA_EXCEPTION("22000"),
    TEXT_TOO_LONG("22001"),
    NULL_NOT_ALLOWED("22004"),
    OUT_OF_RANGE("22003"),
    INVALID_DATETIME_FORMAT("22007"),
    DATETIME_OVERFLOW("22008"),
    SUBSTRING_ERROR("22011"),
    DIVISION_BY_ZERO("22012"),
    INVALID_FRAME_OFFSET("22013"),
    INVALID_NTILE_ARGUMENT("22014"),
    INVALID_NTH_VALUE_ARGUMENT("22016"),
    INVALID_LOGARITHM_ARGUMENT("2201E"),
    INVALID_POWER_ARGUMENT("2201F"),
    INVALID_LIMIT("2201W"),
    INVALID_OFFSET("2201X"),
    INVALID_ENCODING("22021"),
    INVALID_PARAMETER_VALUE("22023"),
    INVALID_ESCAPE("22025"),
    INVALID_TEXT("22P02"),
    INVALID_BINARY("22P03"),
    BAD_FILE_FORMAT("22P04"),
    NOT_NULL_VIOLATION("23502"),
    INVALID_CURSOR_STATE("24000"),
    INSUFFICIENT_PRIVILEGE("42501"),
    SYNTAX_ERROR("42601"),
    DUPLICATE_COLUMN("42701"),
    AMBIGUOUS_COLUMN("42702"),
    UNDEFINED_COLUMN("42703"),
    UNDEFINED_OBJECT("42704"),
    DUPLICATE_ALIAS("42712"),
    GROUPING_ERROR("42803"),
    TYPE_MISMATCH("42804"),
    WRONG_OBJECT_TYPE("42809"),
    CANNOT_COERCE("42846"),
    UNDEFINED_FUNCTION("42883"),
    UNDEFINED_TABLE("42P01"),
    UNDEFINED_PARAMETER("42P02"),
    DUPLICATE_TABLE("42P07"),
    INVALID_COLUMN_REFERENCE("42P10"),
    INVALID_TABLE_DEFINITION("42P16"),
    INVALID_OBJECT_DEFINITION("42P17"),
    INVALID_RECURSION("42P19"),
    WINDOWING_ERROR("42P20"),
    OUT_OF_MEMORY("53200"),
    LIMIT_EXCEEDED("54000"),
    TOO_COMPLEX("54001"),
    WRONG_STATE("55000"),
    CANCELLED("57014"),
    IO_ERROR("58030"),
    UNDEFINED_FILE("58P01"),
    INTERNAL_ERROR("XX000");

    private final String code;

    SqlState(String code) {
        this.code = code;
    }

    public String code() {
        return code;
    }

    public SheafException error(String message) {
        return new SheafException(code, message, null);
    }

    public SheafException error(String message, Throwable cause) {
        return new SheafException(code, message, cause);
    }
}
