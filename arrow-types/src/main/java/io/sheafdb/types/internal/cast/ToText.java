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

/** Writes any type as a text or binary, and holds it to the target's length. Only a text's blanks may be cut off. */
final class ToText extends CastKernel {
    private final Kind source;
    private final boolean binary;
    private final int limit;
    private final Printer printer;

    private ToText(Cast cast) {
        super(cast);
        source = cast.source().kind();
        binary = cast.target().kind() == Kind.BINARY;
        limit = cast.target().precision();
        printer = new Printer(cast.source(), cast.policy().text());
    }

    static Conversion conversion(Cast cast) {
        int limit = cast.target().precision();
        int longest = cast.source().precision();
        Kind source = cast.source().kind();
        boolean decodes = source == Kind.BINARY && cast.target().kind() == Kind.TEXT;
        boolean fits = limit == 0 || (source == cast.target().kind() && longest > 0 && longest <= limit);
        if (isWritten(source) && fits && !decodes) {
            return Cast.VIEW;
        }
        return new Conversion("print", limit > 0 || decodes, false, () -> new ToText(cast));
    }

    private static boolean isWritten(Kind kind) {
        return kind == Kind.TEXT || kind == Kind.BINARY || kind == Kind.JSON;
    }

    @Override
    protected void convert(Vector in, int rows, Vector out) {
        out.reset(Layout.BYTES);
        if (isWritten(source)) {
            Memory.copy(in.address(), out.address(), (long) rows * Layout.BYTES.width());
        } else if (source == Kind.INTEGER && in.layout() == Layout.LONG) {
            for (int row = 0; row < rows; row++) {
                IntegerPrinter.print(in.getLong(row), out, row);
            }
        } else {
            for (int row = 0; row < rows; row++) {
                printer.print(in, row, out);
            }
        }
        if (source == Kind.BINARY && !binary) {
            for (int row = 0; row < rows; row++) {
                if (Utf8.firstInvalid(Views.address(in.slot(row)), Views.length(in.slot(row))) >= 0) {
                    reject(in, row, out, Outcome.MALFORMED);
                }
            }
        }
        if (limit > 0) {
            for (int row = 0; row < rows; row++) {
                if (Views.length(out.slot(row)) > limit && (binary || !fit(out, row))) {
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
