package io.sheafdb.engine.internal.function;

import static io.sheafdb.engine.internal.function.Definition.define;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.MAKES_NULLS;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.NEVER_FAILS;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.SEES_NULLS;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.Locale;

/** The functions that take values of any type. */
final class GeneralFunctions {
    private GeneralFunctions() {}

    static Functions.Topic topic() {
        return new Functions.Topic(
                "Any type",
                "`greatest` and `least` first convert their arguments to a common type, as `CASE` does.",
                List.of(
                        define("greatest", "The greatest value that is not NULL.")
                                .overload("value ANY... -> ANY", call -> extreme(call, 1))
                                .withExample("greatest(1, NULL, 2.5)", "2.5"),
                        define("least", "The least value that is not NULL.")
                                .overload("value ANY... -> ANY", call -> extreme(call, -1))
                                .withExample("least('pear', 'fig')", "fig"),
                        define("typeof", "The name of the value's type. The value is not computed.")
                                .overload("value ANY -> VARCHAR", GeneralFunctions::typeOf)
                                .withExample("typeof(1.50)", "DECIMAL(3,2)")));
    }

    private static Expr typeOf(Invocation call) {
        SqlType type = call.type(0);
        return new Literal(
                Types.VARCHAR,
                call.dialect()
                        .typeName(
                                type.kind() == Kind.NULL ? type : call.dialect().settle(type)));
    }

    private static Expr extreme(Invocation call, int direction) {
        Dialect dialect = call.dialect();
        SqlType type =
                dialect.settle(dialect.commonType(call.arguments(), call.name().toUpperCase(Locale.ROOT)));
        dialect.checkKey(type, "ORDER BY");
        List<Expr> values = call.arguments().stream()
                .map(value -> dialect.cast(value, type, Coercion.IMPLICIT))
                .toList();
        // Always MAKES_NULLS: an outer join may later make nullable an argument that is not so now.
        return call.withArguments(values)
                .apply(type, () -> new ExtremeKernel(direction), NEVER_FAILS, SEES_NULLS, MAKES_NULLS);
    }
}
