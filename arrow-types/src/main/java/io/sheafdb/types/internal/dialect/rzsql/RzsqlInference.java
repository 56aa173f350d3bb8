package io.sheafdb.types.internal.dialect.rzsql;

import io.sheafdb.types.internal.dialect.Inference;
import io.sheafdb.types.internal.dialect.TypeClass;
import io.sheafdb.types.internal.dialect.TypeScheme;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import java.util.List;
import java.util.Map;

/** What the checker needs to know of RZSQL. */
final class RzsqlInference implements Inference {
    @Override
    public TypeClass root() {
        return RzsqlTypes.ANY;
    }

    @Override
    public TypeClass classOf(SqlType type) {
        return RzsqlTypes.classOf(type);
    }

    @Override
    public TypeClass classOfNumber(String text) {
        return RzsqlLiterals.isWhole(text) ? RzsqlTypes.NUMERIC : RzsqlTypes.FRACTIONAL;
    }

    @Override
    public Map<String, List<TypeScheme>> schemes() {
        return RzsqlSchemes.ALL;
    }

    @Override
    public Expr fit(Literal number, SqlType type) {
        return RzsqlLiterals.fit(number, type);
    }

    @Override
    public Expr conform(Expr value, TypeClass inferred) {
        SqlType type = inferred.reported();
        // A literal is a float only where a decimal would lose it.
        boolean beyondDecimal = !inferred.definite() && value.type().kind() == Kind.FLOAT;
        return type.kind() == Kind.NULL
                        || beyondDecimal
                        || RzsqlTypes.withoutLength(value.type()).equals(type)
                ? value
                : RzsqlCasts.convert(value, type);
    }

    @Override
    public Literal argument(Literal value, Attribute parameter) {
        return RzsqlParameters.argument(value, parameter);
    }
}
