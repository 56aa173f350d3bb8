package io.sheafdb.types.internal.dialect.oxibase;

import static java.util.Objects.requireNonNull;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.cast.FloatDigits;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.json.JsonCasts;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.JavaValues;
import java.math.BigDecimal;
import java.util.List;

/** The mapping between OxiBase's types and the standard ones, of which its six are a part. */
final class OxiForeign {
    private OxiForeign() {}

    /** A dynamic value becomes the JSON that it could have been taken from. */
    static Expr toStandard(Expr value) {
        return ByType.call("to_json", List.of(value), OxiTypes.JSON, typed -> {
            Expr held = typed.get(0);
            Cast quoting = new Cast(OxiTypes.TEXT, OxiTypes.JSON, OxiCasts.STRICT);
            return held.type().equals(OxiTypes.TEXT)
                    ? JsonCasts.quote(quoting).function("CAST", quoting).call(held)
                    : OxiCasts.convert(held, OxiTypes.JSON);
        });
    }

    static Expr fromStandard(Expr value) {
        Dialect standard = Dialects.named(Dialects.DEFAULT);
        return switch (value.type().kind()) {
            case INTEGER -> shared(value, OxiTypes.INTEGER, Rounding.EXACT);
            case FLOAT -> shared(value, OxiTypes.FLOAT, Rounding.HALF_EVEN);
            case DECIMAL, BIG_DECIMAL ->
                value.type().scale() == 0 ? shared(value, OxiTypes.INTEGER, Rounding.EXACT) : toFloat(value);
            case DATE, TIMESTAMP, INSTANT -> shared(value, OxiTypes.TIMESTAMP, Rounding.EXACT);
            case VARIANT, ARRAY, STRUCT, MAP ->
                standard.cast(standard.cast(value, Types.VARIANT, Coercion.EXPLICIT), OxiTypes.JSON, Coercion.EXPLICIT);
            default -> standard.cast(value, OxiTypes.TEXT, Coercion.EXPLICIT);
        };
    }

    /** A cast by a shared kernel, between types of which one need not be this dialect's. */
    static Expr shared(Expr value, SqlType target, Rounding rounding) {
        CastPolicy policy = new CastPolicy(
                rounding, Overflow.REJECT, BadValue.FAIL, TextFormat.SQL, "Read it in the dialect standard.");
        Cast cast = new Cast(value.type(), target, policy);
        return cast.conversion().function("CAST", cast).call(value);
    }

    private static Expr toFloat(Expr decimal) {
        SqlType type = decimal.type();
        Expr nearest = shared(decimal, OxiTypes.FLOAT, Rounding.HALF_EVEN);
        if (type.precision() <= FloatDigits.SAFE_DIGITS) {
            return nearest;
        }
        double safe = FloatDigits.SAFE_LIMIT / Math.pow(10, type.scale()) * 0.99;
        Kernel kernel = (arguments, rows, out) -> {
            out.view(arguments[1], rows);
            for (int row = 0; row < rows; row++) {
                if (Math.abs(out.getDouble(row)) >= safe) {
                    FloatDigits.losslessly(
                            (BigDecimal) requireNonNull(JavaValues.get(arguments[0], row, type)), "FLOAT");
                }
            }
        };
        return ScalarFunction.of("lossless", OxiTypes.FLOAT, () -> kernel).call(decimal, nearest);
    }
}
