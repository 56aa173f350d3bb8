package io.sheafdb.types.internal.dialect.yql.document;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;

/** The two types that YQL brings in beside the shared JSON. */
final class DocumentTypes {
    static final SqlType JSON_DOCUMENT = SqlType.of("JsonDocument", Kind.VARIANT, 0);
    static final SqlType YSON = SqlType.of("Yson", Kind.OPAQUE, 0);

    private DocumentTypes() {}

    static boolean isString(SqlType type) {
        return type.kind() == Kind.BINARY || type.kind() == Kind.TEXT;
    }

    /** Whether a node of JSON or YSON can be read as the type. */
    static boolean isScalar(SqlType type) {
        return isString(type)
                || type.kind() == Kind.BOOLEAN
                || type.kind() == Kind.INTEGER
                || type.kind() == Kind.FLOAT;
    }

    static SheafException wrongType(Dialect dialect, String function, String expected, SqlType found, String advice) {
        return SqlState.TYPE_MISMATCH.error(
                function + " takes " + expected + ", not " + dialect.typeName(found) + ". " + advice);
    }
}
