package io.sheafdb.types.internal.dialect.genji;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastKernel;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;
import java.util.function.Supplier;

/** The casts that no shared kernel does: those of untyped values, durations, text and blobs. */
final class ValueCast extends CastKernel {
    private final Kind source;
    private final Converter converter;
    private final SqlType target;
    private final Supplier<SheafException> error;
    private final Value value = new Value();

    private ValueCast(Cast cast) {
        super(cast);
        source = cast.source().kind();
        target = cast.target();
        converter = new Converter(target);
        error = () -> converter.error(value, "", cast.policy().advice());
    }

    static Conversion conversion(Cast cast) {
        SqlType target = cast.target();
        boolean total = target.equals(GenjiTypes.ANY)
                || (cast.source().kind() != Kind.VARIANT
                        && (target.kind() == Kind.BOOLEAN
                                || target.kind() == Kind.FLOAT
                                || target.kind() == Kind.BINARY));
        return new Conversion("genji", !total, false, () -> new ValueCast(cast));
    }

    @Override
    protected void convert(Vector in, int rows, Vector out) {
        out.reset(target.layout());
        for (int row = 0; row < rows; row++) {
            if (converter.convert(value.load(in, row, source))) {
                value.store(out, row);
            } else {
                reject(row, out, error);
            }
        }
    }
}
