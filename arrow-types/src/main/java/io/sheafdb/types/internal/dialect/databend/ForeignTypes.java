package io.sheafdb.types.internal.dialect.databend;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.json.JsonCasts;
import io.sheafdb.types.internal.json.JsonParser;
import io.sheafdb.types.internal.nested.Formula;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.nested.NestedCasts;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Vector;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Conversions to and from the standard dialect's types. A value that would change is an error. */
final class ForeignTypes {
    private static final CastPolicy EXACT = new CastPolicy(
            Rounding.EXACT,
            Overflow.REJECT,
            BadValue.FAIL,
            TextFormat.SQL,
            "The databend dialect has no such value. Convert the column in the dialect that it was made in.",
            DatabendTypes::name);

    private ForeignTypes() {}

    static Expr toStandard(Expr value) {
        if (Nested.isNested(value.type())) {
            return NestedCasts.convertMembers(value, ForeignTypes::toStandard);
        }
        return value.type().equals(DatabendTypes.DATE) ? Moments.shared(value, Types.DATE, EXACT) : value;
    }

    static Expr fromStandard(Expr value) {
        SqlType type = value.type();
        if (DatabendTypes.owns(type)) {
            return value;
        }
        return switch (type.kind()) {
            case ARRAY, STRUCT, MAP -> NestedCasts.convertMembers(value, ForeignTypes::fromStandard);
            case DATE -> Moments.shared(value, DatabendTypes.DATE, EXACT);
            case TIMESTAMP, INSTANT, NANO_TIMESTAMP -> Moments.shared(value, Types.TIMESTAMP, EXACT);
            case JSON -> {
                Cast cast = new Cast(type, Types.VARIANT, EXACT);
                yield JsonCasts.parse(cast, JsonParser.Numbers.EXACT)
                        .function("CAST", cast)
                        .call(value);
            }
            default -> Moments.shared(value, Types.VARCHAR, EXACT);
        };
    }

    static Literal parameter(@Nullable Object value) {
        Literal standard = Dialects.named(Dialects.DEFAULT).parameterValue(value);
        if (DatabendTypes.owns(standard.type())) {
            return standard;
        }
        Expr conversion = fromStandard(Formula.input(standard.type()));
        return Scratch.withVector(standard.type(), Objects.requireNonNull(standard.value()), in -> {
            Vector out = new Formula(conversion, in.workspace()).evaluate(in, 1);
            return new Literal(conversion.type(), JavaValues.get(out, 0, conversion.type()));
        });
    }
}
