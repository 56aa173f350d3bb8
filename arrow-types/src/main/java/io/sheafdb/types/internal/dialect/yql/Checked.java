package io.sheafdb.types.internal.dialect.yql;

import static java.util.Objects.requireNonNull;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastKernel;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.dialect.yql.text.Strings;
import io.sheafdb.types.internal.dialect.yql.time.TimeText;
import io.sheafdb.types.internal.dialect.yql.time.TimeType;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;
import java.util.UUID;
import java.util.function.Function;

/** Runs a kernel that gives NULL for a bad value, where such a value must be an error. */
final class Checked extends CastKernel {
    private final Cast cast;
    private final Kernel kernel;

    private Checked(Cast cast, Kernel kernel) {
        super(cast);
        this.cast = cast;
        this.kernel = kernel;
    }

    static Function<Cast, Conversion> of(Function<Cast, Conversion> method) {
        return cast -> {
            Conversion lenient = method.apply(cast);
            return lenient.hasBadValues()
                    ? new Conversion(
                            lenient.method(),
                            true,
                            false,
                            () -> new Checked(cast, lenient.kernels().get()))
                    : lenient;
        };
    }

    @Override
    protected void convert(Vector in, int rows, Vector out) {
        kernel.apply(new Vector[] {in}, rows, out);
        for (int row = 0; row < rows && out.mayHaveNulls(); row++) {
            if (out.isNull(row) && !in.isNull(row)) {
                Object value = requireNonNull(JavaValues.get(in, row, cast.source()));
                reject(
                        row,
                        out,
                        () -> error(
                                cast.source(),
                                value,
                                cast.target(),
                                cast.policy().advice()));
            }
        }
    }

    static SheafException error(SqlType source, Object value, SqlType target, String advice) {
        boolean text = Strings.isString(source);
        boolean time = TimeType.isTime(target) || TimeType.isTime(source);
        SqlState malformed = time ? SqlState.INVALID_DATETIME_FORMAT : SqlState.INVALID_TEXT;
        SqlState outOfRange = time ? SqlState.DATETIME_OVERFLOW : SqlState.OUT_OF_RANGE;
        String shown = YqlTypes.owns(source)
                ? YqlDialect.show(source, value)
                : Dialects.named(Dialects.DEFAULT).display(source, value);
        return (text ? malformed : outOfRange)
                .error("Cannot convert " + Messages.value(shown) + " to " + YqlTypes.name(target) + ": "
                        + (text ? "expected " + form(target) : "that type has no such value") + ". " + advice);
    }

    private static String form(SqlType type) {
        if (TimeType.isTime(type)) {
            return "a value in its range, written as in " + TimeText.example(type);
        }
        return switch (type.kind()) {
            case BOOLEAN -> "true or false";
            case INTEGER -> "a whole number from " + type.min() + " to " + ExactRange.greatest(type);
            case TEXT -> "UTF-8";
            case UUID -> "8-4-4-4-12 hexadecimal digits";
            default -> YqlTypes.isDocument(type) ? "a valid document" : "a number that the type holds";
        };
    }
}
