package io.sheafdb.types.internal.dialect.oxibase;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastKernel;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;

/** Makes a number or boolean the JSON scalar with the same text. */
final class ScalarToJson extends CastKernel {
    private final Cast cast;
    private final Kernel printer;

    private ScalarToJson(Cast cast) {
        super(cast);
        this.cast = cast;
        printer = new Cast(cast.source(), OxiTypes.TEXT, cast.policy())
                .conversion()
                .kernels()
                .get();
    }

    static Conversion conversion(Cast cast) {
        return new Conversion("json scalar", cast.source().kind() == Kind.FLOAT, false, () -> new ScalarToJson(cast));
    }

    @Override
    protected void convert(Vector in, int rows, Vector out) {
        printer.apply(new Vector[] {in}, rows, out);
        for (int row = 0; in.layout() == Layout.DOUBLE && row < rows; row++) {
            if (!Double.isFinite(in.getDouble(row))) {
                String text = Views.getString(out.slot(row));
                reject(
                        row,
                        out,
                        () -> SqlState.OUT_OF_RANGE.error(
                                "Cannot cast " + text + " to JSON, which has only finite numbers. "
                                        + cast.policy().advice()));
            }
        }
    }
}
