package io.sheafdb.engine.internal.function.user;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.arrow.UserValues;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.standalone.TypeText;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All that is known of a user's function but its code. */
public record Declaration(
        String name,
        List<SqlType> parameters,
        SqlType result,
        boolean seesNulls,
        boolean isVolatile,
        String description) {
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

    public static Declaration of(String name, List<String> parameterTypes, String resultType) {
        if (!NAME.matcher(name).matches()) {
            throw SqlState.INVALID_NAME.error(Messages.name(name)
                    + " cannot name a function. Use letters, digits and underscores, and no digit first.");
        }
        List<SqlType> parameters =
                parameterTypes.stream().map(type -> parse(name, type)).toList();
        return new Declaration(name.toLowerCase(Locale.ROOT), parameters, parse(name, resultType), false, false, "");
    }

    private static SqlType parse(String name, String type) {
        try {
            return TypeText.parse(type, standard());
        } catch (SheafException e) {
            throw new SheafException(e.sqlState(), "Function " + Messages.name(name) + ": " + e.getMessage(), null);
        }
    }

    static Dialect standard() {
        return Dialects.named(Dialects.DEFAULT);
    }

    public Declaration calledOnNulls() {
        return new Declaration(name, parameters, result, true, isVolatile, description);
    }

    public Declaration nondeterministic() {
        return new Declaration(name, parameters, result, seesNulls, true, description);
    }

    public Declaration describedAs(String text) {
        return new Declaration(name, parameters, result, seesNulls, isVolatile, text);
    }

    String call() {
        return parameters.stream().map(SqlType::toString).collect(Collectors.joining(", ", name + "(", ")"));
    }

    /** Converts implicitly; and also, with a check of each value, an integer to a narrower one and an untyped value. */
    List<Expr> coerce(Dialect dialect, List<Expr> arguments) {
        if (arguments.size() != parameters.size()) {
            throw mismatch(dialect, arguments, ".");
        }
        Dialect standard = standard();
        List<Expr> coerced = new ArrayList<>();
        for (SqlType parameter : parameters) {
            Expr argument = Dialects.adopt(arguments.get(coerced.size()), standard);
            Kind kind = argument.type().kind();
            boolean checked = kind == Kind.VARIANT || (kind == Kind.INTEGER && parameter.kind() == Kind.INTEGER);
            Coercion coercion = checked ? Coercion.EXPLICIT : Coercion.IMPLICIT;
            if (!standard.canCast(argument.type(), parameter, coercion)) {
                throw mismatch(dialect, arguments, ", with a CAST where a type differs.");
            }
            coerced.add(standard.cast(argument, parameter, coercion));
        }
        return coerced;
    }

    private SheafException mismatch(Dialect dialect, List<Expr> arguments, String ending) {
        String given = arguments.stream()
                .map(Expr::type)
                .map(type -> dialect.typeName(type.kind() == Kind.NULL ? type : dialect.settle(type)))
                .collect(Collectors.joining(", "));
        return SqlState.UNDEFINED_FUNCTION.error(
                "There is no function " + name + "(" + given + "). Call " + call() + ending);
    }

    List<@Nullable Object> values(Vector[] arguments, int row) {
        @Nullable Object[] values = new Object[parameters.size()];
        for (int i = 0; i < values.length; i++) {
            Object value = JavaValues.get(arguments[i], row, parameters.get(i));
            values[i] = value == null
                    ? null
                    : UserValues.of(
                            value,
                            parameters.get(i),
                            (type, shown) -> standard().display(type, shown));
        }
        return Arrays.asList(values);
    }

    /** What to throw for what the user's code threw. A lack of memory stays what it is. */
    RuntimeException failure(Throwable thrown) {
        if (thrown instanceof OutOfMemoryError error) {
            throw error;
        }
        if (thrown instanceof org.apache.arrow.memory.OutOfMemoryException exhausted) {
            return exhausted;
        }
        return SqlState.EXTERNAL_ROUTINE_EXCEPTION.error(
                "The function " + Messages.name(name) + " threw " + Messages.printable(thrown.toString())
                        + ". Correct the function, or keep from it the values that it cannot take.",
                thrown);
    }

    /** Puts the function's name to the complaint about one of its results. */
    SheafException badResult(SheafException complaint) {
        return new SheafException(
                complaint.sqlState(),
                "The function " + Messages.name(name) + " gave a result that is not of its type " + result + ". "
                        + complaint.getMessage(),
                null);
    }
}
