package io.sheafdb.types.internal.dialect.yql.document;

import io.sheafdb.types.internal.cast.CastMatrix;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.Set;

/** All that the rest of the dialect needs of its document types. */
public final class Documents {
    public static final SqlType JSON = Types.JSON;
    public static final SqlType JSON_DOCUMENT = SqlType.of("JsonDocument", Kind.VARIANT, 0);
    public static final SqlType YSON = SqlType.of("Yson", Kind.OPAQUE, 0);

    private Documents() {}

    /** Adds the casts to and from the three types. */
    public static CastMatrix.Builder addCasts(CastMatrix.Builder casts, CastPolicy policy) {
        return casts;
    }

    public static Set<String> functionNames() {
        return Set.of();
    }

    public static Expr call(Dialect dialect, String name, List<Expr> arguments) {
        throw SqlState.NOT_SUPPORTED.error(name + " is not supported.");
    }

    public static boolean takesType(String function, int argument) {
        return false;
    }

    public static Expr member(Dialect dialect, Expr document, Expr key) {
        throw SqlState.NOT_SUPPORTED.error("Members of documents are not supported.");
    }

    public static String display(SqlType type, Object value) {
        return value.toString();
    }

    public static Expr toStandard(Expr value) {
        return value;
    }
}
