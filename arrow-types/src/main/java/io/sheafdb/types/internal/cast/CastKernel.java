package io.sheafdb.types.internal.cast;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.text.Printer;
import io.sheafdb.types.internal.vector.Vector;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The kernel of a cast that may meet bad values. Its loops meet the policy only on such a value. */
public abstract class CastKernel implements Kernel {
    private final Cast cast;
    private int failedRow = -1;

    protected CastKernel(Cast cast) {
        this.cast = cast;
    }

    /** The row, within its batch, at which the last call raised an error about a value; or -1. */
    public final int failedRow() {
        return failedRow;
    }

    @Override
    public final void apply(Vector[] arguments, int rows, Vector out) {
        failedRow = -1;
        convert(arguments[0], rows, out);
    }

    protected abstract void convert(Vector in, int rows, Vector out);

    /** Rejects a value for a reason that the kernel words itself. */
    protected final void reject(int row, Vector out, Supplier<SheafException> error) {
        if (cast.policy().badValue() == BadValue.NULL) {
            out.setNull(row);
            return;
        }
        failedRow = row;
        throw error.get();
    }

    /** Makes the row NULL or raises an error, as the policy says. */
    protected final void reject(Vector in, int row, Vector out, Outcome outcome) {
        if (cast.policy().badValue() == BadValue.NULL) {
            out.setNull(row);
            return;
        }
        failedRow = row;
        throw CastErrors.badValue(cast, show(in, row), outcome);
    }

    /** A bad value's text, for the error; or null if it has none. */
    protected @Nullable String show(Vector in, int row) {
        return Printer.prints(cast.source()) ? Printer.display(cast.source(), in, row) : null;
    }
}
