package io.sheafdb.types.internal.cast;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.text.IntegerPrinter;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.text.Printer;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Utf8;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;

/** Writes any type as text, and holds it to the target's length. Only blanks may be cut off. */
final class ToText extends CastKernel {
    private final Kind source;
    private final int limit;
    private final Printer printer;

    private ToText(Cast cast) {
        super(cast);
        source = cast.source().kind();
        limit = cast.target().precision();
        printer = new Printer(cast.source(), cast.policy().text());
    }

    static Conversion conversion(Cast cast) {
        int limit = cast.target().precision();
        int longest = cast.source().precision();
        if (cast.source().kind() == Kind.TEXT && (limit == 0 || (longest > 0 && longest <= limit))) {
            return Cast.VIEW;
        }
        return new Conversion("print", limit > 0, false, () -> new ToText(cast));
    }

    @Override
    protected void convert(Vector in, int rows, Vector out) {
        out.reset(Layout.BYTES);
        if (source == Kind.TEXT) {
            Memory.copy(in.address(), out.address(), (long) rows * Layout.BYTES.width());
        } else if (source == Kind.INTEGER) {
            for (int row = 0; row < rows; row++) {
                IntegerPrinter.print(in.getLong(row), out, row);
            }
        } else {
            for (int row = 0; row < rows; row++) {
                printer.print(in, row, out);
            }
        }
        if (limit > 0) {
            for (int row = 0; row < rows; row++) {
                if (Views.length(out.slot(row)) > limit && !fit(out, row)) {
                    reject(in, row, out, Outcome.TOO_LONG);
                }
            }
        }
    }

    private boolean fit(Vector text, int row) {
        long address = Views.address(text.slot(row));
        int length = Views.length(text.slot(row));
        int end = 0;
        for (int characters = 0; characters < limit && end < length; characters++) {
            do {
                end++;
            } while (end < length && Utf8.isContinuation(Memory.getByte(address + end)));
        }
        for (int i = end; i < length; i++) {
            if (Memory.getByte(address + i) != ' ') {
                return false;
            }
        }
        if (end < length) {
            Memory.copy(address, text.arena().peek(end), end);
            Views.commit(text, row, end);
        }
        return true;
    }
}
