package io.sheafdb.types.internal.dialect.yql;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.dialect.yql.document.Documents;
import io.sheafdb.types.internal.dialect.yql.number.DecimalCasts;
import io.sheafdb.types.internal.dialect.yql.number.Decimals;
import io.sheafdb.types.internal.dialect.yql.time.TimeCasts;
import io.sheafdb.types.internal.dialect.yql.time.TimeType;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.function.Function;

/** Converts between YQL's types and the standard ones. A value that does not fit is an error. */
final class Foreign {
    private static final CastPolicy EXACT = new CastPolicy(
            Rounding.EXACT,
            Overflow.REJECT,
            BadValue.FAIL,
            YqlCasts.STRICT.text(),
            "Read the column in the dialect that made it, and convert it there.",
            YqlTypes::name);

    private Foreign() {}

    static Expr toStandard(Expr value) {
        SqlType type = value.type();
        if (YqlTypes.isDocument(type)) {
            return Documents.toStandard(value);
        }
        return switch (type.kind()) {
            case EXTENDED_DECIMAL -> convert(value, Decimals.plain(type), DecimalCasts::toNumber);
            case OPAQUE -> YqlCasts.unfolded(value, Types.VARCHAR, Coercion.EXPLICIT);
            case TEXT -> convert(value, Types.VARCHAR, cast -> Cast.VIEW);
            case BINARY -> convert(value, Types.BLOB, cast -> Cast.VIEW);
            case DATE -> convert(value, Types.DATE, TimeCasts::between);
            case TIMESTAMP -> convert(value, Types.TIMESTAMP, TimeCasts::between);
            case ZONED -> convert(value, Types.TIMESTAMPTZ, TimeCasts::between);
            case DURATION ->
                convert(value, Types.INTERVAL, YqlCasts.kernel("span", false, TimeCasts::toStandardInterval));
            default -> value;
        };
    }

    static Expr fromStandard(Expr value) {
        SqlType type = value.type();
        SqlType timestamp = TimeType.TIMESTAMP64.type();
        return switch (type.kind()) {
            case DECIMAL -> convert(value, decimal(type), DecimalCasts::fromExact);
            case BIG_DECIMAL -> convert(standard(value, Types.VARCHAR), decimal(type), DecimalCasts::fromText);
            case TEXT -> convert(value, Types.VARCHAR, cast -> Cast.VIEW);
            case BINARY -> convert(value, Types.BLOB, cast -> Cast.VIEW);
            case DATE -> convert(value, TimeType.DATE32.type(), TimeCasts::between);
            case TIMESTAMP, INSTANT -> convert(value, timestamp, TimeCasts::between);
            case NANO_TIMESTAMP -> convert(value, timestamp, YqlCasts.kernel("time", true, TimeCasts::fromNanoseconds));
            case TIME -> convert(value, TimeType.INTERVAL.type(), TimeCasts::between);
            case INTERVAL ->
                convert(
                        value,
                        TimeType.INTERVAL64.type(),
                        YqlCasts.kernel("span", true, TimeCasts::fromStandardInterval));
            case VARIANT -> standard(value, Documents.JSON);
            case ARRAY, STRUCT, MAP -> standard(standard(value, Types.VARIANT), Documents.JSON);
            case BITMAP -> standard(value, Types.VARCHAR);
            default -> value;
        };
    }

    private static SqlType decimal(SqlType type) {
        return Decimals.type(
                Math.min(type.precision(), Decimals.MOST_DIGITS), Math.min(type.scale(), Decimals.MOST_DIGITS));
    }

    private static Expr standard(Expr value, SqlType target) {
        return Dialects.named(Dialects.DEFAULT).cast(value, target, Coercion.EXPLICIT);
    }

    private static Expr convert(Expr value, SqlType target, Function<Cast, Conversion> method) {
        if (value.type().equals(target)) {
            return value;
        }
        Cast cast = new Cast(value.type(), target, EXACT);
        return Checked.of(method).apply(cast).function("CAST", cast).call(value);
    }
}
