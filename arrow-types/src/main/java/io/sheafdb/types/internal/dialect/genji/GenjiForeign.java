package io.sheafdb.types.internal.dialect.genji;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.FloatDigits;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Intervals;

/** The mapping between Genji's types and the standard ones. */
final class GenjiForeign {
    private GenjiForeign() {}

    static Expr toStandard(Expr value) {
        if (value.type().kind() == Kind.VARIANT) {
            return relabel(value, Types.VARIANT);
        }
        Kernel kernel = (arguments, rows, out) -> {
            out.reset(Layout.INTERVAL);
            for (int row = 0; row < rows; row++) {
                Intervals.set(out.slot(row), 0, 0, arguments[0].getLong(row));
            }
        };
        return ScalarFunction.of("CAST", Types.INTERVAL, () -> kernel, ScalarFunction.Trait.NEVER_FAILS)
                .call(value);
    }

    static Expr fromStandard(Expr value) {
        Dialect standard = Dialects.named(Dialects.DEFAULT);
        SqlType type = value.type();
        return switch (type.kind()) {
            case INTEGER ->
                standard.cast(value, GenjiTypes.integer(Math.min(Long.SIZE, type.precision() + 1)), Coercion.EXPLICIT);
            case FLOAT -> standard.cast(value, Types.DOUBLE, Coercion.EXPLICIT);
            case DECIMAL, BIG_DECIMAL -> {
                if (type.scale() == 0 && type.precision() <= SqlType.LONG_DIGITS) {
                    yield standard.cast(value, Types.BIGINT, Coercion.EXPLICIT);
                }
                yield type.precision() <= FloatDigits.SAFE_DIGITS
                        ? standard.cast(value, Types.DOUBLE, Coercion.EXPLICIT)
                        : ForeignValues.call(value, type.scale() == 0 ? GenjiTypes.ANY : Types.DOUBLE);
            }
            case BINARY, BITMAP -> relabel(value, Types.BLOB);
            case INTERVAL -> ForeignValues.call(value, GenjiTypes.DURATION);
            case JSON, VARIANT -> ForeignValues.call(value, GenjiTypes.ANY);
            case ARRAY -> ForeignValues.call(value, GenjiTypes.ARRAY);
            case STRUCT -> ForeignValues.call(value, GenjiTypes.DOCUMENT);
            case MAP ->
                ForeignValues.call(value, type.member(0).kind() == Kind.TEXT ? GenjiTypes.DOCUMENT : GenjiTypes.ARRAY);
            default -> standard.cast(value, Types.VARCHAR, Coercion.EXPLICIT);
        };
    }

    private static Expr relabel(Expr value, SqlType type) {
        return ScalarFunction.of(
                        "CAST",
                        type,
                        Cast.VIEW.kernels(),
                        ScalarFunction.Trait.NEVER_FAILS,
                        ScalarFunction.Trait.TOLERATES_ANY_BITS)
                .call(value);
    }
}
